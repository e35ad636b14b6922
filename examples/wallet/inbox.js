/* An address is a fresh signing key. It is also the name of a private appendable record, its inbox. */

import { toBase64, toHex } from './bytes.js';
import { newEncryptKey, newSignKey } from './keys.js';
import { CODE, tolerate } from './session.js';

/** Anyone can append anything of any size, and no message of ours is longer than this. */
const MAX_MESSAGE_BYTES = 1024;

const UNREADABLE = [CODE.noSuchData, CODE.wrongKindOfData, CODE.notForThisApp];
const UNDELIVERABLE = [CODE.noSuchDataToChange, CODE.invalidSuccessor, CODE.dataTooLarge];

export const inboxUrl = (address, below = '') => `/v1/appendable-data/${address}${below}?namespace=RAW&private=true`;

/** The owner and the box key are both new: the defaults would be the account's and the app's, for all to see. */
export async function createInbox(session) {
  const address = await newSignKey(session);
  const json = { owners: [toBase64(address)], encryptKey: toBase64(await newEncryptKey(session)) };
  // A browser may send a request again by itself, when a connection drops.
  await session.request('PUT', inboxUrl(address), { json }).catch(tolerate(CODE.dataExists));
  return address;
}

/** Appends a message that only the inbox's app can read. Gives `false` if the inbox is missing, closed or full. */
export async function deliver(session, { from, to }, message) {
  const request = { headers: { 'Sign-Key': toBase64(from) }, json: message };
  return Boolean(await session.request('POST', inboxUrl(to), request).catch(tolerate(...UNDELIVERABLE)));
}

async function readMessage(session, address, index) {
  try {
    const headers = { Range: `bytes=0-${MAX_MESSAGE_BYTES}` };
    return await session.json('GET', inboxUrl(address, `/${index}`), { headers });
  } catch (error) {
    const isEmpty = error.status === 416;
    if (isEmpty || error instanceof SyntaxError || UNREADABLE.includes(error.errorCode)) return undefined;
    throw error;
  }
}

/** The readable messages from item `start` on, each with the key that signed it, and the number of items. */
export async function readInbox(session, address, start = 0) {
  const { items } = await session.json('GET', inboxUrl(address));
  const messages = [];
  for (const { index, signKey } of items.slice(start)) {
    const message = signKey && (await readMessage(session, address, index));
    if (message) messages.push({ ...message, from: toHex(signKey) });
  }
  return { messages, length: items.length };
}
