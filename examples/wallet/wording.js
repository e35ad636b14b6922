/* What the page says about payments and failures. */

import { isId, shortId } from './bytes.js';
import { Declined } from './errors.js';

/** Nothing public says whose an address is. The page knows only those that this browser has shown as requests. */
export function rememberHolder(account, addresses) {
  for (const address of addresses) localStorage.setItem(address, account);
}

/** A public name as it is, or a short address with its holder if the page knows them. */
function receiverOf({ to, payee = to }) {
  if (!isId(payee)) return payee;
  const holder = localStorage.getItem(payee);
  return holder ? `${holder} (${shortId(payee)})` : shortId(payee);
}

const subjectOf = (payment) => `${payment.coin ? `coin ${shortId(payment.coin)}` : 'a coin'} to ${receiverOf(payment)}`;

const awaitsReceipt = ({ state, replyTo }) => state === 'announced' && replyTo;

const receiptText = (payment) => `The receipt is waiting for ${receiverOf(payment)} to open their wallet.`;

/** The line beside the form. */
export function statusText(payment) {
  const what = subjectOf(payment);
  if (payment.state === 'paid') return `Paid: ${what}.`;
  if (payment.state === 'cancelled') return `Cancelled: ${what}.`;
  if (payment.state === 'failed') return `Failed: ${what}. ${payment.reason}`;
  if (payment.state === 'lost') return `Lost: ${what}. The launcher no longer has this wallet's coins or payments.`;
  if (awaitsReceipt(payment)) return `Pending: ${what}. ${receiptText(payment)}`;
  return `Pending: ${what}. Do not pay again: the result will show here.`;
}

/** The line in the activity list. */
export function activityText(payment) {
  const what = subjectOf(payment);
  if (payment.state === 'paid') return `Paid ${what}`;
  if (payment.state === 'cancelled') return `Cancelled ${what}`;
  if (payment.state === 'failed') return `Could not pay ${what}. ${payment.reason}`;
  if (awaitsReceipt(payment)) return `Offered ${what}. ${receiptText(payment)}`;
  return `Paying ${what}`;
}

export const offerText = ({ coin, to }) =>
  `Signed for coin ${shortId(coin)} at ${shortId(to)}. It is waiting for the payer to open their wallet, unless they have cancelled.`;

export const repeatQuestion = (account, earlier) =>
  `${account} ${earlier.state === 'paid' ? 'has already paid' : 'is already paying'} ${subjectOf(earlier)}. Pay another coin?`;

/** The client's own message for no answer is about one request, and an operation of the wallet makes many. */
export const errorText = (error) => (error.status === 0 ? 'The launcher did not answer.' : error.message);

/** Why a payment that was never recorded has failed. */
export const failureReason = (error) =>
  error instanceof Declined ? error.message : `${errorText(error)} No coin has moved.`;
