import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import type { NewRecord } from '../../src';
import { NOTES_APP, snapshotOf } from '../support/admin';
import { base64, clientOf, refused, startLauncher } from '../support/launcher';
import { textAt } from '../support/low-level';

const ALICE = { account: 'alice', app: 'notes' };
const BOB = { account: 'bob', app: 'notes' };

async function start() {
  const network = await startLauncher();
  const alice = await network.as('alice', { app: NOTES_APP });
  const bob = await network.as('bob', { app: NOTES_APP });
  async function create(fields: Partial<NewRecord>, content?: string) {
    const { kind, address } = await network.launcher.createRecord(
      { ...ALICE, kind: 'structured', name: 'a', ...fields },
      content,
    );
    return { at: { kind, address }, path: `/_admin/records/${kind}/${address}` };
  }
  return { ...network, alice, bob, create };
}

describe('as an account and an app', () => {
  test('structured data is created, updated and deleted under the usual rules', async () => {
    const { anonymous, alice } = await start();
    const created = anonymous.post('/_admin/records').query({ ...ALICE, name: 'a', encryption: 'SYMMETRIC' });
    const { body } = await created.send('one').expect(200);
    expect(body).toMatchObject({ name: 'a', namespace: 'notes', createdBy: ALICE, signaturesValid: true });
    const change = (method: 'put' | 'delete', query: object) =>
      anonymous[method](`/_admin/records/structured/${body.address}/content`).query(query);
    await change('put', { ...BOB, version: 0 }).expect(refused(403, -25));
    await change('put', { ...ALICE, version: 7 }).expect(refused(412, -25));
    await change('put', ALICE).expect(refused(400, 400, /version/));
    await change('put', { ...ALICE, version: 0, key: 'k' }).expect(refused(400, 400, /key/));
    await change('put', { ...ALICE, version: 0 })
      .send('two')
      .expect(200);
    expect(await textAt(alice, '/v1/structured-data/a')).toBe('two');
    await anonymous.get('/v1/structured-data/a?namespace=notes').expect(403);
    await change('delete', { ...ALICE, version: '*' }).expect(200);
    await alice.get('/v1/structured-data/a').expect(410);
  });

  test('items are appended by anyone, and deleted by an owner', async () => {
    const { launcher, alice, create } = await start();
    const { at } = await create({ kind: 'public-appendable' });
    await launcher.writeRecord({ ...at, ...BOB }, new TextEncoder().encode('hello'));
    expect(await textAt(alice, '/v1/appendable-data/a/0')).toBe('hello');
    await expect(launcher.deleteRecord({ ...at, ...BOB, index: 0, version: 0 })).rejects.toMatchObject({
      errorCode: -25,
    });
    await launcher.deleteRecord({ ...at, ...ALICE, index: 0, version: 0 });
    expect((await alice.get('/v1/appendable-data/a')).body.items).toEqual([]);
  });

  test('entries are inserted, updated and deleted by an app that may', async () => {
    const { launcher, alice, create } = await start();
    const entry = { ...(await create({ kind: 'mutable' })).at, key: 'k' };
    await expect(launcher.writeRecord({ ...entry, ...BOB }, 'no')).rejects.toMatchObject({ name: 'LauncherError' });
    await launcher.writeRecord({ ...entry, ...ALICE }, 'one');
    await launcher.writeRecord({ ...entry, ...ALICE, version: 0 }, 'two');
    expect(await text(await launcher.readRecord(entry))).toBe('two');
    await launcher.deleteRecord({ ...entry, ...ALICE, version: 1 });
    expect((await alice.get('/v1/mutable-data/a')).body.entries).toEqual([]);
  });

  test.each<[Partial<NewRecord>, RegExp]>([
    [{ app: 'unknown' }, /no app "unknown"/],
    [{ name: '' }, /name must/],
    [{ typeTag: 7 }, /typeTag must/],
    [{ kind: 'mutable' }, /content must be left out/],
  ])('creating %j is refused', async (fields, message) => {
    const { create, launcher } = await start();
    await expect(create(fields, 'content')).rejects.toThrow(message);
    expect((await launcher.records()).records).toEqual([]);
  });

  test('two apps of one id are told apart by their identities', async () => {
    const { launcher, anonymous, create, url } = await start();
    const asked = { account: 'alice', app: NOTES_APP, site: 'www.notes.safenet' };
    const { token } = (await anonymous.post('/_admin/tokens').send(asked).expect(200)).body;
    await expect(create({})).rejects.toThrow(/several apps.*notes\.safenet/);
    const { body } = await anonymous.get('/_admin/apps').expect(200, await launcher.apps());
    await create({ app: body.find(({ site }: { site: string }) => site === 'notes.safenet').identity });
    expect((await clientOf(url, token).get('/v1/structured-data')).body.records).toMatchObject([{ name: 'a' }]);
  });
});

describe('encrypted content', () => {
  test.each(['SYMMETRIC', 'ASYMMETRIC'] as const)('under %s is opened only when asked for', async (encryption) => {
    const { launcher, anonymous, alice, create } = await start();
    const { at, path } = await create({ encryption }, 'secret');
    await alice.delete('/auth').expect(200);
    expect((await launcher.record(at)).structured?.content).toEqual({ state: 'encrypted' });
    await anonymous.get(`${path}/content`).expect(refused(403, -1520));
    const { body } = await anonymous.get(`${path}?decrypt=true`).expect(200);
    expect(body.structured.content).toEqual({ state: 'plain', size: 6, head: base64('secret'), openedAs: ALICE });
    expect(await textAt(anonymous, `${path}/content?decrypt=true`)).toBe('secret');
  });

  test('is opened item by item, as whichever app can', async () => {
    const { launcher, alice, bob, create } = await start();
    const { at: inbox } = await create({ kind: 'private-appendable' });
    const { at: wall } = await create({ kind: 'public-appendable' });
    await bob.post('/v1/appendable-data/a?private=true').send('sealed').expect(201);
    for (const app of [bob, alice]) await app.post('/v1/appendable-data/a').set('Encryption', 'SYMMETRIC').expect(201);
    const itemsOf = async (at: typeof inbox) => (await launcher.record({ ...at, decrypt: true })).appendable?.items;
    const { signKey } = (await bob.get('/v1/identity')).body;
    expect(await itemsOf(inbox)).toMatchObject([{ signKey, content: { head: base64('sealed'), openedAs: ALICE } }]);
    expect(await itemsOf(wall)).toMatchObject([{ content: { openedAs: BOB } }, { content: { openedAs: ALICE } }]);
  });
});

test('a removed record leaves nothing in the store, and its name starts afresh', async () => {
  const { launcher, anonymous, alice, bob, create } = await start();
  const before = await snapshotOf(launcher);
  const paths = [];
  for (const kind of ['structured', 'mutable', 'public-appendable'] as const) paths.push((await create({ kind })).path);
  await alice.put('/v1/mutable-data/a/entries/k').expect(201);
  await alice.delete('/v1/mutable-data/a/entries/k').set('If-Match', '*').expect(200);
  for (const path of paths) await anonymous.delete(path).expect(200);
  expect((await snapshotOf(launcher)).toString('latin1')).toBe(before.toString('latin1'));
  await anonymous.delete(paths[0]!).expect(refused(404, -18));
  await bob.put('/v1/structured-data/a').expect(201).expect('ETag', '"0"');

  const { at } = await create({ kind: 'public-appendable' });
  await bob.post('/v1/appendable-data/a').send('old').expect(201);
  await launcher.removeRecord(at);
  await bob.put('/v1/appendable-data/a').expect(201);
  expect((await bob.get('/v1/appendable-data/a')).body.items).toEqual([]);
});
