/* The index says where to look for coins. Only the store says whose they are. */

import { createCoin, readCoin } from './coin.js';

async function check(client, id, entry) {
  entry.state = (await readCoin(client, id))?.owner === entry.key ? 'held' : 'gone';
}

/** A coin is in the index before it is in the store, so none can exist that the wallet does not know of. */
export async function finishMinting(client, index) {
  for (const [id, entry] of Object.entries(index.coins)) {
    if (entry.state !== 'minting') continue;
    await createCoin(client, id, entry.key);
    await check(client, id, entry);
  }
  await index.save();
}

/** Stops counting any coin that has left its key by some other way than a payment of this wallet. */
export async function checkCoins(client, index) {
  for (const [id, entry] of Object.entries(index.coins)) await check(client, id, entry);
  await index.save();
}
