import tweetnacl from 'tweetnacl';
import { expect, test } from 'vitest';
import * as safe from '../../src';
import { base64, type Client, handleFrom, refused, startLauncher } from '../support/launcher';
import { bytesOf, signer } from '../support/records';

const outsider = signer(0);
const owners = [outsider.publicKey];

const send = (app: Client, path: string, bytes: Buffer) => handleFrom(app.post(path).send(bytes));

/** The stored record, by way of a handle and its serialised form. */
async function fetchRecord(app: Client, family: string, id: safe.DataId) {
  const dataId = await send(app, '/data-id', safe.serialiseDataId(id));
  const handle = await handleFrom(app.get(`/${family}/handle/${dataId}`));
  return safe.deserialise((await app.get(`/${family}/serialise/${handle}`).expect(200)).body);
}

test.each([
  ['notes', 'a/b é'],
  ['GLOBAL', 'a/b é'],
  ['RAW', bytesOf('raw').toString('hex')],
])('addressOf agrees with a launcher in the namespace %s', async (namespace, name) => {
  const app = await (await startLauncher()).as('alice');
  const { body } = await app
    .put(`/v1/structured-data/${encodeURIComponent(name)}`)
    .query({ namespace })
    .expect(201);
  expect(body.address).toBe(safe.addressOf(namespace, name).toString('base64url'));
});

test('a launcher creates, updates and deletes a record that only the library can sign for', async () => {
  const app = await (await startLauncher()).as('alice');
  const submit = (record: safe.StructuredRecord, action?: safe.Action) =>
    app.put('/v1/structured-data/note/record?namespace=notes').send({ ...safe.toRecordJson(record), action });
  const first = safe.createStructuredData({ name: safe.addressOf('notes', 'note'), owners, content: 'one' });
  const second = safe.sign(safe.nextVersion(first, { content: 'two' }), outsider);
  await submit(first).expect(201);
  await submit(safe.replaceSignatures(second, [])).expect(refused(403, -25));
  await submit(second).expect(200);
  expect(await fetchRecord(app, 'structured-data', first)).toEqual(second);

  const deletion = safe.sign(safe.deletionOf(second), outsider, 'delete');
  await submit(deletion, 'delete').expect(200);
  expect(await fetchRecord(app, 'structured-data', first)).toEqual(safe.replace(second, deletion, 'delete'));
});

test("the library verifies a launcher's versions and their succession, history and cipher included", async () => {
  const app = await (await startLauncher()).as('alice');
  const put = () => app.put('/v1/structured-data/note?typeTag=501').set('Encryption', 'SYMMETRIC');
  const read = async () => safe.fromRecordJson((await app.get('/v1/structured-data/note/record?typeTag=501')).body);
  await put().send('one').expect(201);
  const first = await read();
  await put().set('If-Match', '"0"').send('two').expect(200);
  const second = await read();
  expect([safe.verify(first), safe.verify(second), safe.isValidSuccessor(first, second)]).toEqual([true, true, true]);
  expect(safe.isValidSuccessor(first, { ...second, history: first.history })).toBe(false);
});

test.each(['public', 'private'])(
  "a launcher appends to the library's %s record, and takes its update",
  async (kind) => {
    const app = await (await startLauncher()).as('alice');
    const boxKeys = safe.createBoxKeyPair();
    const encryption = kind === 'private' ? { encryptKey: boxKeys.publicKey } : {};
    const list = safe.sign(safe.createAppendableData({ name: bytesOf('list'), owners, ...encryption }), outsider);
    const draft = await send(app, '/appendable-data/deserialise', safe.serialise(list));
    await app.put(`/appendable-data/${draft}`).expect(200);
    const item = await app.post(`/v1/appendable-data/list?namespace=GLOBAL&private=${kind === 'private'}`).expect(201);

    const stored = (await fetchRecord(app, 'appendable-data', list)) as safe.AppendableRecord;
    expect(safe.verify(stored)).toBe(true);
    expect(safe.itemsOf(stored, boxKeys)[0]?.dataId).toEqual(
      safe.deserialiseDataId(Buffer.from(item.body.dataId, 'base64')),
    );

    const next = safe.sign(safe.nextVersion(stored, { remove: [0] }), outsider);
    const [{ publicKey, signature }] = next.signatures as [safe.Signature];
    await app.delete(`/appendable-data/handle/${draft}`).expect(200);
    const edited = await send(app, '/appendable-data/deserialise', safe.serialise(stored));
    await app.delete(`/appendable-data/${edited}/0`).expect(200);
    await app
      .post(`/appendable-data/signatures/${edited}`)
      .send({ publicKey: base64(publicKey), signature: base64(signature) })
      .expect(200, { signaturesRequired: 0 });
    await app.post(`/appendable-data/${edited}`).expect(200);
    expect(await fetchRecord(app, 'appendable-data', list)).toEqual(safe.replace(stored, next));
  },
);

test("a mutable entry that is signed over the library's bytes is accepted, and verifies offline", async () => {
  const app = await (await startLauncher()).as('alice');
  const { body: record } = await app.put('/v1/mutable-data/map').expect(201);
  const entry = {
    action: 'insert',
    key: 'é',
    content: base64('one'),
    version: 0,
    signKeys: owners.map(base64),
  } as const;
  const signature = tweetnacl.sign.detached(safe.mutableEntrySigningBytes(record, entry), outsider.secretKey);
  const signatures = [{ publicKey: base64(outsider.publicKey), signature: base64(signature) }];
  await app
    .patch('/v1/mutable-data/map/entries')
    .send({ actions: [{ ...entry, signatures }] })
    .expect(200);

  const [stored] = (await app.get('/v1/mutable-data/map').expect(200)).body.entries;
  expect(safe.verifyMutableEntry(record, stored)).toBe(true);
  expect(safe.verifyMutableEntry(record, { ...stored, content: base64('two') })).toBe(false);
});
