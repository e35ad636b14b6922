import { buffer } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createStore, runSql } from '../rig/postgres-cluster';
import { startPgBouncer, whyNo } from '../rig/proxies';
import { clientOf, refused, startLauncher } from '../support/launcher';
import { watch } from '../support/watch';
import { openStore, ownCluster, refusalOf } from './support';

const LIST = '/v1/appendable-data/list';

const cluster = ownCluster(whyNo('pgbouncer'));

/** An empty store, whose URLs name its schema in `options`. */
async function pooledStore(settings: Record<string, string>) {
  const { url: direct } = await createStore(cluster.url);
  const { url: pooled, stop } = await startPgBouncer(direct, settings);
  onTestFinished(stop);
  return { direct, pooled };
}

describe.each([
  { pool_mode: 'session', default_pool_size: '40', server_round_robin: '0' },
  { pool_mode: 'transaction', default_pool_size: '4', server_round_robin: '1' },
])('behind PgBouncer in $pool_mode mode', (settings) => {
  test("launchers start together, write, watch, reset and load, whatever the role's defaults", async () => {
    await runSql(cluster.url, "ALTER ROLE postgres SET default_transaction_isolation = 'serializable'");
    onTestFinished(async () => {
      await runSql(cluster.url, 'ALTER ROLE postgres RESET ALL');
    });
    const { direct, pooled } = await pooledStore(settings);
    const start = (databaseUrl: string) => startLauncher({ databaseUrl, logLevel: 'silent' });
    const [one, two, three] = await Promise.all([start(pooled), start(pooled), start(direct)]);
    const { token } = await one.as('alice');
    const apps = [one, two, three].map(({ url }) => clientOf(url, token));
    const { reaches } = await watch(two.url, `${LIST}?namespace=test-app`);
    await apps[0]!.put(LIST).expect(201);
    await reaches({ state: 'live' });
    await Promise.all(Array.from({ length: 30 }, (_, n) => apps[n % 3]!.post(LIST).send('item').expect(201)));

    const snapshot = await buffer(one.launcher.snapshot());
    await two.launcher.reset();
    expect((await three.launcher.records()).records).toEqual([]);
    await one.launcher.loadSnapshot(snapshot);
    expect((await apps[0]!.get(LIST).expect(200)).body.items).toHaveLength(30);
  });

  test('a frozen database is noticed by the probe, and the launcher recovers', async () => {
    const { pooled } = await pooledStore(settings);
    const { anonymous } = await startLauncher({ databaseUrl: pooled, logLevel: 'silent' });
    cluster.freeze();
    const { body } = await anonymous.get('/health').expect(refused(503, -19)).then().finally(cluster.thaw);
    expect(body.detail).toContain('the database does not answer');
    await expect.poll(async () => (await anonymous.get('/health')).status, { timeout: 30_000 }).toBe(200);
  });
});

test('session mode delivers notifications', async () => {
  const { direct, pooled } = await pooledStore({ pool_mode: 'session' });
  const { backend, warnings } = await openStore(pooled);
  const heard: unknown[] = [];
  backend.notifications!.listen((name) => heard.push(name));
  await expect.poll(() => heard).toEqual([undefined]);
  (await openStore(direct)).backend.notifications!.notify('news');
  await expect.poll(() => heard).toEqual([undefined, 'news']);
  expect(warnings).toEqual([]);
});

test('transaction mode leaves nothing in the server session, and warns that it cannot listen', async () => {
  const { pooled } = await pooledStore({ pool_mode: 'transaction', default_pool_size: '1' });
  const { backend, put, warnings } = await openStore(pooled);
  await put('key', 'value');
  await backend.replace([]);
  await backend.shrink();
  backend.notifications!.listen(() => undefined);
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/^LISTEN failed.*transaction mode/)]);
  const leftovers = `
    SELECT locktype FROM pg_locks WHERE locktype = 'advisory'
    UNION SELECT name FROM pg_prepared_statements
    UNION SELECT name FROM pg_settings WHERE source = 'session' AND name <> 'application_name'
    UNION SELECT relname FROM pg_class WHERE relpersistence = 't'
    UNION SELECT pg_listening_channels()`;
  expect(await runSql(pooled.replace(/\?.*/, ''), leftovers)).toEqual([]);
});

test('a pooler that drops `options` does not lead to another schema', async () => {
  const { direct, pooled } = await pooledStore({ pool_mode: 'transaction', ignore_startup_parameters: 'options' });
  await (await openStore(`${pooled}+--work_mem%3D8MB`)).put('key', 'value');
  expect(await (await openStore(direct)).keys()).toEqual(['key']);
});

test('statement mode is refused in one line', async () => {
  const { pooled } = await pooledStore({ pool_mode: 'statement' });
  expect(await refusalOf(pooled)).toMatch(/statement pooling mode/);
});
