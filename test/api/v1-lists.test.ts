import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Client, refused, startLauncher } from '../support/launcher';
import { savedStructured } from '../support/low-level';

const LIST = '/v1/structured-data';

const namesIn = async (client: Client, path: string): Promise<string[]> =>
  (await client.get(path).expect(200)).body.records.map(({ name }: { name: string }) => name);

async function allPages(client: Client, path: string, query: object) {
  const rows = [];
  for (let after: string | null = ''; after !== null;) {
    const { body }: { body: { records: Record<string, unknown>[]; next: string | null } } = await client
      .get(path)
      .query({ ...query, after })
      .expect(200);
    expect(body.records.length > 0 || after === '').toBe(true);
    rows.push(...body.records);
    after = body.next;
  }
  return rows;
}

test.each([
  ['structured', 500],
  ['appendable', null],
  ['mutable', 500],
])('%s data is listed by name, as its creation described it', async (family, typeTag) => {
  const alice = await (await startLauncher()).as('alice');
  const rows = [];
  for (const name of ['b', 'a']) {
    const { address } = (await alice.put(`/v1/${family}-data/${name}`).expect(201)).body;
    rows.unshift({ name, namespace: 'test-app', typeTag, address, version: 0 });
  }
  await alice.get(`/v1/${family}-data`).expect(200, { records: rows, next: null });
});

test('a list has only what this app of this account created in the namespace', async () => {
  const { as, anonymous } = await startLauncher();
  const alice = await as('alice');
  const bob = await as('bob');
  const sibling = await as('alice', { app: { vendor: 'another' } });
  await alice.put(`${LIST}/mine`).expect(201);
  await alice.put(`${LIST}/elsewhere?namespace=shop`).expect(201);
  await alice.put('/v1/mutable-data/map').expect(201);
  await bob.put(`${LIST}/bobs`).expect(201);
  await sibling.put(`${LIST}/mine`).set('If-Match', '*').expect(200);
  expect(await Promise.all([alice, bob, sibling].map((app) => namesIn(app, LIST)))).toEqual([['mine'], ['bobs'], []]);
  expect(await namesIn(alice, `${LIST}?namespace=shop`)).toEqual(['elsewhere']);
  await anonymous.get(LIST).expect(refused(401, 400));
});

test('a row follows its version, goes with a deletion, and passes to whoever reclaims the name', async () => {
  const { as } = await startLauncher();
  const alice = await as('alice');
  const bob = await as('bob');
  await alice.put(`${LIST}/a`).expect(201);
  await alice.put(`${LIST}/a`).set('If-Match', '*').expect(200);
  expect(await allPages(alice, LIST, {})).toMatchObject([{ version: 1 }]);
  await alice.delete(`${LIST}/a`).set('If-Match', '*').expect(200);
  expect(await namesIn(alice, LIST)).toEqual([]);
  await bob.put(`${LIST}/a`).expect(201);
  expect([await allPages(alice, LIST, {}), await allPages(bob, LIST, {})]).toMatchObject([[], [{ version: 3 }]]);
});

test('a record made through handles is listed once its maker names it, and not when another app does', async () => {
  const { as } = await startLauncher();
  const alice = await as('alice');
  const sibling = await as('alice', { app: { id: 'other' } });
  const listed = () => Promise.all([alice, sibling].map((app) => namesIn(app, `${LIST}?namespace=GLOBAL`)));
  await savedStructured(alice, 'one');
  await sibling.put(`${LIST}/record?namespace=GLOBAL`).set('If-Match', '*').expect(200);
  expect(await listed()).toEqual([[], []]);
  await alice.put(`${LIST}/record?namespace=GLOBAL`).set('If-Match', '*').expect(200);
  expect(await listed()).toEqual([['record'], []]);
});

test('records of one name are told apart, between pages too, and can be filtered', async () => {
  const alice = await (await startLauncher()).as('alice');
  for (const tag of [15_000, 500, 501]) await alice.put(`${LIST}/a?typeTag=${tag}`).expect(201);
  for (const kind of [true, false]) await alice.put(`/v1/appendable-data/a?private=${kind}`).expect(201);
  expect((await allPages(alice, LIST, { limit: 1 })).map(({ typeTag }) => typeTag)).toEqual([500, 501, 15_000]);
  expect(await allPages(alice, LIST, { limit: 1, typeTag: 501 })).toMatchObject([{ typeTag: 501 }]);
  const inboxes = await allPages(alice, '/v1/appendable-data', { limit: 1 });
  expect(inboxes.map(({ isPrivate }) => isPrivate)).toEqual([true, undefined]);
  expect(await allPages(alice, '/v1/appendable-data', { private: true })).toEqual([inboxes[0]]);
});

test('any names, however long, come in order from any prefix and after any name', async () => {
  const alice = await (await startLauncher()).as('alice');
  const stem = fc.constantFrom('', '~', 'x'.repeat(399), 'x'.repeat(400), 'é'.repeat(300));
  const tail = fc.array(fc.constantFrom('a', '/', '%', ' ', '~', '\0', '\uffff', '😀'), { minLength: 1, maxLength: 3 });
  const name = fc.tuple(stem, tail).map(([stem, tail]) => stem + tail.join(''));
  const names = [...new Set(fc.sample(name, 150))];
  await Promise.all(names.map((each) => alice.put(`${LIST}/${encodeURIComponent(each)}`).expect(201)));
  const order = (a: string, b: string) => Buffer.compare(Buffer.from(a), Buffer.from(b));
  names.sort(order);
  await fc.assert(
    fc.asyncProperty(fc.oneof(stem, name), name, fc.integer({ min: 7, max: 60 }), async (prefix, after, limit) => {
      const wanted = names.filter((each) => each.startsWith(prefix));
      expect((await allPages(alice, LIST, { prefix, limit })).map(({ name }) => name)).toEqual(wanted);
      const rest = await namesIn(alice, `${LIST}?${String(new URLSearchParams({ prefix, after }))}&limit=${limit}`);
      expect(rest).toEqual(wanted.filter((each) => order(each, after) > 0).slice(0, limit));
    }),
    { numRuns: 20 },
  );
});

test.each(['limit=0', 'limit=1001', 'limit=few', 'typeTag=x', 'prefix=a&prefix=b'])(
  'a listing with the query ?%s is refused',
  async (query) => {
    const alice = await (await startLauncher()).as('alice');
    await alice.get(`${LIST}?${query}`).expect(refused(400, 400, new RegExp(query.split('=')[0]!)));
  },
);
