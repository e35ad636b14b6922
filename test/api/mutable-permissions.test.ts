import { describe, expect, test } from 'vitest';
import { batch, BOARD, entryUrl, insert, permit, remove, startWithBoard, update } from '../support/board';
import { refused } from '../support/launcher';
import { NO_OWNER, partyOf } from '../support/parties';

const denied = refused(403, -1504);

test('anyone may comment but one barred key, which may still do all else that anyone may', async () => {
  const { alice, bob, carol, board } = await startWithBoard();
  await permit(alice, 'anyone', { allow: ['insert', 'update'] }, '"0"')
    .expect(200)
    .expect('ETag', '"1"');
  await permit(alice, carol.appSignKey, { deny: ['insert'] }, '"1"').expect(200);

  await bob.put(entryUrl('hello')).send('from bob').expect(201);
  await carol.put(entryUrl('spam')).expect(denied);
  await batch(carol, update('hello', 'smuggled', 1), insert('spam')).expect(denied);
  await carol.put(entryUrl('hello')).set('If-Match', '"0"').send('from carol').expect(200);
  await carol.delete(entryUrl('hello')).set('If-Match', '*').expect(denied);
  expect(await board()).toMatchObject({ version: 2, entries: [{ key: 'hello', version: 1 }] });

  await alice.delete(`${BOARD}/permissions/${carol.appSignKey}`).set('If-Match', '"2"').expect(200);
  await carol.put(entryUrl('sorry')).expect(201);
});

test("a key's own allowance beats a denial to anyone, and a new rule replaces the old", async () => {
  const { alice, bob, carol } = await startWithBoard();
  await permit(alice, 'anyone', { deny: ['insert'] }).expect(200);
  await permit(alice, bob.appSignKey, { allow: ['insert'] }).expect(200);
  await batch(bob, insert('a')).expect(200);
  await batch(carol, insert('b')).expect(denied);
  await permit(alice, bob.appSignKey, { allow: ['delete'] }).expect(200);
  await batch(bob, insert('b')).expect(denied);
  await batch(bob, remove('a', 1)).expect(200);
});

test("a second app of the owner's account can do nothing until its own key is granted it", async () => {
  const network = await startWithBoard();
  const { alice, board } = network;
  const second = await partyOf(network, 'alice', { app: { vendor: 'another vendor' } });
  await batch(alice, insert('a')).expect(200);
  await permit(alice, alice.signKey, { allow: ['insert', 'update', 'delete', 'managePermissions'] }).expect(200);
  const before = await board();
  await second.put(entryUrl('b')).expect(denied);
  await second.put(entryUrl('a')).set('If-Match', '*').expect(denied);
  await second.delete(entryUrl('a')).set('If-Match', '*').expect(denied);
  await permit(second, second.appSignKey, { allow: ['insert'] }).expect(denied);
  await second.delete(`${BOARD}/permissions/${alice.appSignKey}`).set('If-Match', '*').expect(denied);
  expect(await board()).toEqual(before);

  await permit(alice, second.appSignKey, { allow: ['managePermissions'] }).expect(200);
  await second.put(entryUrl('b')).expect(denied);
  await permit(second, second.appSignKey, { allow: ['insert'] }).expect(200);
  await second.put(entryUrl('b')).expect(201);
});

test('a change of permissions needs the current version, a user and a sound rule', async () => {
  const { alice, board } = await startWithBoard();
  const before = await board();
  const url = `${BOARD}/permissions/anyone`;
  await alice
    .put(url)
    .send({ allow: ['insert'] })
    .expect(refused(428, 400));
  await alice.delete(url).expect(refused(428, 400));
  await permit(alice, 'anyone', { allow: ['insert'] }, '"1"').expect(refused(412, -25));
  await alice.delete(`${BOARD}/permissions/${alice.appSignKey}`).set('If-Match', '"1"').expect(refused(412, -25));
  await alice.delete(url).set('If-Match', '"0"').expect(refused(404, -22));
  await permit(alice, alice.appSignKey, {}).expect(refused(400, 400, /parameters are missing/));
  await permit(alice, 'bob', {}).expect(refused(400, 400, /'user'/));
  await permit(alice, 'anyone', { allow: ['read'] }).expect(refused(400, 400, /'allow'/));
  await permit(alice, 'anyone', { allow: 'insert' }).expect(refused(400, 400, /'allow'/));
  await permit(alice, 'anyone', { allow: ['insert'], deny: ['insert'] }).expect(refused(400, 400, /'deny'/));
  expect(await board()).toEqual(before);
});

test('a key in the path may be raw, percent-encoded or URL-safe base64', async () => {
  const { alice, board } = await startWithBoard();
  const key = `//a+b/${'Q'.repeat(37)}=`;
  for (const spelled of [key, encodeURIComponent(key), Buffer.from(key, 'base64').toString('base64url')]) {
    await permit(alice, spelled, { allow: ['insert'] }).expect(200);
  }
  expect(Object.keys((await board()).permissions)).toEqual([alice.appSignKey, key]);
});

describe('ownership', () => {
  const ownerUrl = (address: string) => `/_admin/mutable-data/${address}/owner`;

  test("passes by the admin API, at the record's next version, and leaves all else as it was", async () => {
    const { alice, bob, carol, anonymous, launcher, board } = await startWithBoard();
    await batch(alice, insert('a')).expect(200);
    const before = await board();
    const { address } = before;
    const transfer = { typeTag: 500, owner: bob.signKey, version: 1 };
    const { body } = await anonymous.put(ownerUrl(address)).send(transfer).expect(200);
    expect(body).toMatchObject({ kind: 'mutable', version: 1, owners: [bob.signKey] });
    expect(await board()).toEqual({ ...before, owner: bob.signKey, version: 1 });

    const hex = Buffer.from(address, 'base64url').toString('hex');
    await launcher.transferMutableData({ address: hex, typeTag: 500, owner: carol.signKey, version: 2 });
    expect((await board()).owner).toBe(carol.signKey);
  });

  test('stays put for a wrong version, tag, address or owner', async () => {
    const { bob, anonymous, board } = await startWithBoard();
    const before = await board();
    const transfer = (fields: object, address = before.address) =>
      anonymous.put(ownerUrl(address)).send({ typeTag: 500, owner: bob.signKey, version: 1, ...fields });
    await transfer({ version: 0 }).expect(refused(409, -25));
    await transfer({ version: null }).expect(refused(400, 400, /'version'/));
    await transfer({ typeTag: 501 }).expect(refused(404, -22));
    await transfer({}, 'board').expect(refused(400, 400, /'address'/));
    await transfer({ owner: 'bob' }).expect(refused(400, 400, /'owner'/));
    await transfer({ owner: NO_OWNER }).expect(refused(403, -25));
    expect(await board()).toEqual(before);

    await transfer({ owner: bob.appSignKey }).expect(200);
    await transfer({ version: 2 }).expect(denied);
  });

  test('cannot be transferred by an app, even one with every permission', async () => {
    const { alice, bob, board } = await startWithBoard();
    const before = await board();
    const transfer = { typeTag: 500, owner: bob.signKey, version: 1 };
    await alice.put(`${BOARD}/owner`).set('If-Match', '*').send(transfer).expect(refused(404, 404));
    await alice.put(BOARD).set('If-Match', '*').send(transfer).expect(refused(409, -23));
    await permit(alice, bob.appSignKey, { allow: ['transfer'] }).expect(refused(400, 400, /'allow'/));
    await batch(alice, { ...insert('owner'), ...transfer, action: 'transfer' }).expect(refused(400, 400, /'action'/));
    await alice
      .put(ownerUrl(before.address))
      .set('Origin', 'http://app.safenet')
      .send(transfer)
      .expect(refused(403, 400));
    await alice.put(ownerUrl(before.address)).set('Host', 'api.safenet').send(transfer).expect(refused(404, 404));
    expect(await board()).toEqual(before);
  });
});
