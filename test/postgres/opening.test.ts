import { join } from 'node:path';
import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { createLauncher } from '../../src';
import { FORMAT_VERSION } from '../../src/store/kv/backend';
import { runSql } from '../rig/postgres-cluster';
import { refused, startLauncher } from '../support/launcher';
import { PROJECT_ROOT } from '../support/scratch';
import { freshDatabase } from '../support/store-options';

const failureOf = (databaseUrl: string) =>
  createLauncher({ databaseUrl }).then(
    (launcher) => launcher.close().then(() => 'It started'),
    (error: unknown) => inspect(error, { depth: null }),
  );

test('launchers that start together create the schema once', async () => {
  const databaseUrl = await freshDatabase();
  await Promise.all(Array.from({ length: 6 }, () => startLauncher({ databaseUrl })));
  expect(await runSql(databaseUrl, 'SELECT version FROM safe_launcher_format')).toEqual([{ version: FORMAT_VERSION }]);
});

test('launchers that start together on a store of format 1 raise its number, and keep its content', async () => {
  const databaseUrl = await freshDatabase();
  const load = join(PROJECT_ROOT, 'test', 'fixtures', 'format-1', 'store.snapshot');
  await (await startLauncher({ databaseUrl, load })).launcher.close();
  // The tables and the function are those of format 1, which had no generation key.
  await runSql(
    databaseUrl,
    "DELETE FROM safe_launcher_entries WHERE key LIKE 'runtime/%'; UPDATE safe_launcher_format SET version = 1",
  );
  const started = await Promise.all([1, 2, 3].map(() => startLauncher({ databaseUrl })));
  expect(await runSql(databaseUrl, 'SELECT version FROM safe_launcher_format')).toEqual([{ version: FORMAT_VERSION }]);
  for (const { anonymous } of started) await anonymous.get('/dns/www/fixture/index.html').expect(200, '<h1>Hello</h1>');
});

test('a newer format is refused by name and left untouched', async () => {
  const url = await freshDatabase();
  await runSql(url, 'CREATE TABLE safe_launcher_format AS SELECT 7 AS version');
  expect(await failureOf(url)).toMatch(/PostgreSQL database: it has format version 7/);
  expect(
    await runSql(url, "SELECT version, to_regclass('safe_launcher_entries') AS entries FROM safe_launcher_format"),
  ).toEqual([{ version: 7, entries: null }]);
});

test('a refusal by the server gives its reason and not the password', async () => {
  const url = Object.assign(new URL(await freshDatabase()), { username: 'nobody', password: 'hunter2' });
  const failure = await failureOf(url.href);
  expect(failure).toMatch(/Cannot use the store in the PostgreSQL database: .*"nobody"/);
  expect(failure).not.toContain('hunter2');
});

test.each([
  '',
  'hunter2',
  'mysql://me:hunter2@127.0.0.1/db',
  'postgres://me:1/hunter2@127.0.0.1/db',
  'postgres://me:1#hunter2@127.0.0.1/db',
  'postgres://me:1?hunter2@127.0.0.1/db',
])('the URL "%s" is refused without being repeated', async (url) => {
  const failure = await failureOf(url);
  expect(failure).toContain('--database-url must be like');
  expect(failure).not.toContain('hunter2');
});

test("writes are right under a server's other defaults", async () => {
  const url = new URL(await freshDatabase());
  const defaults = '--default_transaction_isolation=serializable --bytea_output=escape';
  url.searchParams.set('options', `${url.searchParams.get('options')} ${defaults}`);
  const start = async () => (await startLauncher({ databaseUrl: url.href })).as('alice');
  const apps = await Promise.all([start(), start()]);
  await apps[0].put('/v1/appendable-data/list').expect(201);
  await Promise.all(
    Array.from({ length: 20 }, (_, n) => apps[n % 2]!.post('/v1/appendable-data/list').send('item').expect(201)),
  );
  expect((await apps[1].get('/v1/appendable-data/list')).body.items).toHaveLength(20);
});

test("the server's report of a full disk is NetworkFull, and reads go on", async () => {
  const databaseUrl = await freshDatabase();
  const alice = await (await startLauncher({ databaseUrl })).as('alice');
  await runSql(
    databaseUrl,
    `CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
     CREATE TRIGGER is_full BEFORE INSERT ON safe_launcher_entries EXECUTE FUNCTION refuse()`,
  );
  await alice.put('/v1/structured-data/note').send('text').expect(refused(503, -28));
  await alice.get('/v1/structured-data/note').expect(refused(404, -18));
});
