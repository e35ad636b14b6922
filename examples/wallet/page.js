import { Declined } from './declined.js';
import { byId, showAccounts, showHolder, showStatement } from './view.js';
import { Wallet } from './wallet.js';

const ACCOUNTS = ['alice', 'bob', 'carol'];

// The API is reached the way that this page was: as api.safenet, or as api.safenet.localhost:PORT.
const url = location.hostname.includes('.safenet')
  ? location.origin.replace(/\/\/.*\.safenet/, '//api.safenet')
  : 'http://localhost:8100';

const wallets = new Map(ACCOUNTS.map((account) => [account, new Wallet({ url, account })]));
let current;
let running = 0;

function countRunning(change) {
  running += change;
  document.querySelector('main').ariaBusy = String(running > 0);
}

/** Runs an operation on the current account's wallet, and shows the outcome. */
async function act(operation) {
  const account = current;
  const wallet = wallets.get(account);
  byId('problem').textContent = '';
  countRunning(+1);
  const statement = await operation(wallet).catch((error) => {
    byId('problem').textContent = `${account}: ${error.message}`;
    // It may have failed half way. Finishing it now shows the user whether there is anything to do again.
    return error.status === 401 ? undefined : wallet.refresh().catch(() => undefined);
  });
  const payer = ACCOUNTS.find((other) => other !== account);
  if (statement && account === current) showStatement(statement, payer, actions);
  countRunning(-1);
}

const refresh = () => act((wallet) => wallet.refresh());

function switchTo(account) {
  current = account;
  history.replaceState(null, '', `#${account}`);
  showHolder(account);
  refresh();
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
byId('refresh').onclick = refresh;
byId('request').onclick = () => act((wallet) => wallet.requestPayment());
byId('withdraw').onclick = () => act((wallet) => wallet.withdrawName());

byId('pay').onsubmit = (event) => {
  event.preventDefault();
  const [payee, wantsReceipt] = [byId('payee').value, byId('wants-receipt').checked];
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

showAccounts(ACCOUNTS, switchTo);
switchTo(ACCOUNTS.find((account) => location.hash === `#${account}`) ?? ACCOUNTS[0]);
