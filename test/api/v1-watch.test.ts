import { once } from 'node:events';
import { get } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { watchPath } from '../rig/client';
import { snapshotOf } from '../support/admin';
import { refused, startLauncher, startPair } from '../support/launcher';
import { fetchStructured, savedStructured, setContent } from '../support/low-level';
import { eventsOf, openWatch, watch } from '../support/watch';

const NOTE = '/v1/structured-data/note?namespace=test-app';

describe('a stream', () => {
  test('tells of each record at once, in the order asked, to any origin and with no token', async () => {
    const { url, as } = await startLauncher();
    const alice = await as('alice');
    const urls = [
      await alice.put('/v1/structured-data/a%2Fb%20%26%3F%C3%A9?typeTag=501&namespace=x%2By').expect(201),
      await alice.put('/v1/appendable-data/inbox?private=true').expect(201),
      await alice.put('/v1/mutable-data/board').expect(201),
    ].map((response) => response.get('Location')!);
    const { events } = await watch(
      url,
      ...urls,
      `http://api.safenet${NOTE}`,
      '/v1/appendable-data/inbox?namespace=test-app',
    );
    expect(events).toEqual([
      ...urls.map((url) => ({ url, state: 'live', version: 0, revision: expect.any(String) })),
      { url: `http://api.safenet${NOTE}`, state: 'absent', version: null, revision: null },
      { url: '/v1/appendable-data/inbox?namespace=test-app', state: 'absent', version: null, revision: null },
    ]);
    const { headers, body } = await fetch(url + watchPath(NOTE), { headers: { Origin: 'http://hello.safenet' } });
    await body!.cancel();
    expect(Object.fromEntries(headers)).toMatchObject({
      'content-type': 'text/event-stream',
      'cache-control': 'no-store',
      'access-control-allow-origin': '*',
    });
  });

  test("follows a record's life at another launcher", async () => {
    const { here, there } = await startPair();
    const alice = await here.as('alice');
    const { after, events } = await watch(there.url, NOTE);
    await after(() => alice.put(NOTE).send('one').expect(201));
    await after(() => alice.put(NOTE).set('If-Match', '*').send('two').expect(200));
    await alice.put(NOTE).set('If-Match', '"0"').send('refused').expect(412);
    await after(() => alice.delete(NOTE).set('If-Match', '*').expect(200));
    const { address } = (await here.launcher.records()).records[0]!;
    await after(() => here.launcher.removeRecord({ kind: 'structured', address }));
    expect(events.map(({ state, version }) => `${state} ${version}`)).toEqual([
      'absent null',
      'live 0',
      'live 1',
      'deleted 2',
      'absent null',
    ]);
  });

  test('has a new revision, at the same version, after an append or an entry', async () => {
    const { url, as } = await startLauncher();
    const alice = await as('alice');
    const list = (await alice.put('/v1/appendable-data/a').expect(201)).get('Location')!;
    const map = (await alice.put('/v1/mutable-data/a').expect(201)).get('Location')!;
    const { after } = await watch(url, list, map);
    expect(await after(() => alice.put('/v1/mutable-data/a/entries/k').expect(201))).toMatchObject({
      url: map,
      version: 0,
    });
    expect(await after(() => alice.post(list).send('hi').expect(201))).toMatchObject({ url: list, version: 0 });
  });

  test('tells of writes through handles, and of an unclaimable record as deleted', async () => {
    const { url, as } = await startLauncher();
    const alice = await as('alice');
    const { after } = await watch(url, '/v1/structured-data/record');
    await after(() => savedStructured(alice, 'one'));
    const draft = await fetchStructured(alice);
    await setContent(alice, draft, 'two');
    expect(await after(() => alice.post(`/structured-data/${draft}`).expect(200))).toMatchObject({ version: 1 });
    const unclaim = () => alice.delete(`/structured-data/unclaim/${draft}`).expect(200);
    expect(await after(unclaim)).toMatchObject({ state: 'deleted', version: 2 });
  });

  test('ends on the last of many writes at two launchers, and never goes back', async () => {
    const { here, there } = await startPair();
    const writers = [await here.as('alice'), await there.as('alice')];
    await writers[0]!.put(NOTE).expect(201);
    const { reaches, events } = await watch(there.url, NOTE);
    await Promise.all(Array.from({ length: 40 }, (_, n) => writers[n % 2]!.put(NOTE).set('If-Match', '*').expect(200)));
    await reaches({ version: 40 });
    const versions = events.map(({ version }) => Number(version));
    expect(versions).toEqual([...new Set(versions)].sort((a, b) => a - b));
  });

  test('goes on through a reset and a load, even one that puts other content under the same version', async () => {
    const { here, there } = await startPair();
    const create = async (content: string) => (await here.as('alice')).put(NOTE).send(content).expect(201);
    await create('one');
    const snapshot = await snapshotOf(here.launcher);
    const { after, events } = await watch(there.url, NOTE);
    expect(await after(() => here.launcher.reset())).toMatchObject({ state: 'absent' });
    await after(() => create('two'));
    expect(await after(() => here.launcher.loadSnapshot(snapshot))).toEqual(events[0]);
  });

  test('outlives the stall timeout, and ends cleanly when the launcher closes', async () => {
    const { url, as, launcher } = await startLauncher({ stallTimeout: 0.1 });
    const { after, response } = await watch(url, NOTE);
    await sleep(350);
    await after(async () => (await as('alice')).put(NOTE).expect(201));
    await Promise.all([launcher.close(), once(response, 'end')]);
    expect(response.complete).toBe(true);
  });

  test('merges what a slow reader has not taken, and such a reader does not hold up closing', async () => {
    const { url, as, launcher } = await startLauncher();
    const alice = await as('alice');
    await alice.put(NOTE).expect(201);
    // Each change is reported once for each of these long URLs, which soon fills the connection.
    const spellings = Array.from({ length: 50 }, (_, n) => `http://${'x'.repeat(1100)}${n}${NOTE}`);
    const slow = await openWatch(url, ...spellings);
    await openWatch(url, ...spellings);
    for (let count = 0; count < 250; count++) await alice.put(NOTE).set('If-Match', '*').expect(200);
    const { events } = eventsOf(slow);
    const lastOnes = () => events.filter(({ version }) => version === 250).length;
    await expect.poll(lastOnes, { timeout: 20_000 }).toBe(spellings.length);
    expect(events.length).toBeLessThan(200 * spellings.length);
    await launcher.close();
  });
});

test('the number of streams has a limit, and one that ends makes room', async () => {
  const { url, anonymous } = await startLauncher({ maxWatches: 1 });
  const { response } = await watch(url, NOTE);
  await anonymous.get(watchPath(NOTE)).expect(refused(429, 400, /--max-watches/));
  response.destroy();
  await expect.poll(async () => (await openWatch(url, NOTE)).statusCode).toBe(200);
});

test('a client that leaves before its stream begins is told nothing, and holds no room', async () => {
  const { url, launcher } = await startLauncher({ maxWatches: 1 });
  launcher.addFault({ delayMs: 60_000, times: 1 });
  const leaving = get(url + watchPath(NOTE), { agent: false }).on('error', () => undefined);
  await expect.poll(() => launcher.faults()).toEqual([]);
  leaving.destroy();
  await expect.poll(() => launcher.requests()).toHaveLength(1);
  expect((await watch(url, NOTE)).events).toHaveLength(1);
});

test('one stream takes 100 records', async () => {
  const { url, anonymous } = await startLauncher();
  const urls = Array.from({ length: 101 }, (_, n) => `/v1/mutable-data/${n}`);
  expect((await watch(url, ...urls.slice(1))).events).toHaveLength(100);
  await anonymous.get(watchPath(...urls)).expect(refused(400, 400, /url/));
});

test.each([
  ['/v1/watch', 'url'],
  [watchPath(NOTE, ''), 'url'],
  [watchPath('/nfs/file/app/a'), 'url'],
  [watchPath('/v1/appendable-data/a/0'), 'url'],
  [watchPath('/v1/structured-data/%ff'), 'url'],
  [watchPath('/v1/structured-data/a?private=true'), 'url'],
  [watchPath('/v1/structured-data/a?namespace=a&namespace=b'), 'url'],
  [watchPath('/v1/structured-data/a?typeTag=x'), 'typeTag'],
  [watchPath('/v1/structured-data/a?namespace=RAW'), 'name'],
  [`/v1/watch?url=${NOTE}&typeTag=501`, 'typeTag'],
])('%s is refused for its %s', async (path, field) => {
  const { anonymous } = await startLauncher();
  await anonymous.get(path).expect(refused(400, 400, new RegExp(`'${field}'`)));
});
