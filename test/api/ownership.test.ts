import { describe, expect, test } from 'vitest';
import { deserialise, verify } from '../../src';
import { Draft, DRAFT_TYPES } from '../support/drafts';
import { base64, handleFrom, nameOf, refused } from '../support/launcher';
import { outsideKey, type Party, startWithParties } from '../support/parties';

const signersOf = ({ signatures }: { signatures: { publicKey: string }[] }) => signatures.map((each) => each.publicKey);
const keysOf = (...parties: Party[]) => parties.map(({ signKey }) => signKey);

describe.each(DRAFT_TYPES)('%s', (type) => {
  test("is owned by the account's main key unless told otherwise, and anyone may see that", async () => {
    const { alice, anonymous } = await startWithParties();
    await Draft.create(alice, type, 'deed');
    const seen = await Draft.fetch(anonymous, type, 'deed');
    expect(await seen.read('owners')).toEqual({
      owners: [alice.signKey],
      previousOwners: [],
      signatures: [{ publicKey: alice.signKey, signature: expect.any(String) }],
    });
  });

  test('takes owners as handles or in base64, and counts whoever holds any of them as an owner', async () => {
    const { alice, bob, carol } = await startWithParties();
    const draft = await Draft.create(alice, type, 'deed', {
      owners: [await handleFrom(alice.get('/sign-key')), bob.signKey],
    });
    expect((await draft.read('owners')).owners).toEqual(keysOf(alice, bob));
    expect((await (await draft.passTo(bob)).read('metadata')).isOwner).toBe(true);
    expect((await (await draft.passTo(carol)).read('metadata')).isOwner).toBe(false);
  });

  test('of three owners refuses one signature, and saves once the draft has travelled to a second', async () => {
    const { alice, bob, carol, anonymous } = await startWithParties();
    const owners = keysOf(alice, bob, carol);
    const draft = await Draft.create(alice, type, 'deed', { owners });
    await draft.edit().expect(200);
    await draft.save().expect(refused(400, -25));
    expect((await (await Draft.fetch(anonymous, type, 'deed')).read('metadata')).version).toBe(0);

    await draft.sign().expect(200, { signaturesRequired: 1 });
    await draft.sign().expect(200, { signaturesRequired: 1 });
    const atBob = await draft.passTo(bob);
    expect(await atBob.read('signatures')).toEqual({
      action: 'save',
      name: nameOf('deed'),
      typeTag: type === 'structured-data' ? 500 : null,
      version: 1,
      storedOwners: owners,
      owners,
      contentChanged: true,
      signatures: [{ publicKey: alice.signKey, signature: expect.any(String) }],
      signaturesRequired: 1,
    });
    await atBob.sign().expect(200, { signaturesRequired: 0 });
    await atBob.save().expect(200, 'OK');

    const stored = await Draft.fetch(carol, type, 'deed');
    expect(await stored.read('metadata')).toMatchObject({ version: 1, isOwner: true });
    expect(signersOf(await stored.read('owners'))).toEqual(keysOf(alice, bob));
    expect(verify(deserialise(await stored.bytes('serialise')))).toBe(true);
  });

  test("adds the saver's signature to those pending, but only if the saver is an owner", async () => {
    const { alice, bob, carol } = await startWithParties();
    const first = await Draft.create(alice, type, 'deed', { owners: keysOf(alice, bob) });
    await first.sign().expect(200);
    const second = await first.passTo(bob);
    await second.save().expect(200);
    expect(signersOf(await second.read('owners'))).toEqual(keysOf(alice, bob));

    await second.sign().expect(200);
    const signed = await second.passTo(alice);
    await signed.sign().expect(200, { signaturesRequired: 0 });
    const atCourier = await signed.passTo(carol);
    await atCourier.save().expect(200);
    expect(signersOf(await atCourier.read('owners'))).toEqual(keysOf(bob, alice));
  });

  test('takes the tweetnacl signature of an owner whose secret key the launcher never sees', async () => {
    const { alice } = await startWithParties();
    const outsider = outsideKey(1);
    const draft = await Draft.create(alice, type, 'deed', { owners: [alice.signKey, outsider.publicKey] });
    await draft.edit().expect(200);
    const signature = outsider.sign(await draft.bytes('signing-bytes'));
    await draft.sign().send(signature).expect(200, { signaturesRequired: 1 });
    await draft.save().expect(200);
    expect((await draft.read('owners')).signatures).toContainEqual(signature);
  });

  test('has its pending signatures replaced as a whole', async () => {
    const { alice } = await startWithParties();
    const one = outsideKey(1);
    const two = outsideKey(2);
    const draft = await Draft.create(alice, type, 'deed', { owners: [alice.signKey, one.publicKey, two.publicKey] });
    const message = await draft.bytes('signing-bytes');
    await draft.sign().expect(200, { signaturesRequired: 1 });
    await draft.replaceSignatures([]).expect(200, { signaturesRequired: 2 });
    const both = [one.sign(message), two.sign(message)];
    await draft.replaceSignatures(both).expect(200, { signaturesRequired: 0 });
    expect((await draft.read('signatures')).signatures).toEqual(both);
  });

  test('passes to a receiver who countersigns first, and then obeys the receiver alone', async () => {
    const { alice, bob } = await startWithParties();
    const offer = await Draft.create(alice, type, 'deed');
    await offer.stage([bob.signKey]).expect(200, 'OK');
    expect((await offer.read('owners')).owners).toEqual([alice.signKey]);

    const atBob = await offer.passTo(bob);
    expect(await atBob.read('signatures')).toMatchObject({
      storedOwners: [alice.signKey],
      owners: [bob.signKey],
      contentChanged: false,
    });
    await atBob.sign().expect(200, { signaturesRequired: 1 });
    await atBob.save().expect(refused(400, -25));
    const accepted = await atBob.passTo(alice);
    await accepted.save().expect(200);

    const transferred = await accepted.read('owners');
    expect(transferred).toMatchObject({ owners: [bob.signKey], previousOwners: [alice.signKey] });
    expect(signersOf(transferred)).toEqual(keysOf(bob, alice));
    expect((await accepted.read('metadata')).isOwner).toBe(false);
    await accepted.sign().expect(refused(400, -25));
    await accepted.save().expect(refused(400, -25));
    await accepted.stage([alice.signKey]).expect(200);
    await accepted.save().expect(refused(400, -25));
    if (type === 'structured-data') await alice.delete(accepted.url()).expect(refused(400, -25));

    const received = await Draft.fetch(bob, type, 'deed');
    expect(await received.read('owners')).toEqual(transferred);
    await received.save().expect(200);
    expect(await received.read('owners')).toMatchObject({ owners: [bob.signKey], previousOwners: [] });
  });

  test('loses a staged transfer and its signatures to an edit, and its signatures to a new transfer', async () => {
    const { alice, bob, carol } = await startWithParties();
    const draft = await Draft.create(alice, type, 'deed');
    await draft.stage([bob.signKey]).expect(200);
    await draft.sign().expect(200);
    await draft.stage([carol.signKey]).expect(200);
    expect(await draft.read('signatures')).toMatchObject({ owners: [carol.signKey], signatures: [] });
    await draft.sign().expect(200);
    await draft.edit().expect(200);
    expect(await draft.read('signatures')).toMatchObject({ owners: [alice.signKey], signatures: [] });
  });

  test('may be owned by a kept key, which only the app that made it holds, in any of its sessions', async () => {
    const { alice, as } = await startWithParties();
    const { body: kept } = await alice.post('/sign-key').expect(200);
    const draft = await Draft.create(alice, type, 'deed', { owners: [kept.handleId] });
    expect(signersOf(await draft.read('owners'))).toEqual([kept.publicKey]);
    expect([alice.signKey, alice.appSignKey]).not.toContain(kept.publicKey);

    const otherApp = await draft.passTo(await as('alice', { app: { id: 'other' } }));
    expect((await otherApp.read('metadata')).isOwner).toBe(false);
    await otherApp.save().expect(refused(400, -25));
    await (await draft.passTo(await as('alice'))).save().expect(200);
  });
});

test.each([
  ['delete', undefined, 201],
  ['unclaim', 'unclaim', 409],
] as const)('three owners %s a record with two signatures, not with one', async (action, route, reclaim) => {
  const { alice, bob, carol } = await startWithParties();
  const draft = await Draft.create(alice, 'structured-data', 'deed', { owners: keysOf(alice, bob, carol) });
  await alice.delete(draft.url(route)).expect(refused(400, -25));
  await carol.get('/v1/structured-data/deed?namespace=GLOBAL').expect(200, Buffer.from('first'));

  await draft.sign(action).expect(200, { signaturesRequired: 1 });
  const atBob = await draft.passTo(bob);
  expect(await atBob.read('signatures')).toMatchObject({ action, contentChanged: true, signaturesRequired: 1 });
  expect(await atBob.read('signatures', 'save')).toMatchObject({ signatures: [], signaturesRequired: 2 });
  await atBob.sign(action).expect(200, { signaturesRequired: 0 });
  await bob.delete(atBob.url(route)).expect(200);
  await carol.get('/v1/structured-data/deed?namespace=GLOBAL').expect(refused(410, -18));
  await carol.put('/v1/structured-data/deed?namespace=GLOBAL').expect(reclaim);
});

describe('appendable data alone', () => {
  const type = 'appendable-data';
  const INBOX = '/v1/appendable-data/inbox';
  const PRIVATE = { namespace: 'GLOBAL', private: true };

  test('keeps its signatures, and the new item, when an append lands while they are collected', async () => {
    const { alice, bob, carol } = await startWithParties();
    const draft = await Draft.create(alice, type, 'inbox', { owners: keysOf(alice, bob) });
    await draft.sign().expect(200);
    await carol.post(`${INBOX}?namespace=GLOBAL`).send('late').expect(201);
    const atBob = await draft.passTo(bob);
    await atBob.save().expect(200);
    expect(await atBob.read('metadata')).toMatchObject({ version: 1, dataLength: 1 });
  });

  test("seals later items to the receiver, when a transfer stages the receiver's box key", async () => {
    const { alice, bob, carol } = await startWithParties();
    const draft = await Draft.create(alice, type, 'inbox', { isPrivate: true });
    await carol.post(INBOX).query(PRIVATE).send('for alice').expect(201);
    await draft.stage([bob.signKey]).expect(200);
    await draft.sign().expect(200);
    await alice.put(draft.url('encrypt-key')).send({ encryptKey: bob.encryptKey }).expect(200, 'OK');
    expect(await draft.read('signatures')).toMatchObject({ owners: [bob.signKey], signatures: [] });
    await draft.save().expect(200);
    await carol.post(INBOX).query(PRIVATE).send('for bob').expect(201);

    await alice.get(`${INBOX}/0`).query(PRIVATE).expect(200, Buffer.from('for alice'));
    await alice.get(`${INBOX}/1`).query(PRIVATE).expect(refused(403, -11));
    await bob.get(`${INBOX}/0`).query(PRIVATE).expect(refused(403, -11));
    await bob.get(`${INBOX}/1`).query(PRIVATE).expect(200, Buffer.from('for bob'));
  });

  test('opens items that are sealed to any box key that the app keeps', async () => {
    const { alice, bob } = await startWithParties();
    const keep = async () => (await alice.post('/appendable-data/encrypt-key').expect(200)).body;
    const first = await keep();
    const second = await keep();
    const draft = await Draft.create(alice, type, 'inbox', { isPrivate: true, encryptKey: first.handleId });
    expect((await draft.bytes('serialise')).includes(Buffer.from(first.publicKey, 'base64'))).toBe(true);
    expect((await draft.bytes('serialise')).includes(Buffer.from(alice.encryptKey, 'base64'))).toBe(false);
    await bob.post(INBOX).query(PRIVATE).send('one').expect(201);
    await alice.put(draft.url('encrypt-key')).send({ encryptKey: second.handleId }).expect(200);
    await draft.save().expect(200);
    await bob.post(INBOX).query(PRIVATE).send('two').expect(201);
    await alice.get(`${INBOX}/0`).query(PRIVATE).expect(200, Buffer.from('one'));
    await alice.get(`${INBOX}/1`).query(PRIVATE).expect(200, Buffer.from('two'));
  });

  test('takes a box key only if it is private', async () => {
    const { alice } = await startWithParties();
    const { encryptKey } = alice;
    await alice
      .post('/appendable-data')
      .send({ name: nameOf('inbox'), encryptKey })
      .expect(refused(400, 400, /'encryptKey'/));
    const draft = await Draft.create(alice, type, 'inbox');
    await alice.put(draft.url('encrypt-key')).send({ encryptKey }).expect(refused(400, -1525));
    await alice.put(draft.url('encrypt-key')).send({ encryptKey: 1 }).expect(refused(400, -1518));
    await alice.put(draft.url('encrypt-key')).expect(refused(400, 400, /'encryptKey'/));
  });

  test('has an item signed by the held key that Sign-Key picks, and by no other', async () => {
    const { alice, bob } = await startWithParties();
    const draft = await Draft.create(alice, type, 'inbox');
    const { body: kept } = await alice.post('/sign-key').expect(200);
    const item = await handleFrom(alice.post('/data-id/structured-data').send({ name: base64(Buffer.alloc(32)) }));
    const appendAs = (key: string) => alice.put(`${draft.url()}/${item}`).set('Sign-Key', key);
    await appendAs(bob.signKey).expect(refused(400, -1520));
    await appendAs('1').expect(refused(400, -1519));
    await appendAs('undefined').expect(refused(400, 400, /'Sign-Key'/));
    await appendAs(String(kept.handleId)).expect(200);
    const { body } = await bob.get(`${INBOX}?namespace=GLOBAL`).expect(200);
    expect(body.items).toMatchObject([{ signKey: kept.publicKey }]);
  });
});
