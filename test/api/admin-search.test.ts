import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import type { RecordQuery } from '../../src';
import { NOTES_APP } from '../support/admin';
import { nameOf, refused, startLauncher } from '../support/launcher';
import { savedStructured } from '../support/low-level';
import { PROJECT_ROOT } from '../support/scratch';
import { watch } from '../support/watch';

const NOW = Date.parse('2030-01-01T00:00:00Z');

async function start() {
  const network = await startLauncher({ now: () => NOW });
  const { launcher, anonymous, as } = network;
  const alice = await as('alice', { app: NOTES_APP });
  const bob = await as('bob');
  const keys = (await launcher.accounts()).map(({ signKey }) => signKey);
  for (const write of [
    () => alice.put('/v1/structured-data/Todo-10').expect(201),
    () => alice.put('/v1/structured-data/todo-9').set('Owners', keys.join()).expect(201),
    () => bob.put('/v1/appendable-data/inbox').expect(201),
    () => savedStructured(bob, 'by handles'),
  ]) {
    await write();
    await launcher.advanceClock(60);
  }
  /** The route and the method must agree. */
  async function names(query: RecordQuery) {
    const { body } = await anonymous
      .get('/_admin/records')
      .query({ order: 'name', ...query })
      .expect(200);
    const page = await launcher.records({ order: 'name', ...query });
    expect(page).toEqual(body);
    return page.records.map(({ name }) => name);
  }
  return { ...network, alice, bob, names };
}

test('records are filtered by their state', async () => {
  const { alice, names } = await start();
  await alice.delete('/v1/structured-data/Todo-10').set('If-Match', '*').expect(200);
  expect(await names({ state: 'deleted' })).toEqual(['Todo-10']);
  expect(await names({ state: 'live' })).toEqual(['inbox', 'todo-9', null]);
});

test("a session and a record's row name the site of their app", async () => {
  const { launcher, as } = await startLauncher();
  await (await as('alice', { site: 'notes.safenet' })).put('/v1/structured-data/a').expect(201);
  expect(await launcher.sessions()).toMatchObject([{ site: 'notes.safenet' }]);
  expect((await launcher.records()).records).toMatchObject([{ createdOnSite: 'notes.safenet' }]);
});

test('the items before an index are listed, a hundred at a time', async () => {
  const { launcher, bob } = await start();
  for (let count = 0; count < 103; count++) await bob.post('/v1/appendable-data/inbox').send('a').expect(201);
  const [row] = (await launcher.records({ q: 'inbox' })).records;
  const indexes = async (before?: number) =>
    (await launcher.record({ ...row!, before })).appendable!.items.map(({ index }) => index);
  expect((await indexes())[0]).toBe(3);
  expect(await indexes(3)).toEqual([0, 1, 2]);
  await expect(indexes(-1)).rejects.toThrow('before must');
});

test('a row says who made the record, who owns it and when it last changed', async () => {
  const { launcher, alice } = await start();
  await alice.post('/v1/appendable-data/inbox?namespace=test-app').send('hello').expect(201);
  const bob = { createdBy: { account: 'bob', app: 'test-app' }, ownerAccounts: ['bob'] };
  expect((await launcher.records({ order: 'modified', limit: 3 })).records).toMatchObject([
    { ...bob, name: 'inbox', namespace: 'test-app', modifiedAt: '2030-01-01T00:04:00.000Z' },
    { ...bob, name: null, namespace: null, modifiedAt: '2030-01-01T00:03:00.000Z' },
    { name: 'todo-9', createdBy: { account: 'alice', app: 'notes' }, ownerAccounts: ['alice', 'bob'] },
  ]);
});

test.each<[RecordQuery, (string | null)[]]>([
  [{}, ['inbox', 'todo-9', 'Todo-10', null]],
  [{ q: 'ODO' }, ['todo-9', 'Todo-10']],
  [{ q: 'record' }, [null]],
  [{ q: nameOf('record') }, [null]],
  [{ q: Buffer.from(nameOf('record'), 'base64').toString('hex').slice(0, 8).toUpperCase() }, [null]],
  [{ q: '%' }, []],
  [{ account: 'bob' }, ['inbox', 'todo-9', null]],
  [{ account: 'nobody' }, []],
  [{ app: 'notes', q: '10' }, ['Todo-10']],
  [{ kind: 'public-appendable' }, ['inbox']],
])('a search for %j finds the records named %j', async (query, expected) => {
  const { names } = await start();
  expect(await names(query)).toEqual(expected);
  expect((await names({ ...query, order: 'address' })).sort()).toEqual(expected.toSorted());
});

test.each(['address', 'name', 'modified'] as const)('a search by %s comes in pages', async (order) => {
  const { launcher } = await start();
  const query = { order, account: 'bob', limit: 2 };
  const first = await launcher.records(query);
  const second = await launcher.records({ ...query, after: first.next! });
  expect([...first.records, ...second.records]).toEqual((await launcher.records({ ...query, limit: 3 })).records);
  expect([first.total, second.next]).toEqual([order === 'address' ? undefined : 3, null]);
});

test.each(['kind=file', 'order=size', 'after=AAAA&order=name'])(
  'a search with the query ?%s is refused',
  async (query) => {
    const { anonymous } = await startLauncher();
    await anonymous.get(`/_admin/records?${query}`).expect(refused(400, 400, new RegExp(query.split('=')[0]!)));
  },
);

describe('a record of an earlier store', () => {
  const load = join(PROJECT_ROOT, 'test', 'fixtures', 'format-1', 'store.snapshot');

  test('has no note, and is still found by its owner and its address', async () => {
    const { launcher } = await startLauncher({ load });
    const [record] = (await launcher.records({ account: 'alice' })).records;
    expect(record).toMatchObject({ name: null, createdBy: null, modifiedAt: null, ownerAccounts: ['alice'] });
    expect((await launcher.records({ q: record!.address })).records).toContainEqual(record);
  });

  test('can be watched, and is named and listed from its next write', async () => {
    const { url, as, launcher } = await startLauncher({ load });
    const alice = await as('alice');
    const path = '/v1/structured-data/chunked?namespace=fixtures';
    const { after, events } = await watch(url, path);
    expect(events).toMatchObject([{ state: 'live', revision: expect.any(String) }]);
    await after(() => alice.put(path).set('If-Match', '*').expect(200));
    const { body } = await alice.get('/v1/structured-data?namespace=fixtures').expect(200);
    expect(body.records).toMatchObject([{ name: 'chunked' }]);
    expect((await launcher.records({ q: 'chunked' })).records).toMatchObject([{ createdBy: { account: 'alice' } }]);
  });
});

test('the journal gives, when asked, the query and the record of each request', async () => {
  const { launcher, anonymous, alice } = await start();
  await alice.get('/v1/mutable-data/record?namespace=GLOBAL').expect(404);
  await alice.get('/auth').expect(200);
  const { body } = await anonymous.get('/_admin/requests?detailed=true').expect(200);
  expect(launcher.requests({ detailed: true })).toEqual(body);
  const record = { address: Buffer.from(nameOf('record'), 'base64').toString('base64url'), typeTag: 500 };
  expect(body.slice(-3)).toMatchObject([
    { method: 'PUT', query: '', record: { ...record, kind: 'structured' } },
    { query: 'namespace=GLOBAL', record: { ...record, kind: 'mutable' } },
    { path: '/auth', record: null },
  ]);
});
