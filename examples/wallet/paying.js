/*
 * A payment goes started → announced → signed → paid. Each state is saved in the index before the next step runs, and
 * each step is safe to repeat, so a wallet that stops anywhere carries on from there.
 */

import { shortId, toBase64 } from './bytes.js';
import { coinRecord, readCoin, signTransfer } from './coin.js';
import { Declined } from './errors.js';
import { deliver, readInbox } from './inbox.js';

const alreadySpent = (id) => `Coin ${shortId(id)} is already spent: the store shows that it has changed hands.`;

const failed = (reason) => ({ state: 'failed', reason, transfer: undefined });

const isSignature = (text) => typeof text === 'string' && /^[A-Za-z0-9+/]{85}[AQgw]==$/.test(text);

/** The notice goes first. So a coin never moves to someone who cannot hear of it, even if the payer never returns. */
async function announce(client, payment) {
  const { coin, version, replyTo } = payment;
  const { refusal } = await deliver(client, payment, { coin, version, replyTo });
  return refusal ? failed(refusal) : { state: 'announced' };
}

/** Signs the transfer if the receiver has. The launcher refuses a false countersignature with a 403. */
async function signIfCountersigned(client, coin, { from: signer, to, replyTo }) {
  const { messages } = await readInbox(client, replyTo);
  for (const { from, signature } of messages) {
    if (from !== to || !isSignature(signature)) continue;
    try {
      return await signTransfer(client, coin, { to, signer, signatures: [{ publicKey: toBase64(to), signature }] });
    } catch (error) {
      if (error.status !== 403) throw error;
    }
  }
  return undefined;
}

/** The payer signs last, so until now no one else could save the transfer, and it could be cancelled. */
async function sign(client, payment) {
  const coin = await readCoin(client, payment.coin);
  if (coin?.version !== payment.version - 1) return failed(alreadySpent(payment.coin));
  const transfer = payment.replyTo
    ? await signIfCountersigned(client, coin, payment)
    : await signTransfer(client, coin, { to: payment.to, signer: payment.from });
  return transfer && { state: 'signed', transfer };
}

/** If the coin has moved already, an earlier try saved the transfer, unless the store shows a rival in its place. */
async function save(client, { coin: id, to, version, replyTo, transfer }) {
  const coin = await readCoin(client, id);
  if (coin?.version === version && coin.owner !== to) return failed(alreadySpent(id));
  if (coin?.version === version - 1) await coinRecord(client, id).submit(transfer);
  return { state: 'paid', transfer: undefined, receipt: replyTo && transfer };
}

/** Each step gives the changes to the payment, or `undefined` while it waits for the receiver. */
const STEPS = { started: announce, announced: sign, signed: save };

export const isOpen = (payment) => payment.state in STEPS;

export const canCancel = (payment) => isOpen(payment) && payment.state !== 'signed';

const isBeingSpent = (index, id) =>
  Object.values(index.payments).some((payment) => payment.coin === id && isOpen(payment));

export const spendableCoins = (index) =>
  Object.keys(index.coins).filter((id) => index.coins[id].state === 'held' && !isBeingSpent(index, id));

/** A public name offers a new address after each payment, so a repeat is found by the name too. */
export const earlierPayment = (index, { payee, to }) =>
  Object.values(index.payments).findLast(
    (payment) => (payment.to === to || payment.payee === payee) && (payment.state === 'paid' || isOpen(payment)),
  );

/** A payment in its first state. It reserves the coin once it is in the index. */
export async function newPayment(client, index, { coin: id = spendableCoins(index)[0], to }) {
  if (id === undefined) throw new Declined('There is no coin to pay with: mint one first.');
  if (isBeingSpent(index, id)) throw new Declined(`Coin ${shortId(id)} is already being spent.`);
  const coin = await readCoin(client, id);
  if (!coin || coin.owner !== index.coins[id]?.key) throw new Declined(alreadySpent(id));
  if (coin.owner === to) throw new Declined(`Coin ${shortId(id)} is at that address already.`);
  return { state: 'started', coin: id, from: coin.owner, to, version: coin.version + 1, time: Date.now() };
}

/** Takes a payment as far as it can go now. */
export async function advance(client, index, payment) {
  while (isOpen(payment)) {
    const changes = await STEPS[payment.state](client, payment);
    if (!changes) return;
    Object.assign(payment, changes);
    if (payment.state === 'paid' && index.coins[payment.coin]?.key === payment.from) delete index.coins[payment.coin];
    await index.save();
  }
}
