import { expect, test } from 'vitest';
import { createLauncher } from '../../src';
import { createStore, runSql } from '../rig/postgres-cluster';
import { type Client, refused, startLauncher } from '../support/launcher';
import { eventsOf, openWatch, watch } from '../support/watch';
import { ownCluster } from './support';

const LIST = '/v1/appendable-data/list';

const cluster = ownCluster();

async function startNetwork() {
  const { url: databaseUrl } = await createStore(cluster.url);
  const network = await startLauncher({ databaseUrl });
  const alice = await network.as('alice');
  await alice.put(LIST).expect(201);
  await alice.put('/v1/structured-data/hot').send('before').expect(201);
  return { ...network, alice, databaseUrl };
}

const recovery = (client: Client) =>
  expect.poll(async () => (await client.get('/health')).status, { timeout: 30_000 }).toBe(200);

const update = (client: Client) => client.put('/v1/structured-data/hot').set('If-Match', '*').send('during');

test.each([
  ['killed', 'kill', 'start'],
  ['frozen', 'freeze', 'thaw'],
] as const)(
  'while the database is %s every request gets a 503, and then the launcher recovers',
  async (_, stop, resume) => {
    const { alice, anonymous, databaseUrl } = await startNetwork();
    await cluster[stop]();
    try {
      // If each of these waited for a timeout in turn, the test itself would time out.
      await Promise.all(Array.from({ length: 60 }, () => update(alice).expect(refused(503, -27))));
      await alice.get(LIST).expect(refused(503, -19));
      const { text } = await anonymous.get('/health').expect(refused(503, -19));
      expect(text).not.toContain(new URL(databaseUrl).password);
      await expect(createLauncher({ databaseUrl })).rejects.toThrow(
        /PostgreSQL database: .*(ECONNREFUSED|does not answer)/,
      );
    } finally {
      await cluster[resume]();
    }
    await recovery(anonymous);
    await update(alice).expect(200).expect('ETag', '"1"');
  },
);

test.each([
  ['killed', 'kill', 'start'],
  ['frozen', 'freeze', 'thaw'],
] as const)("a watch hears of another launcher's write after the database was %s", async (_, stop, resume) => {
  const { alice, anonymous, databaseUrl } = await startNetwork();
  const { url } = await startLauncher({ databaseUrl });
  const hot = '/v1/structured-data/hot?namespace=test-app';
  const before = await watch(url, hot);
  await cluster[stop]();
  const during = eventsOf(await openWatch(url, hot).finally(cluster[resume]));
  await recovery(anonymous);
  await update(alice).expect(200);
  for (const { reaches } of [before, during]) await reaches({ version: 1 });
  const listeners = () => runSql(databaseUrl, "SELECT FROM pg_stat_activity WHERE query LIKE 'LISTEN%'");
  await expect.poll(listeners, { timeout: 30_000 }).toHaveLength(1);
});

test('a launcher closes while its database is frozen', async () => {
  const { launcher } = await startNetwork();
  cluster.freeze();
  await expect(launcher.close().finally(cluster.thaw)).resolves.toBeUndefined();
});

test('connections that the server ends, idle or in the middle of a snapshot, are replaced', async () => {
  const { launcher, alice, anonymous } = await startNetwork();
  await alice
    .post('/nfs/file/app/large')
    .send(Buffer.alloc(9 << 20, 'eleven byte'))
    .expect(200);
  const snapshot = launcher.snapshot()[Symbol.asyncIterator]();
  await snapshot.next();
  await runSql(
    cluster.url,
    "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE application_name = 'safe-launcher'",
  );
  await expect(async () => {
    while (!(await snapshot.next()).done);
  }).rejects.toMatchObject({ errorCode: -19 });
  await recovery(anonymous);
  await alice.post(LIST).send('item').expect(201);
});

test('a server that is slow, but answers, is waited for', async () => {
  const { url: databaseUrl } = await createStore(cluster.url);
  // With no session the launcher does not poll, so only its health probes reach the server.
  const { anonymous } = await startLauncher({ databaseUrl });
  await runSql(
    databaseUrl,
    `CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(4); RETURN NULL; END';
     CREATE TRIGGER is_slow BEFORE DELETE OR TRUNCATE ON safe_launcher_entries EXECUTE FUNCTION dawdle()`,
  );
  await anonymous.post('/_admin/reset').expect(200);
});
