/* Connects the page's controls and its address bar to the wallets. */

import { showProblem } from './banners.js';
import { LiveWallet } from './live-wallet.js';
import { byId, showAccounts, showHolder, showStatement } from './view.js';
import { rememberHolder } from './wording.js';

const ACCOUNTS = ['alice', 'bob', 'carol'];

const wallets = new Map(ACCOUNTS.map((account) => [account, new LiveWallet(account)]));
let current;
let shown;
let running = 0;

function countRunning(change) {
  running += change;
  document.querySelector('main').ariaBusy = String(running > 0);
}

/** Does what the user asked for. Their action also shows that they have read the last problem. */
async function act(action) {
  showProblem('');
  countRunning(+1);
  await action();
  countRunning(-1);
}

const run = (operation) => act(() => current.run(operation));

function draw(statement) {
  // Drawing replaces the buttons, and would take the focus or a click from one for nothing. `address` is not drawn.
  const content = JSON.stringify({ ...statement, address: undefined });
  if (content === shown) return;
  shown = content;
  rememberHolder(current.account, statement.requests);
  const payer = ACCOUNTS.find((other) => other !== current.account);
  showStatement(statement, payer, actions);
}

function openFromAddressBar() {
  const account = ACCOUNTS.find((name) => location.hash === `#${name}`) ?? ACCOUNTS[0];
  history.replaceState(null, '', `#${account}`);
  current?.close();
  current = wallets.get(account);
  shown = undefined;
  showHolder(account);
  act(() => current.open(draw));
}

function switchTo(account) {
  if (account !== current.account) history.pushState(null, '', `#${account}`);
  openFromAddressBar();
}

const actions = {
  cancel: ({ id }) => run((wallet) => wallet.cancel(id)),
  spendAgain: ({ to, coin }) => run((wallet) => wallet.pay(to, { coin })),
  handOver(address, payer) {
    switchTo(payer);
    byId('payee').value = address;
    byId('payee').focus();
  },
};

byId('mint').onclick = () => run((wallet) => wallet.mint());
byId('request').onclick = () => run((wallet) => wallet.requestPayment());
byId('withdraw').onclick = () => run((wallet) => wallet.withdrawName());

byId('pay').onsubmit = (event) => {
  event.preventDefault();
  act(() => current.pay(byId('payee').value, byId('wants-receipt').checked));
};

byId('publish').onsubmit = (event) => {
  event.preventDefault();
  run((wallet) => wallet.publish(byId('name').value));
};

/** The first click's work may have ended before the second lands, and another button may be in its place by then. */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !event.target.closest('button, a')) return;
  event.preventDefault();
  event.stopPropagation();
}

document.addEventListener('click', ignoreSecondClick, { capture: true });
// All tabs share six connections to a host, so one that is hidden gives its stream back.
document.addEventListener('visibilitychange', () => (document.hidden ? current.unfollow() : current.refresh()));
addEventListener('hashchange', openFromAddressBar);

showAccounts(ACCOUNTS, switchTo);
openFromAddressBar();
