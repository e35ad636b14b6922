/* The wallet without its page: it runs in a browser and in Node. wallet.d.ts describes each method. */

import { randomId } from './bytes.js';
import { CoinIndex } from './coin-index.js';
import { coinUrl } from './coin.js';
import { Declined } from './declined.js';
import { checkCoins, finishMinting } from './holding.js';
import { createInbox, inboxUrl } from './inbox.js';
import { newSignKey } from './keys.js';
import { advance, canCancel, newPayment, spendableCoins } from './paying.js';
import { offerFreshAddress, publish, resolve, withdraw } from './public-name.js';
import { receive, watch } from './receiving.js';
import { CODE, Session } from './session.js';

const MAX_ATTEMPTS = 8;

/** The session has expired, or another tab wrote first. Either way, a fresh start can succeed. */
const isStale = (error) => error.status === 401 || [CODE.invalidSuccessor, CODE.fileExists].includes(error.errorCode);

/** The records whose changes give a refresh something to do, the likeliest first. */
function watchedBy(index) {
  const offers = Object.values(index.payments).filter(({ state, replyTo }) => state === 'announced' && replyTo);
  const addresses = Object.entries(index.addresses).reverse();
  const inboxes = (arePaid) => addresses.filter(([, { isPaid }]) => isPaid === arePaid).map(([key]) => inboxUrl(key));
  // A notice comes before its transfer, which changes only the coin.
  const coins = addresses.flatMap(([, { expected }]) => expected.map(({ coin }) => coinUrl(coin)));
  const replies = offers.map(({ replyTo }) => inboxUrl(replyTo));
  return [index.url, ...replies, ...coins, ...inboxes(false), ...inboxes(true)].filter(Boolean);
}

const statementOf = (index) => ({
  coins: spendableCoins(index),
  requests: Object.entries(index.addresses)
    .filter(([, { isPaid, isPublished }]) => !isPaid && !isPublished)
    .map(([address]) => address),
  payments: Object.entries(index.payments).map(([id, payment]) => ({ ...payment, id, canCancel: canCancel(payment) })),
  received: index.received,
  publicName: index.publicName,
  watched: watchedBy(index),
});

export class Wallet {
  #session;
  #queue = Promise.resolve();

  constructor(options) {
    this.#session = new Session(options);
  }

  refresh() {
    return this.#run(async (session, index) => {
      await finishMinting(session, index);
      for (const payment of Object.values(index.payments)) await advance(session, index, payment);
      await checkCoins(session, index);
      await receive(session, index);
      if (index.publicName) await offerFreshAddress(session, index);
    });
  }

  mint() {
    const id = randomId();
    let key;
    return this.#run(async (session, index) => {
      key ??= await newSignKey(session);
      index.coins[id] ??= { key, state: 'minting' };
      await index.save();
      await finishMinting(session, index);
    });
  }

  requestPayment() {
    let address;
    return this.#run(async (session, index) => {
      address ??= await createInbox(session);
      await watch(index, address);
      return { address };
    });
  }

  pay(payee, { coin, wantsReceipt = false } = {}) {
    const id = randomId();
    return this.#run(async (session, index) => {
      if (!index.payments[id]) {
        const to = await resolve(session, payee.trim().toLowerCase());
        const payment = await newPayment(session, index, { coin, to });
        index.payments[id] = { ...payment, replyTo: wantsReceipt ? await createInbox(session) : undefined };
        await index.save();
      }
      const payment = index.payments[id];
      await advance(session, index, payment);
      if (payment.state === 'failed') throw new Declined(payment.reason);
    });
  }

  cancel(id) {
    return this.#run(async (_session, index) => {
      const payment = index.payments[id];
      if (!payment) throw new Declined('This wallet has no such payment.');
      if (payment.state === 'cancelled') return;
      if (!canCancel(payment)) throw new Declined(`It is too late to cancel: that payment is ${payment.state}.`);
      payment.state = 'cancelled';
      await index.save();
    });
  }

  publish(name) {
    return this.#run((session, index) => publish(session, index, name.trim().toLowerCase()));
  }

  withdrawName() {
    return this.#run(withdraw);
  }

  /** Operations take turns. Each may run several times, and so chooses its ids before the first. */
  #run(operation) {
    const result = this.#queue.then(() => this.#attempt(operation));
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #attempt(operation) {
    for (let attempt = 1; ; attempt++) {
      await this.#session.open();
      try {
        const index = await CoinIndex.load(this.#session);
        const extra = await operation(this.#session, index);
        return { ...statementOf(index), ...extra };
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isStale(error)) throw error;
      }
    }
  }
}
