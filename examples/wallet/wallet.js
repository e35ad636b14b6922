/* The wallet without its page: it runs in a browser and in Node. wallet.d.ts describes each method. */

import { randomId, toHex } from './bytes.js';
import { CoinIndex } from './coin-index.js';
import { CODE, Declined } from './errors.js';
import { follower, watchedBy } from './following.js';
import { checkCoins, finishMinting } from './holding.js';
import { createInbox } from './inbox.js';
import { advance, canCancel, earlierPayment, newPayment, spendableCoins } from './paying.js';
import { offerFreshAddress, publish, resolve, withdraw } from './public-name.js';
import { receive, signedOffers, watch } from './receiving.js';

// A page gets the client from the launcher, and Node takes it from this project's build.
const { connect } = await import(globalThis.document ? '/client.js' : '../../dist/client.mjs');

const APP = { name: 'Play wallet', id: 'example.wallet', vendor: 'safe-launcher-emulator', version: '1.0.0' };

const MAX_ATTEMPTS = 8;

/** Another tab wrote first, so a fresh start can succeed. */
const isStale = (error) => [CODE.invalidSuccessor, CODE.dataExists, CODE.fileExists].includes(error.errorCode);

const statementOf = (index) => ({
  coins: spendableCoins(index),
  requests: Object.entries(index.addresses)
    .filter(([, { isPaid, isPublished }]) => !isPaid && !isPublished)
    .map(([address]) => address),
  payments: Object.entries(index.payments).map(([id, payment]) => ({ ...payment, id, canCancel: canCancel(payment) })),
  received: index.received,
  signedOffers: signedOffers(index),
  publicName: index.publicName,
  indexName: index.name,
  watched: watchedBy(index),
});

export class Wallet {
  #options;
  #client;
  #queue = Promise.resolve();

  constructor(options) {
    this.#options = options;
  }

  follower(onChange, onError) {
    return follower(this.#client, onChange, onError);
  }

  refresh() {
    return this.#run(async (client, index) => {
      await finishMinting(client, index);
      for (const payment of Object.values(index.payments)) await advance(client, index, payment);
      await checkCoins(client, index);
      await receive(client, index);
      if (index.publicName) await offerFreshAddress(client, index);
    });
  }

  mint() {
    const id = randomId();
    let key;
    return this.#run(async (client, index) => {
      key ??= toHex(await client.createKey());
      index.coins[id] ??= { key, state: 'minting' };
      await index.save();
      await finishMinting(client, index);
    });
  }

  requestPayment() {
    let address;
    return this.#run(async (client, index) => {
      address ??= await createInbox(client);
      await watch(index, address);
      return { address };
    });
  }

  pay(text, { id = randomId(), coin, wantsReceipt = false, confirmRepeat = () => true } = {}) {
    let isConfirmed = false;
    let isRecorded = false;
    return this.#run(async (client, index) => {
      if (!index.payments[id]) {
        if (isRecorded) throw new Error('The launcher has lost its record of this payment.');
        const payee = text.trim().toLowerCase();
        const to = await resolve(client, payee);
        const earlier = earlierPayment(index, { payee, to });
        if (earlier) {
          isConfirmed ||= confirmRepeat(earlier);
          if (!isConfirmed) return;
        }
        const payment = await newPayment(client, index, { coin, to });
        index.payments[id] = { ...payment, payee, replyTo: wantsReceipt ? await createInbox(client) : undefined };
        await index.save();
      }
      isRecorded = true;
      const payment = index.payments[id];
      await advance(client, index, payment);
      if (payment.state === 'failed') throw new Declined(payment.reason);
    });
  }

  cancel(id) {
    return this.#run(async (_client, index) => {
      const payment = index.payments[id];
      if (!payment) throw new Declined('This wallet has no such payment.');
      if (payment.state === 'cancelled') return;
      if (!canCancel(payment)) throw new Declined(`It is too late to cancel: that payment is ${payment.state}.`);
      payment.state = 'cancelled';
      await index.save();
    });
  }

  publish(name) {
    return this.#run((client, index) => publish(client, index, name.trim().toLowerCase()));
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
    this.#client ??= await connect({ ...this.#options, app: APP });
    for (let attempt = 1; ; attempt++) {
      try {
        const index = await CoinIndex.load(this.#client);
        const extra = await operation(this.#client, index);
        return { ...statementOf(index), ...extra };
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isStale(error)) throw error;
      }
    }
  }
}
