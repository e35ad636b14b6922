/* A subscription only says when to look. What the wallet believes, it reads from the store. */

import { coinRecord } from './coin.js';
import { inboxOf } from './inbox.js';

/** The index is the only structured record in the app's namespace, and this listing can be followed before it exists. */
const indexListing = (client) => client.list('structured');

const FOLLOWED = { index: indexListing, coin: coinRecord, inbox: inboxOf };

/** The records whose changes give a refresh something to do, each as its kind and its name. */
export function watchedBy(index) {
  const offers = Object.values(index.payments).filter(({ state, replyTo }) => state === 'announced' && replyTo);
  const inboxes = [...Object.keys(index.addresses), ...offers.map(({ replyTo }) => replyTo)];
  // A notice comes before its transfer, which changes only the coin.
  const coins = Object.values(index.addresses).flatMap(({ expected }) => expected.map(({ coin }) => coin));
  return ['index', ...inboxes.map((address) => `inbox ${address}`), ...coins.map((id) => `coin ${id}`)];
}

/** Gives a function that chooses which records to follow. `onChange` is never called while its last call still runs. */
export function follower(client, onChange, onError) {
  const stops = new Map();
  let isStale = false;
  let isReading = false;

  /** Whatever changes during one reading, a single further reading covers it. */
  async function catchUp() {
    isStale = true;
    if (isReading) return;
    isReading = true;
    while (isStale && stops.size > 0) {
      isStale = false;
      await onChange();
    }
    isReading = false;
  }

  return (watched) => {
    for (const [key, stop] of stops) {
      if (watched.includes(key)) continue;
      stop();
      stops.delete(key);
    }
    for (const key of watched) {
      const [kind, name] = key.split(' ');
      if (!stops.has(key)) stops.set(key, FOLLOWED[kind](client, name).subscribe(catchUp, { onError }));
    }
  };
}
