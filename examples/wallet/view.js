/* Draws a wallet's statement. Everything goes into the page as text, never as markup. */

import { shortId } from './bytes.js';
import { activityText, offerText, statusText } from './wording.js';

export const byId = (id) => document.getElementById(id);

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

const button = (label, onclick) => element('button', { onclick }, label);

function receiptLink({ coin, receipt }) {
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(receipt, null, 2))}`;
  return element('a', { href, download: `receipt-${shortId(coin)}.json` }, 'Receipt');
}

function paymentLine(payment, coins, actions) {
  const isGone = payment.state === 'paid' && !coins.includes(payment.coin);
  return element(
    'li',
    { className: payment.state },
    element('span', {}, activityText(payment)),
    payment.receipt && receiptLink(payment),
    payment.canCancel && button('Cancel', () => actions.cancel(payment)),
    isGone && button('Try to spend it again', () => actions.spendAgain(payment)),
  );
}

const receivedLine = ({ coin, to }) =>
  element('li', { className: 'received' }, element('span', {}, `Received coin ${shortId(coin)} at ${shortId(to)}`));

const offerLine = (offer) => element('li', {}, element('span', {}, offerText(offer)));

function requestLine(address, payer, actions) {
  const handOver = button(`Give to ${payer}`, () => actions.handOver(address, payer));
  return element('li', {}, element('code', {}, address), handOver);
}

export function showAccounts(accounts, choose) {
  byId('accounts').replaceChildren(...accounts.map((account) => button(account, () => choose(account))));
}

/** Empties the page, so that one account's coins never show under another's name. */
export function showHolder(account) {
  for (const choice of byId('accounts').children) choice.ariaPressed = String(choice.textContent === account);
  byId('holder').textContent = account;
  byId('balance').textContent = '…';
  for (const id of ['coins', 'requests', 'activity']) byId(id).replaceChildren();
  showPublicName(undefined);
}

function showPublicName(name) {
  byId('publish').hidden = Boolean(name);
  byId('published').hidden = !name;
  byId('public-name').textContent = name ?? '';
}

export function showPayments(payments) {
  const lines = payments.map((payment) => element('li', { className: payment.state }, statusText(payment)));
  // A screen reader would read out the same lines again.
  if (lines.map((line) => line.textContent).join('') === byId('payments').textContent) return;
  byId('payments').replaceChildren(...lines);
}

export function showStatement({ coins, requests, payments, received, signedOffers, publicName }, payer, actions) {
  byId('balance').textContent = `${coins.length} play ${coins.length === 1 ? 'coin' : 'coins'}`;
  byId('coins').replaceChildren(...coins.map((id) => element('li', { title: id }, shortId(id))));
  byId('requests').replaceChildren(...requests.map((address) => requestLine(address, payer, actions)));
  const newestFirst = [...payments, ...received].sort((a, b) => b.time - a.time);
  byId('activity').replaceChildren(
    ...signedOffers.map(offerLine),
    ...newestFirst.map((event) => (event.state ? paymentLine(event, coins, actions) : receivedLine(event))),
  );
  showPublicName(publicName);
}
