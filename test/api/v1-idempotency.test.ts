import { gzipSync } from 'node:zlib';
import type { Response, Test } from 'supertest';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { methodsOf, parametersOf } from '../../src/http/route/route';
import { launchOn } from '../../src/launcher';
import { ROUTE_FAMILIES } from '../../src/routes';
import { openBackend } from '../../src/store/backends/open-backend';
import { base64, type Client, clientOf, type Network, refused, startLauncher, startPair } from '../support/launcher';
import { NO_OWNER, outsideKey } from '../support/parties';
import { freshStore } from '../support/store-options';

const KEY = { 'Idempotency-Key': 'first-click' };
const AT_0 = { 'If-Match': '"0"' };
const NOTE = '/v1/structured-data/note';
const LIST = '/v1/appendable-data/list';
const BOARD = '/v1/mutable-data/board';

const replyOf = ({ status, body, headers }: Response) => ({ status, body, headers: { ...headers, date: undefined } });

/** The version, size and time of change of every record. */
const contentOf = async ({ anonymous }: Network) => (await anonymous.get('/_admin/records').expect(200)).body;

async function withRecords(alice: Client) {
  await alice.put(NOTE).send('first').expect(201);
  await alice.put(LIST).expect(201);
  await alice.post(LIST).send('first').expect(201);
  await alice.put(BOARD).expect(201);
  await alice.put(`${BOARD}/entries/a`).send('first').expect(201);
}

const owners = [outsideKey(1).publicKey];

const WRITES: Record<string, (client: Client) => Test> = {
  'POST /v1/structured-data': (client) => client.post('/v1/structured-data').send('new'),
  'PUT /v1/structured-data/:name': (client) => client.put(NOTE).set(AT_0).send('second'),
  'DELETE /v1/structured-data/:name': (client) => client.delete(NOTE).set(AT_0),
  'PUT /v1/structured-data/:name/record': (client) =>
    client.put(`${NOTE}2/record`).send({ version: 0, owners, content: '' }),
  'PUT /v1/structured-data/:name/owners': (client) => client.put(`${NOTE}/owners`).set(AT_0).send({ owners }),
  'POST /v1/structured-data/:name/unclaim': (client) => client.post(`${NOTE}/unclaim`).set(AT_0),
  'PUT /v1/appendable-data/:name': (client) => client.put(`${LIST}2`),
  'POST /v1/appendable-data/:name': (client) => client.post(LIST).send('second'),
  'PATCH /v1/appendable-data/:name': (client) =>
    client
      .patch(LIST)
      .set(AT_0)
      .send({ filterKeys: [NO_OWNER] }),
  'PUT /v1/appendable-data/:name/owners': (client) => client.put(`${LIST}/owners`).set(AT_0).send({ owners }),
  'DELETE /v1/appendable-data/:name/:index': (client) => client.delete(`${LIST}/0`).set('If-Match', '*'),
  'POST /v1/keys': (client) => client.post('/v1/keys').send({ purpose: 'sign' }),
  'PUT /v1/mutable-data/:name': (client) => client.put(`${BOARD}2`).send({ signedEntries: false }),
  'PUT /v1/mutable-data/:name/entries/*key': (client) => client.put(`${BOARD}/entries/b`).send('new'),
  'DELETE /v1/mutable-data/:name/entries/*key': (client) => client.delete(`${BOARD}/entries/a`).set(AT_0),
  'PATCH /v1/mutable-data/:name/entries': (client) =>
    client.patch(`${BOARD}/entries`).send({ actions: [{ action: 'update', key: 'a', version: 1, content: '' }] }),
  'PUT /v1/mutable-data/:name/permissions/*user': (client) =>
    client
      .put(`${BOARD}/permissions/anyone`)
      .set(AT_0)
      .send({ allow: ['insert'] }),
  'DELETE /v1/mutable-data/:name/permissions/*user': (client) =>
    client.delete(`${BOARD}/permissions/anyone`).set('If-Match', '*'),
};

test('every write under /v1 takes the header, and is tested here', () => {
  const writes = Object.values(ROUTE_FAMILIES)
    .flat()
    .filter((route) => route.url.startsWith('/v1/') && !route.isReadOnly && !methodsOf(route).includes('GET'));
  expect(writes.map((route) => `${methodsOf(route)[0]} ${route.url}`).sort()).toEqual(Object.keys(WRITES).sort());
  for (const route of writes) expect(parametersOf(route).map(({ name }) => name)).toContain('Idempotency-Key');
});

describe.each(Object.entries(WRITES))('%s', (route, send) => {
  test('happens once, however its repeats race, and each gets the same reply', async () => {
    const { here, there } = await startPair();
    const alice = await here.as('alice');
    const elsewhere = await there.as('alice');
    await withRecords(alice);
    if (route.startsWith('DELETE') && route.includes('permissions'))
      await alice.put(`${BOARD}/permissions/anyone`).set(AT_0).send({ allow: [] }).expect(200);

    const [first, ...racing] = await Promise.all([alice, elsewhere, alice, elsewhere].map((app) => send(app).set(KEY)));
    expect(first!.ok, first!.text).toBe(true);
    const stored = await contentOf(here);
    for (const repeat of [...racing, await send(elsewhere).set(KEY)]) expect(replyOf(repeat)).toEqual(replyOf(first!));
    expect(await contentOf(here)).toEqual(stored);
    expect(stored.records.length).toBeLessThanOrEqual(4);
    expect((await alice.get(LIST)).body.items.length).toBeLessThanOrEqual(2);
  });
});

test.each<[string, (client: Client) => Test]>([
  ['body', (client) => client.put(NOTE).send('other')],
  ['name', (client) => client.put(`${NOTE}2`).send('first')],
  ['namespace', (client) => client.put(NOTE).set('Namespace', 'other').send('first')],
  ['type tag', (client) => client.put(`${NOTE}?typeTag=501`).send('first')],
  ['cipher', (client) => client.put(NOTE).set('Encryption', 'SYMMETRIC').send('first')],
  ['precondition', (client) => client.put(NOTE).set(AT_0).send('first')],
  ['method', (client) => client.delete(NOTE).set(AT_0)],
  ['route', (client) => client.put('/v1/appendable-data/note')],
])('the same key with another %s is refused, and changes nothing', async (_difference, send) => {
  const network = await startLauncher();
  const alice = await network.as('alice');
  await alice.put(NOTE).set(KEY).send('first').expect(201);
  const stored = await contentOf(network);
  await send(alice)
    .set(KEY)
    .expect(refused(422, 400, /Idempotency-Key/));
  expect(await contentOf(network)).toEqual(stored);
});

test('a streamed item is compared to its last byte, after any decompression', async () => {
  const alice = await (await startLauncher()).as('alice');
  await alice.put(LIST).expect(201);
  const item = Buffer.alloc(3_000_000, 'item');
  const append = () => alice.post(LIST).set(KEY).type('application/octet-stream');
  const { body } = await append().send(item).expect(201);
  await append().set('Content-Encoding', 'gzip').send(gzipSync(item)).expect(201, body);
  await append()
    .send(Buffer.concat([item.subarray(0, -1), Buffer.from('!')]))
    .expect(422);
  expect((await alice.get(LIST)).body.items).toHaveLength(1);
});

test('a JSON body with other content is another request', async () => {
  const alice = await (await startLauncher()).as('alice');
  await alice.put(BOARD).expect(201);
  const insert = (content: string) =>
    alice
      .patch(`${BOARD}/entries`)
      .set(KEY)
      .send({ actions: [{ action: 'insert', key: 'a', content: base64(content) }] });
  await insert('one').expect(200);
  await insert('two').expect(422);
});

test('each app has keys of its own', async () => {
  const { as } = await startLauncher();
  const apps = [await as('alice'), await as('bob'), await as('alice', { app: { id: 'other' } })];
  const names = new Set<string>();
  for (const app of apps)
    names.add((await app.post('/v1/structured-data').set(KEY).send('same').expect(201)).body.name);
  expect(names.size).toBe(3);
});

test("the network's refusal is repeated too, even once the write would succeed", async () => {
  const alice = await (await startLauncher()).as('alice');
  const { body } = await alice.post(LIST).set(KEY).send('early').expect(refused(404, -22));
  await alice.put(LIST).expect(201);
  await alice.post(LIST).set(KEY).send('early').expect(404, body);
  expect((await alice.get(LIST)).body.items).toEqual([]);
});

test('a malformed request and an injected fault leave the key free', async () => {
  const { as, launcher } = await startLauncher();
  const alice = await as('alice');
  await alice.put(`${NOTE}?typeTag=7`).set(KEY).send('first').expect(400);
  launcher.addFault({ method: 'PUT', errorCode: -27, times: 1 });
  await alice.put(NOTE).set(KEY).send('first').expect(503);
  await alice.put(NOTE).set(KEY).send('first').expect(201);
  await alice
    .put(NOTE)
    .set('Idempotency-Key', 'k'.repeat(256))
    .expect(refused(400, 400, /Idempotency-Key/));
});

async function startWithBackend() {
  const settings = resolveSettings(await freshStore());
  const backend = await openBackend(settings.store, () => undefined);
  const launcher = await launchOn(backend, settings);
  onTestFinished(() => launcher.close());
  return { backend, launcher, alice: clientOf(await launcher.listen(), await launcher.authorise()) };
}

test('the reply is stored in the commit of the write, so a launcher that fails right after it doubles nothing', async () => {
  const { backend, alice } = await startWithBackend();
  const commit = backend.commit.bind(backend);
  vi.spyOn(backend, 'commit').mockImplementationOnce(async (changes) => {
    await commit(changes);
    throw new Error('connection lost');
  });
  const failed = await alice.post('/v1/structured-data').set(KEY).send('once').expect(503);
  expect(failed.headers.location).toBeUndefined();
  const { body, headers } = await alice.post('/v1/structured-data').set(KEY).send('once').expect(201);
  expect((await alice.get('/v1/structured-data')).body.records).toEqual([body]);
  expect(headers.address).toBe(body.address);
});

test('a key lasts for ten minutes, and is then freed', async () => {
  const { backend, launcher, alice } = await startWithBackend();
  const keptKeys = async () => (await backend.sizes('runtime/idempotency')).length;
  await alice.put(NOTE).set(KEY).send('first').expect(201);
  await launcher.advanceClock(10 * 60);
  await alice.put(NOTE).set(KEY).send('first').expect(201);
  expect(await keptKeys()).toBe(2);

  await launcher.advanceClock(6 * 60);
  await alice.put(`${NOTE}2`).set(KEY).expect(201);
  await expect.poll(keptKeys, { timeout: 20_000 }).toBe(2);
  await alice.put(`${NOTE}2`).set(KEY).expect(201);

  await launcher.advanceClock(16 * 60);
  await expect.poll(keptKeys, { timeout: 20_000 }).toBe(0);
});
