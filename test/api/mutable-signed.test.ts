import { expect, test } from 'vitest';
import { type EntryJson, type MutableAddress, mutableEntrySigningBytes, verifyMutableEntry } from '../../src';
import { batch, entryUrl, insert, permit, remove, startWithBoard, update } from '../support/board';
import { base64, nameOf, refused } from '../support/launcher';
import { NO_OWNER, outsideKey } from '../support/parties';

type Key = ReturnType<typeof outsideKey>;

const one = outsideKey(1);
const two = outsideKey(2);
const three = outsideKey(3);
const four = outsideKey(4);
const signKeys = [one, two, three].map(({ publicKey }) => publicKey);
const unsigned = refused(403, -25);

function signed(record: MutableAddress, action: EntryJson, ...signers: Key[]) {
  const entry = { signKeys, ...action };
  return { ...entry, signatures: signers.map((key) => key.sign(mutableEntrySigningBytes(record, entry))) };
}

/** Alice's record, with an entry that three other keys govern. */
async function startWithDeed() {
  const network = await startWithBoard();
  await batch(network.alice, signed(await network.board(), insert('deed'), one, two)).expect(200);
  return { ...network, before: await network.board() };
}

test("a signed entry needs more than half of its keys to change, even from the record's owner", async () => {
  const { alice, board, before } = await startWithDeed();
  const change = update('deed', 'changed', 1);
  await alice.put(entryUrl('deed')).set('If-Match', '*').send('changed').expect(unsigned);
  await batch(alice, { ...change, signKeys: [] }).expect(unsigned);
  await batch(alice, { ...change, signKeys: [alice.appSignKey] }).expect(unsigned);
  const { body } = await batch(alice, insert('other'), signed(before, change, one)).expect(unsigned);
  expect(body.detail).toMatch(/"deed".*1 more signature/);
  expect(await board()).toEqual(before);

  await batch(alice, { ...signed(before, change, one, three), signKeys: undefined }).expect(200);
  expect((await board()).entries).toMatchObject([{ content: base64('changed'), version: 1, signKeys }]);
});

test('it needs as many to be deleted, and then its key is free', async () => {
  const { alice, board, before } = await startWithDeed();
  await alice.delete(entryUrl('deed')).set('If-Match', '*').expect(unsigned);
  await batch(alice, signed(before, remove('deed', 1), one)).expect(unsigned);
  await batch(alice, { ...signed(before, update('deed', '', 1), one, two), action: 'delete' }).expect(unsigned);
  expect(await board()).toEqual(before);

  await batch(alice, signed(before, remove('deed', 1), two, three)).expect(200);
  await alice.put(entryUrl('deed')).expect(201);
  expect((await board()).entries).toEqual([{ key: 'deed', content: '', version: 2 }]);
});

test('signatures count only once each, from its keys, and over this very change', async () => {
  const { alice, board, before } = await startWithDeed();
  const change = update('deed', 'changed', 1);
  for (const { signatures } of [
    signed(before, change, one, one),
    signed(before, change, one, two, four),
    signed(before, { ...change, key: 'other' }, one, two),
    signed(before, { ...change, content: base64('other') }, one, two),
    signed(before, { ...change, version: 2 }, one, two),
    signed(before, { ...change, signKeys: [one.publicKey] }, one, two),
    signed({ ...before, typeTag: 501 }, change, one, two),
    signed({ ...before, address: nameOf('other') }, change, one, two),
  ]) {
    await batch(alice, { ...change, signatures }).expect(unsigned);
  }
  expect(await board()).toEqual(before);
});

test('signatures are no substitute for permission', async () => {
  const { alice, bob, before } = await startWithDeed();
  const change = signed(before, update('deed', 'changed', 1), one, two);
  await batch(bob, change).expect(refused(403, -1504));
  await permit(alice, 'anyone', { allow: ['update'] }).expect(200);
  await batch(bob, change).expect(200);
});

test('it is transferred by its keys, and then obeys the new ones alone', async () => {
  const { alice, board, before } = await startWithDeed();
  const toFour = (version: number) => ({ ...update('deed', 'sold', version), signKeys: [four.publicKey] });
  await batch(alice, signed(before, toFour(1), one, four)).expect(unsigned);
  await batch(alice, signed(before, toFour(1), one, two, four)).expect(200);
  const [sold] = (await board()).entries;
  expect(sold).toMatchObject({ signKeys: [four.publicKey], previousSignKeys: signKeys });
  expect(verifyMutableEntry(before, sold)).toBe(true);

  await batch(alice, signed(before, update('deed', 'taken back', 2), one, two, three)).expect(unsigned);
  await batch(alice, signed(before, toFour(2), four)).expect(200);
  expect((await board()).entries).toMatchObject([{ version: 2, previousSignKeys: [] }]);
});

test('it verifies offline, unless anything that was signed is changed', async () => {
  const { before: record, launcher } = await startWithDeed();
  await launcher.close();
  const [entry] = record.entries;
  expect(verifyMutableEntry(record, entry)).toBe(true);
  for (const change of [
    { key: 'other' },
    { content: base64('other') },
    { version: 1 },
    { signKeys: signKeys.slice(0, 2) },
    { signatures: entry.signatures.slice(1) },
    { signKeys: [], signatures: [] },
  ]) {
    expect(verifyMutableEntry(record, { ...entry, ...change }), JSON.stringify(change)).toBe(false);
  }
  expect(verifyMutableEntry({ ...record, typeTag: 501 }, entry)).toBe(false);
  expect(verifyMutableEntry({ ...record, address: nameOf('other') }, entry)).toBe(false);
});

test("an app signs with its own and its kept keys, and never with the account's", async () => {
  const { alice, bob, board } = await startWithBoard();
  const { body: kept } = await alice.post('/sign-key').expect(200);
  await permit(alice, 'anyone', { allow: ['update'] }).expect(200);
  await batch(
    alice,
    { ...insert('app'), signKeys: [alice.appSignKey, kept.publicKey] },
    { ...insert('account'), signKeys: [alice.signKey] },
  ).expect(200);
  await bob.put(entryUrl('app')).set('If-Match', '*').expect(unsigned);
  await alice.put(entryUrl('account')).set('If-Match', '*').expect(unsigned);
  await alice.put(entryUrl('app')).set('If-Match', '*').expect(200, { key: 'app', version: 1 });
  const record = await board();
  expect(record.entries.map((entry: EntryJson) => verifyMutableEntry(record, entry))).toEqual([true, false]);
});

test('an insert is refused for keys that could never sign, too many keys, or a wrong signature', async () => {
  const { alice, board } = await startWithBoard({ maxOwners: 3 });
  const deed = signed(await board(), insert('deed'), one);
  await batch(alice, { ...insert('deed'), signKeys: [NO_OWNER] }).expect(unsigned);
  await batch(alice, { ...insert('deed'), signKeys: [one.publicKey, one.publicKey] }).expect(unsigned);
  await batch(alice, { ...deed, signKeys: undefined }).expect(unsigned);
  await batch(alice, { ...deed, content: '' }).expect(unsigned);
  await batch(alice, { ...deed, signKeys: [...signKeys, four.publicKey] }).expect(refused(400, 400, /--max-owners/));
  expect((await board()).entries).toEqual([]);
  await batch(alice, deed).expect(200);
});
