/* A notice says "this coin's next version will be yours". Anyone can send one, so it only says where to look. */

import { isId } from './bytes.js';
import { readCoin, signTransfer } from './coin.js';
import { deliver, readInbox } from './inbox.js';

const isNotice = ({ coin, version, replyTo }) =>
  isId(coin) && Number.isSafeInteger(version) && (replyTo === undefined || isId(replyTo));

/** The new messages that are notices, with nothing else that their senders put in them, and no repeats. */
function addNotices(known, messages) {
  const fields = ['from', 'coin', 'version', 'replyTo'];
  const notices = [...known];
  for (const message of messages.filter(isNotice)) {
    if (notices.some((notice) => fields.every((field) => notice[field] === message[field]))) continue;
    notices.push(Object.fromEntries(fields.map((field) => [field, message[field]])));
  }
  return notices;
}

/** Coins are listed by id, so one cannot be counted twice. */
function count(index, address, id) {
  if (index.coins[id]?.key === address) return;
  index.coins[id] = { key: address, state: 'held' };
  index.addresses[address].isPaid = true;
  index.received.push({ coin: id, to: address, time: Date.now() });
}

/** Acts on a notice. Gives it back if its coin is still to come. */
async function follow(client, index, address, notice) {
  const coin = await readCoin(client, notice.coin);
  if (coin?.owner === address) {
    count(index, address, coin.id);
    return undefined;
  }
  if (coin?.owner !== notice.from || coin.version !== notice.version - 1) return undefined;
  if (!notice.replyTo || notice.isCountersigned) return notice;
  const { signatures } = await signTransfer(client, coin, { to: address, signer: address });
  const [{ signature }] = signatures;
  await deliver(client, { from: address, to: notice.replyTo }, { signature });
  return { ...notice, isCountersigned: true };
}

/** Reads every inbox, paid ones too, so that a second payment to an address is not lost. */
export async function receive(client, index) {
  for (const [address, entry] of Object.entries(index.addresses)) {
    const { messages, length } = await readInbox(client, address, entry.itemsRead);
    const expected = [];
    for (const notice of addNotices(entry.expected, messages)) {
      expected.push(await follow(client, index, address, notice));
    }
    Object.assign(entry, { itemsRead: length, expected: expected.filter(Boolean) });
  }
  await index.save();
}

/** The notices that this wallet has countersigned, whose payers have not yet saved the transfer. */
export const signedOffers = (index) =>
  Object.entries(index.addresses).flatMap(([to, { expected }]) =>
    expected.filter(({ isCountersigned }) => isCountersigned).map(({ coin }) => ({ coin, to })),
  );

/** An address must be in the saved index before anyone sees it, or a payment to it would go unnoticed. */
export async function watch(index, address, { isPublished = false } = {}) {
  index.addresses[address] ??= { isPublished, isPaid: false, itemsRead: 0, expected: [] };
  await index.save();
}
