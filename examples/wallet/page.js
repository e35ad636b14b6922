import { Declined } from './errors.js';
import { byId, showAccounts, showHolder, showStatement } from './view.js';
import { Wallet } from './wallet.js';

const ACCOUNTS = ['alice', 'bob', 'carol'];

const wallets = new Map(ACCOUNTS.map((account) => [account, new Wallet({ account })]));
let current;
let shown;
let follow;
let running = 0;

const complain = (message) => (byId('problem').textContent = message);

function countRunning(change) {
  running += change;
  document.querySelector('main').ariaBusy = String(running > 0);
}

/** Runs an operation on the current account's wallet, and shows the outcome. Gives whether it could. */
async function update(operation) {
  const account = current;
  const wallet = wallets.get(account);
  const statement = await operation(wallet).catch((error) => {
    complain(`${account}: ${error.message}`);
    // Access was denied, and a retry would ask the launcher's user again.
    if (error.status === 401 && account === current) follow?.([]);
    // It may have failed half way. Finishing it now shows the user whether there is anything to do again.
    return error.status === 401 ? undefined : wallet.refresh().catch(() => undefined);
  });
  if (statement && account === current) show(statement);
  return Boolean(statement);
}

function show(statement) {
  follow ??= wallets.get(current).follower(
    () => update((wallet) => wallet.refresh()),
    (error) => error.status === 401 && complain('This wallet is not live: reload to try again.'),
  );
  follow(document.hidden ? [] : statement.watched);
  // Drawing replaces the buttons, and would take the focus from one for nothing.
  if (JSON.stringify(statement) === shown) return;
  shown = JSON.stringify(statement);
  const payer = ACCOUNTS.find((other) => other !== current);
  showStatement(statement, payer, actions);
}

/** An update that the user asked for. No other may clear a problem, which they might not have read yet. */
async function act(operation) {
  complain('');
  countRunning(+1);
  await update(operation);
  countRunning(-1);
}

function switchTo(account) {
  current = account;
  shown = undefined;
  follow?.([]);
  follow = undefined;
  history.replaceState(null, '', `#${account}`);
  showHolder(account);
  act((wallet) => wallet.refresh());
}

const actions = {
  cancel: ({ id }) => act((wallet) => wallet.cancel(id)),
  spendAgain: ({ to, coin }) => act((wallet) => wallet.pay(to, { coin })),
  handOver(address, payer) {
    switchTo(payer);
    byId('payee').value = address;
    byId('payee').focus();
  },
};

byId('mint').onclick = () => act((wallet) => wallet.mint());
byId('request').onclick = () => act((wallet) => wallet.requestPayment());
byId('withdraw').onclick = () => act((wallet) => wallet.withdrawName());

byId('pay').onsubmit = (event) => {
  event.preventDefault();
  const payee = byId('payee').value;
  const wantsReceipt = byId('wants-receipt').checked;
  // Emptied at once, so that a double click pays once.
  byId('payee').value = '';
  act((wallet) =>
    wallet.pay(payee, { wantsReceipt }).catch((error) => {
      if (error instanceof Declined) byId('payee').value ||= payee;
      throw error;
    }),
  );
};

byId('publish').onsubmit = (event) => {
  event.preventDefault();
  const name = byId('name').value;
  act((wallet) => wallet.publish(name));
};

// All tabs share six connections to a host, so one that is hidden gives its stream back.
document.addEventListener('visibilitychange', () => {
  if (document.hidden) follow?.([]);
  else update((wallet) => wallet.refresh());
});

showAccounts(ACCOUNTS, switchTo);
switchTo(ACCOUNTS.find((account) => location.hash === `#${account}`) ?? ACCOUNTS[0]);
