import { expect, test } from 'vitest';
import { batch, BOARD, entryUrl, insert, permit, remove, startWithBoard } from '../support/board';
import { invalid } from '../support/files';
import { refused } from '../support/launcher';
import { outsideKey, startWithParties } from '../support/parties';
import { MiB } from '../support/slow-exchange';

test('a new key takes up to 1,024 bytes', async () => {
  const { alice, board } = await startWithBoard();
  const longest = 'é'.repeat(512);
  await alice.put(entryUrl(`${longest}x`)).expect(invalid('key'));
  await batch(alice, insert('fine'), insert('k'.repeat(MiB), '')).expect(invalid('key'));
  await alice.put(entryUrl(longest)).expect(201);
  expect((await board()).entries).toMatchObject([{ key: longest }]);
});

test('deleted keys take no room however many they are, and each keeps its version', async () => {
  const { alice, launcher } = await startWithBoard();
  const size = async () => (await launcher.records()).records[0]!.size;
  const empty = await size();
  const keyOf = (round: number, n: number) => `${round} ${n} `.padEnd(1024, 'k');
  for (let round = 0; round < 12; round++) {
    const keys = Array.from({ length: 100 }, (_, n) => keyOf(round, n));
    await batch(alice, ...keys.map((key) => insert(key, ''))).expect(200);
    await batch(alice, ...keys.map((key) => remove(key, 1))).expect(200);
  }
  expect(await size()).toBe(empty);
  await alice.get(entryUrl(keyOf(0, 0))).expect(refused(410, -18));
  await batch(alice, insert(keyOf(0, 0))).expect(refused(409, -25));
  await alice.put(entryUrl(keyOf(0, 0))).expect(201, { key: keyOf(0, 0), version: 2 });
});

test('a full record takes bans and deletes, but no new permission', async () => {
  const { alice, bob, carol, launcher } = await startWithBoard();
  await permit(alice, 'anyone', { allow: ['insert'] }).expect(200);
  await bob.put(entryUrl('small')).expect(201);
  const { size } = (await launcher.records()).records[0]!;
  const entryBytes = 4 + 'large'.length + 1 + 4 + 8 + 3 * 4;
  await bob
    .put(entryUrl('large'))
    .send(Buffer.alloc(MiB - size - entryBytes))
    .expect(201);

  await permit(alice, carol.appSignKey, { allow: ['update'] }).expect(refused(413, -29));
  await permit(alice, bob.appSignKey, { deny: ['insert'] }).expect(200);
  await permit(alice, carol.appSignKey, { deny: ['insert'] }).expect(200);
  await bob.put(entryUrl('more')).expect(refused(403, -1504));
  await batch(alice, remove('small', 1)).expect(200);
  await alice.delete(`${BOARD}/permissions/anyone`).set('If-Match', '*').expect(200);
  await batch(alice, remove('large', 1)).expect(200);
  await alice.put(entryUrl('rules')).expect(201);
});

test('a record that forbids signed entries says so, and takes none by insert or update', async () => {
  const { alice } = await startWithParties();
  await alice.put(BOARD).send({ signedEntries: 'no' }).expect(invalid('signedEntries'));
  expect((await alice.put(BOARD).send({ signedEntries: false }).expect(201)).body.signedEntries).toBe(false);
  const signKeys = [outsideKey(1).publicKey];
  await batch(alice, { ...insert('a'), signKeys }).expect(refused(403, -1504));
  await batch(alice, insert('a')).expect(200);
  await batch(alice, { ...insert('a'), action: 'update', version: 1, signKeys }).expect(refused(403, -1504));
  expect((await alice.get(BOARD).expect(200)).body).toMatchObject({ signedEntries: false, entries: [{ version: 0 }] });
});
