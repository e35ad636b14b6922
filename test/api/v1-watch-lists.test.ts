import { once } from 'node:events';
import { expect, test } from 'vitest';
import { watchPath } from '../rig/client';
import { refused, startLauncher, startPair } from '../support/launcher';
import { partyOf } from '../support/parties';
import { postWatch } from '../support/watch';

const ANY = { 'If-Match': '*' };
const DATA = '/v1/structured-data';
const TODOS = `${DATA}?prefix=todo-`;

test('one stream takes 1,000 records, with no token', async () => {
  const { here, there } = await startPair();
  const urls = Array.from({ length: 1001 }, (_, n) => `${DATA}/${n}?namespace=test-app`);
  const stream = await postWatch(here.url, undefined, urls.slice(1));
  expect(stream.events.map(({ url }) => url)).toEqual(urls.slice(1));
  await (await there.as('alice')).put(`${DATA}/700`).expect(201);
  await stream.reaches({ url: urls[700], state: 'live', version: 0 });
  await here.anonymous
    .post('/v1/watch')
    .send({ urls })
    .expect(refused(400, 400, /urls/));
});

test('a list reports at once, and whenever a record enters, changes or leaves at any launcher', async () => {
  const { here, there } = await startPair();
  const alice = await partyOf(there, 'alice');
  const bob = await partyOf(there, 'bob');
  const stream = await postWatch(here.url, alice.token, [TODOS]);
  expect(stream.events).toEqual([{ url: TODOS, state: 'live', version: null, revision: expect.any(String) }]);
  const todo = `${DATA}/todo-1`;
  await stream.after(() => alice.put(todo).send('one').expect(201));
  await stream.after(() => alice.put(todo).set(ANY).send('two').expect(200));
  await stream.after(() => alice.delete(todo).set(ANY).expect(200));
  await stream.after(() => alice.put(todo).expect(201));
  await stream.after(() =>
    alice
      .put(`${todo}/owners`)
      .set(ANY)
      .send({ owners: [bob.signKey] }),
  );
  await stream.after(() => bob.put(todo).set(ANY).expect(200));
  await stream.after(() => alice.put(`${DATA}/todo-2`).expect(201));
  await stream.after(() => there.launcher.reset());
});

test("a list reports an append and an entry, which leave the record's version as it is", async () => {
  const { url, as } = await startLauncher();
  const alice = await as('alice');
  const bob = await as('bob');
  await alice.put('/v1/appendable-data/comments').expect(201);
  await alice.put('/v1/mutable-data/board').expect(201);
  const lists = await postWatch(url, alice.token, ['/v1/appendable-data']);
  await lists.after(() => bob.post('/v1/appendable-data/comments').send('Nice').expect(201));
  const boards = await postWatch(url, alice.token, ['/v1/mutable-data?include=content&limit=10']);
  await boards.after(() => alice.put('/v1/mutable-data/board/entries/a').send('one').expect(201));
});

test('a list does not report what it would not show', async () => {
  const { url, as } = await startLauncher();
  const alice = await as('alice');
  const bob = await as('bob');
  const last = `${DATA}/last`;
  const urls = [`${TODOS}&typeTag=500`, '/v1/appendable-data?private=true', last];
  const stream = await postWatch(url, alice.token, urls);
  await alice.put(`${DATA}/done-1`).expect(201);
  await alice.put(`${DATA}/todo-1?typeTag=15500`).expect(201);
  await alice.put(`${DATA}/todo-1?namespace=other`).expect(201);
  await alice.put('/v1/appendable-data/todo-1').expect(201);
  await bob.put(`${DATA}/todo-2`).expect(201);
  await stream.after(() => alice.put(last).expect(201));
  expect(stream.events.map((event) => event.url)).toEqual([...urls, last]);
});

test("a list needs its app's token, and its stream ends once that is revoked", async () => {
  const { url, anonymous, as } = await startLauncher();
  await anonymous
    .post('/v1/watch')
    .send({ urls: [TODOS] })
    .expect(refused(401, 400));
  await anonymous.get(watchPath(TODOS)).expect(refused(400, 400, /url/));
  const alice = await as('alice');
  const otherTab = await as('alice');
  const { response, events } = await postWatch(url, alice.token, [TODOS]);
  await alice.delete('/auth').expect(200);
  await Promise.all([once(response, 'end'), otherTab.put(`${DATA}/todo-1`).expect(201)]);
  expect(events).toHaveLength(1);
});

test.each([
  {},
  { urls: [] },
  { urls: TODOS },
  { urls: [7] },
  { urls: [`${DATA}?prefx=a`] },
  { urls: ['/nfs/file/app/a'] },
])('%j is refused', async (body) => {
  const alice = await (await startLauncher()).as('alice');
  await alice.post('/v1/watch').send(body).expect(refused(400, 400));
});
