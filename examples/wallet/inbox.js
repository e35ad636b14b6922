/* An address is a fresh signing key. It is also the name of a private appendable record, its inbox. */

import { toBase64, toHex } from './bytes.js';
import { CODE } from './errors.js';

/** Anyone can append anything of any size, and no message of ours is longer than this. */
const MAX_MESSAGE_BYTES = 1024;

const UNDELIVERABLE = {
  [CODE.noSuchDataToChange]: 'There is no such address: it has no inbox. Check it for a typing mistake.',
  [CODE.invalidSuccessor]: 'The inbox of that address is closed to this payment.',
  [CODE.dataTooLarge]: 'The inbox of that address is full.',
};

export const inboxOf = (client, address) =>
  client.appendable(address, { namespace: 'RAW', isPrivate: true, maxItemBytes: MAX_MESSAGE_BYTES });

/** The owner and the box key are both new: the defaults would be the account's and the app's, for all to see. */
export async function createInbox(client) {
  const owner = await client.createKey('sign');
  const encryptKey = await client.createKey('encrypt');
  const address = toHex(owner);
  await inboxOf(client, address).create({ owners: [owner], encryptKey });
  return address;
}

/** Appends a message that only the inbox's app can read. If the inbox cannot take it, gives the reason as `refusal`. */
export async function deliver(client, { from, to }, message) {
  try {
    await inboxOf(client, to).append(message, { signKey: toBase64(from) });
    return {};
  } catch (error) {
    if (!UNDELIVERABLE[error.errorCode]) throw error;
    return { refusal: UNDELIVERABLE[error.errorCode] };
  }
}

/** The readable messages from item `start` on, each with the key that signed it, and the number of items. */
export async function readInbox(client, address, start = 0) {
  const items = await inboxOf(client, address).items();
  const messages = items
    .slice(start)
    .filter(({ value }) => value)
    .map(({ value, signKey }) => ({ ...value, from: toHex(signKey) }));
  return { messages, length: items.length };
}
