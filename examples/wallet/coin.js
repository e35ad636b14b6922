/* A coin is a structured record with this tag and content. Whoever holds its one owner key holds the coin. */

import { toBase64, toHex } from './bytes.js';
import { CODE, tolerate } from './errors.js';

const TYPE_TAG = 15600;
const TEXT = 'One play coin. It is worth nothing.';

export const coinRecord = (client, id) =>
  client.structured(id, { namespace: 'RAW', typeTag: TYPE_TAG, format: 'text' });

export const isCoin = ({ typeTag, version, owners, cipher, chunked, content }) =>
  typeTag === TYPE_TAG &&
  Number.isSafeInteger(version) &&
  owners.length === 1 &&
  cipher === 'plain' &&
  !chunked &&
  content === btoa(TEXT);

/** The coin as the store has it now, or `undefined` if there is no such coin. */
export async function readCoin(client, id) {
  const record = await coinRecord(client, id).record();
  return record && isCoin(record) ? { id, owner: toHex(record.owners[0]), version: record.version } : undefined;
}

/** Does nothing if the coin is there already, so it is safe to repeat. */
export const createCoin = (client, id, owner) =>
  coinRecord(client, id)
    .create(TEXT, { owners: [toBase64(owner)] })
    .catch(tolerate(CODE.dataExists));

/**
 * Gives the coin's next version, with one key's signature added to `signatures`, which the launcher checks. No other
 * key of ours signs: otherwise a stranger could offer us our own coin, and get its owner's signature.
 */
export async function signTransfer(client, coin, { to, signer, signatures = [] }) {
  const proposal = { version: coin.version + 1, owners: [toBase64(to)], signatures };
  const transfer = await coinRecord(client, coin.id).sign(proposal, { signKey: toBase64(signer) });
  // Without these two, it is the record as the store will have it.
  delete transfer.action;
  delete transfer.signaturesRequired;
  return transfer;
}
