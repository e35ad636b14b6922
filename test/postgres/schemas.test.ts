import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { FORMAT_VERSION } from '../../src/store/kv/backend';
import { runSql } from '../rig/postgres-cluster';
import { holdSession, openStore, ownCluster, refusalOf } from './support';

const cluster = ownCluster();

/** A new database and a new role, which has no privilege of its own. `$role` in SQL stands for its name. */
async function newDatabase(setUp = '') {
  const name = `t${randomBytes(6).toString('hex')}`;
  await runSql(cluster.url, `CREATE DATABASE ${name}`);
  const admin = Object.assign(new URL(cluster.url), { pathname: name }).href;
  const sql = (text: string) => runSql(admin, text.replaceAll('$role', name));
  await sql(`CREATE ROLE $role LOGIN PASSWORD 'hunter2'; ${setUp}`);
  return { admin, sql, user: Object.assign(new URL(admin), { username: name, password: 'hunter2' }).href };
}

const withPath = (url: string, path: string) => `${url}?options=${encodeURIComponent(`-c search_path=${path}`)}`;

describe('the search path', () => {
  test.each(['in the URL', 'of the database'])('%s selects its first schema alone', async (place) => {
    const { admin, sql } = await newDatabase('CREATE SCHEMA team');
    const shared = await openStore(admin);
    await shared.put('shared', 'kept');
    if (place !== 'in the URL') await sql('ALTER DATABASE $role SET search_path = team, public');
    const url = place === 'in the URL' ? withPath(admin, 'Team,public') : admin;

    const team = await openStore(url);
    expect(team.warnings).toEqual([expect.stringMatching(/"team".*empty.*"public".*\?options=--search_path%3Dpublic/)]);
    await team.backend.replace([{ key: 'runtime/era', value: Buffer.from('') }]);
    expect((await openStore(url)).warnings).toEqual(team.warnings);
    await team.put('team', 'own');
    expect(await team.keys()).toEqual(['runtime/era', 'team']);
    expect(await shared.keys()).toEqual(['shared']);
    expect((await openStore(url)).warnings).toEqual([]);
  });

  test('may name a schema that needs quoting, and the warning gives a URL that reaches it', async () => {
    const { admin } = await newDatabase(String.raw`CREATE SCHEMA "A ""b"", $$ 'c' \"`);
    const path = String.raw`"A\ ""b"",\ $$\ 'c'\ \\"`;
    const odd = await openStore(withPath(admin, path));
    await odd.backend.replace([{ key: 'loaded', value: Buffer.from('') }]);
    await odd.put('written', '');
    const { warnings } = await openStore(withPath(admin, `public,${path}`));
    const advised = await openStore(admin + /\?options=\S+/.exec(warnings[0]!)![0]);
    expect(await advised.keys()).toEqual(['loaded', 'written']);
  });

  test('is refused if its first schema is missing or forbidden', async () => {
    const { admin, user, sql } = await newDatabase('CREATE SCHEMA team; GRANT ALL ON SCHEMA public TO $role');
    expect(await refusalOf(withPath(admin, 'taem,public'))).toMatch(/"taem".*does not exist/);
    expect(await refusalOf(withPath(user, 'team,public'))).toMatch(/lacks USAGE on the schema "team"/);
    expect(await refusalOf(withPath(admin, 'pg_temp'))).toMatch(/has no schema/);
    expect(await sql("SELECT FROM pg_class WHERE relname LIKE 'safe%'")).toEqual([]);
  });

  test('skips pg_temp and a missing "$user", and a launcher stays in its schema when that appears', async () => {
    const { admin, sql } = await newDatabase();
    const early = await openStore(admin);
    await (await openStore(withPath(admin, 'pg_temp,public'))).put('first', '');
    await sql('CREATE SCHEMA postgres');
    const late = await openStore(admin);
    await early.put('second', '');
    expect(await early.keys()).toEqual(['first', 'second']);
    expect(await late.keys()).toEqual([]);
  });
});

describe('a role', () => {
  const MEMBER = `
    GRANT SELECT ON safe_launcher_format TO $role;
    GRANT SELECT, INSERT, UPDATE, DELETE ON safe_launcher_entries TO $role`;

  test('without TEMP can reset and load, and leaves no staging table', async () => {
    const { user, sql } = await newDatabase(
      'REVOKE TEMP ON DATABASE $role FROM PUBLIC; GRANT CREATE ON SCHEMA public TO $role',
    );
    const { backend, put, keys } = await openStore(user);
    await put('old', '');
    await backend.replace([{ key: 'new', value: Buffer.from('') }]);
    expect(await keys()).toEqual(['new']);
    expect(await sql("SELECT FROM pg_class WHERE relname LIKE '%staging%'")).toEqual([]);
  });

  test.each([
    ['REVOKE INSERT, DELETE ON safe_launcher_entries FROM $role', /lacks INSERT, DELETE on the table "public"\./],
    ['REVOKE EXECUTE ON FUNCTION safe_launcher_commit FROM PUBLIC', /lacks EXECUTE on the function/],
    ['REVOKE TEMP ON DATABASE $role FROM PUBLIC', /lacks both TEMP on the database and CREATE on the schema/],
    ['ALTER ROLE $role SET default_transaction_read_only = on', /read-only, because default_transaction_read_only/],
  ])('is refused at start, with nothing upgraded, after %s', async (change, cause) => {
    const { admin, user, sql } = await newDatabase();
    await openStore(admin);
    await sql(`${MEMBER}; GRANT UPDATE ON safe_launcher_format TO $role; UPDATE safe_launcher_format SET version = 1`);
    await sql(change);
    expect(await refusalOf(user)).toMatch(cause);
    expect(await sql('SELECT version FROM safe_launcher_format')).toEqual([{ version: 1 }]);
  });

  test('that does not own the table can reset, and is warned once that it cannot vacuum', async () => {
    const { admin, user, sql } = await newDatabase();
    await openStore(admin);
    await sql(MEMBER);
    const { backend, warnings } = await openStore(user);
    for (let round = 0; round < 2; round++) await backend.replace([]).then(() => backend.shrink());
    expect(warnings).toEqual([expect.stringMatching(/^VACUUM failed.*safe_launcher_entries/)]);
  });

  test('that can neither listen nor notify is warned once of each, and its writes go on', async () => {
    const { user, sql } = await newDatabase(
      'GRANT CREATE ON SCHEMA public TO $role; REVOKE EXECUTE ON FUNCTION pg_notify FROM PUBLIC',
    );
    const { backend, warnings, put } = await openStore(user);
    await put('first', '');
    await sql('ALTER ROLE $role NOLOGIN');
    backend.notifications!.listen(() => undefined);
    await expect.poll(() => warnings).toEqual([expect.stringMatching(/^LISTEN failed.*not permitted to log in/)]);
    await sql('ALTER ROLE $role LOGIN');
    for (const name of ['one', 'two']) backend.notifications!.notify(name);
    await expect.poll(() => warnings.slice(1)).toEqual([expect.stringMatching(/^NOTIFY failed.*pg_notify/)]);
    expect(await put('second', '')).toBe(true);
    await backend.close();
    expect(warnings).toHaveLength(2);
  });
});

describe('a start', () => {
  test('is not held up by the session lock that an earlier release left behind', async () => {
    const { admin, sql } = await newDatabase();
    await holdSession(admin, 'SELECT pg_advisory_lock(1396786757)');
    await openStore(admin);
    expect(await sql('SELECT version FROM safe_launcher_format')).toEqual([{ version: FORMAT_VERSION }]);
  });

  test('gives up on a lock that another session holds, and says so', async () => {
    const { admin } = await newDatabase();
    await openStore(admin);
    await holdSession(admin, 'BEGIN; LOCK safe_launcher_format');
    expect(await refusalOf(admin)).toMatch(/another session has held a lock/);
  });
});
