/* The index says where to look for coins. Only the store says whose they are. */

import { createCoin, readCoin } from './coin.js';

async function check(session, id, entry) {
  entry.state = (await readCoin(session, id))?.owner === entry.key ? 'held' : 'gone';
}

/** A coin is in the index before it is in the store, so none can exist that the wallet does not know of. */
export async function finishMinting(session, index) {
  for (const [id, entry] of Object.entries(index.coins)) {
    if (entry.state !== 'minting') continue;
    await createCoin(session, id, entry.key);
    await check(session, id, entry);
  }
  await index.save();
}

/** Stops counting any coin that has left its key by some other way than a payment of this wallet. */
export async function checkCoins(session, index) {
  for (const [id, entry] of Object.entries(index.coins)) await check(session, id, entry);
  await index.save();
}
