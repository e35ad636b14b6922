/* A coin is a structured record with this tag and content. Whoever holds its one owner key holds the coin. */

import { toBase64, toHex } from './bytes.js';
import { CODE, tolerate } from './session.js';

const TYPE_TAG = 15600;
const CONTENT = btoa('One play coin. It is worth nothing.');

export const coinUrl = (id, below = '') => `/v1/structured-data/${id}${below}?namespace=RAW&typeTag=${TYPE_TAG}`;

const recordPath = (id) => coinUrl(id, '/record');

export const isCoin = ({ typeTag, version, owners, cipher, chunked, content }) =>
  typeTag === TYPE_TAG &&
  Number.isSafeInteger(version) &&
  owners.length === 1 &&
  cipher === 'plain' &&
  !chunked &&
  content === CONTENT;

/** The coin as the store has it now, or `undefined` if there is no such coin. */
export async function readCoin(session, id) {
  const record = await session.json('GET', recordPath(id)).catch(tolerate(CODE.noSuchData));
  return record && isCoin(record) ? { id, owner: toHex(record.owners[0]), version: record.version, record } : undefined;
}

/** Does nothing if the coin is there already, so it is safe to repeat. */
export function createCoin(session, id, owner) {
  const draft = { name: toBase64(id), typeTag: TYPE_TAG, data: CONTENT, owners: [toBase64(owner)] };
  return session.withHandle('draft', ['POST', '/structured-data', draft], ({ handleId }) =>
    session.request('PUT', `/structured-data/${handleId}`).catch(tolerate(CODE.dataExists)),
  );
}

/** Stages a transfer in a draft that is never saved, and gives `use` the path of its signatures. */
function withTransfer(session, coin, to, use) {
  const id = { name: toBase64(coin.id), typeTag: TYPE_TAG };
  return session.withHandle('dataId', ['POST', '/data-id/structured-data', id], (dataId) =>
    session.withHandle('draft', ['GET', `/structured-data/handle/${dataId.handleId}`], async ({ handleId }) => {
      await session.request('PUT', `/structured-data/owners/${handleId}`, { json: [toBase64(to)] });
      return use(`/structured-data/signatures/${handleId}`);
    }),
  );
}

/**
 * One key's signature of a transfer. The launcher signs with every key of ours that the transfer names, and only the
 * one asked for may leave here: otherwise a stranger could offer us our own coin, and get its owner's signature.
 */
export const signTransfer = (session, coin, to, signer) =>
  withTransfer(session, coin, to, async (path) => {
    await session.request('POST', path);
    const { signatures } = await session.json('GET', path);
    return signatures.find(({ publicKey }) => toHex(publicKey) === signer);
  });

/** Whether this is the receiver's signature of the transfer. A `.safenet` page has no `crypto.subtle`, so it asks. */
export const isCountersignature = (session, coin, to, signature) =>
  withTransfer(session, coin, to, async (path) => {
    const json = { publicKey: toBase64(to), signature };
    return Boolean(await session.request('POST', path, { json }).catch(tolerate(CODE.invalidSuccessor)));
  });

/** The coin's next version, complete. It needs no key to save, and the store takes it at most once. */
export const transferOf = ({ record }, to, signatures) => ({
  ...record,
  version: record.version + 1,
  owners: [toBase64(to)],
  previousOwners: record.owners,
  signatures,
});

export const saveTransfer = (session, id, transfer) => session.request('PUT', recordPath(id), { json: transfer });
