import { escapeIdentifier } from 'pg';
import type { Warn } from '../../../core/logger';
import { checkFormat, FORMAT_VERSION } from '../../kv/backend';
import { RUNTIME } from '../../kv/store';
import { BEGIN_SHORT_WRITE, type Query } from './connections';
import { namesIn, optionsFor } from './search-path';

/**
 * "SAFE" in ASCII. With a hash of the schema's name, it forms the advisory lock that serialises starting launchers. A
 * two-number lock never conflicts with the one-number lock that an earlier release may have left in a pooler.
 */
const SCHEMA_LOCK = 0x53414645;

/** Keys share this many locks (a power of two), so that no commit can fill the server's lock table. */
const KEY_LOCKS = 1024;

/**
 * A row lock cannot cover an absent key, so a commit takes advisory locks: shared for the keys that it only checks, and
 * exclusive for those that it writes. Every commit locks the table first and the keys in ascending order, so commits
 * cannot deadlock. Under `read committed`, the statements after the locks see every earlier commit.
 */
const COMMIT_FUNCTION = `
  CREATE FUNCTION safe_launcher_commit(checked text[], expected bytea[], written text[], contents bytea[])
  RETURNS boolean LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan SET enable_seqscan = off AS $$
  DECLARE
    space CONSTANT integer := 'safe_launcher_entries'::regclass::oid::integer;
    stripe record;
    content bytea;
    place integer := 0;
  BEGIN
    LOCK TABLE safe_launcher_entries IN ROW EXCLUSIVE MODE;
    FOR stripe IN
      SELECT hashtext(key) & ${KEY_LOCKS - 1} AS id, max(n) > cardinality(checked) AS is_written
      FROM unnest(checked || written) WITH ORDINALITY AS keys (key, n) GROUP BY 1 ORDER BY 1
    LOOP
      IF stripe.is_written THEN PERFORM pg_advisory_xact_lock(space, stripe.id);
      ELSE PERFORM pg_advisory_xact_lock_shared(space, stripe.id);
      END IF;
    END LOOP;

    IF EXISTS (
      SELECT FROM unnest(checked, expected) AS checks (key, value)
      WHERE checks.value IS DISTINCT FROM (SELECT value FROM safe_launcher_entries WHERE key = checks.key)
    ) THEN RETURN false;
    END IF;

    FOREACH content IN ARRAY contents LOOP
      place := place + 1;
      IF content IS NULL THEN DELETE FROM safe_launcher_entries WHERE key = written[place];
      ELSE
        INSERT INTO safe_launcher_entries VALUES (written[place], content)
        ON CONFLICT (key) DO UPDATE SET value = excluded.value;
      END IF;
    END LOOP;
    RETURN true;
  END $$`;

/** The collation "C" orders keys by their bytes. Large values are mostly encrypted, so none is compressed. */
const SCHEMA = `
  CREATE TABLE safe_launcher_format (version integer NOT NULL);
  INSERT INTO safe_launcher_format VALUES (${FORMAT_VERSION});
  CREATE TABLE safe_launcher_entries (key text COLLATE "C" PRIMARY KEY, value bytea NOT NULL);
  ALTER TABLE safe_launcher_entries ALTER value SET STORAGE EXTERNAL;
  ${COMMIT_FUNCTION}`;

const SCHEMAS = `
  SELECT name, nspname AS found, has_schema_privilege(pg_namespace.oid, 'USAGE') AS usable,
    EXISTS (
      SELECT FROM pg_class WHERE relnamespace = pg_namespace.oid AND relname = 'safe_launcher_format'
    ) AS "hasStore"
  FROM unnest($1::text[]) WITH ORDINALITY AS path (name, place)
  LEFT JOIN pg_namespace ON nspname = CASE name WHEN '$user' THEN current_user ELSE name::name END
  ORDER BY place`;

interface SchemaRow {
  readonly name: string;
  readonly found: string | null;
  readonly usable: boolean | null;
  readonly hasStore: boolean;
}

const PRIVILEGES = `
  SELECT current_user AS role,
    ARRAY(
      SELECT privilege FROM unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) AS privilege
      WHERE NOT has_table_privilege('safe_launcher_entries', privilege)
    ) AS missing,
    has_function_privilege('safe_launcher_commit(text[], bytea[], text[], bytea[])', 'EXECUTE') AS "mayCommit",
    has_database_privilege(current_database(), 'TEMP') AS "hasTemp",
    has_schema_privilege(current_schema(), 'CREATE') AS "mayCreate"`;

interface Privileges {
  readonly role: string;
  readonly missing: string[];
  readonly mayCommit: boolean;
  readonly hasTemp: boolean;
  readonly mayCreate: boolean;
}

/** The schemas that a store uses. The names are quoted for SQL. */
export interface Schemas {
  readonly store: string;
  /** Where a reset or a load may create its staging table. */
  readonly staging: string;
}

async function schemasIn(query: Query, searchPath: string | undefined): Promise<SchemaRow[]> {
  const [session] = await query<{ search_path: string }>('SHOW search_path');
  const names = namesIn(searchPath ?? session?.search_path ?? '');
  const rows = await query<SchemaRow>({ text: SCHEMAS, values: [names] });
  // The default path is `"$user", public`, and few roles have a schema of their own.
  return rows.filter(({ name, usable }) => name !== '$user' || usable);
}

/** Throws if the first schema is unusable. PostgreSQL would use the next, where a reset could wipe another network. */
function usableName(first: SchemaRow | undefined): string {
  if (!first) throw new Error('the search path has no schema to keep the store in');
  const subject = `the schema ${escapeIdentifier(first.name)}, which is first in the search path`;
  if (first.found === null) throw new Error(`${subject}, does not exist: create it`);
  if (!first.usable) throw new Error(`the role lacks USAGE on ${subject}`);
  return first.found;
}

async function createOrUpgrade(query: Query, schema: string): Promise<void> {
  await query({ text: `SELECT pg_advisory_xact_lock(${SCHEMA_LOCK}, hashtext($1))`, values: [schema] });
  // Another launcher may have made the tables during the wait for the lock.
  const [latest] = await query<SchemaRow>({ text: SCHEMAS, values: [[schema]] });
  if (!latest?.hasStore) await query(SCHEMA);
  const [format] = await query<{ version: number }>('SELECT version FROM safe_launcher_format');
  if (!format) throw new Error('its table safe_launcher_format is empty');
  checkFormat(format.version);
  // Each format so far only extends the previous one, so an upgrade changes only the version number.
  if (format.version < FORMAT_VERSION) await query(`UPDATE safe_launcher_format SET version = ${FORMAT_VERSION}`);
}

/** Throws if the role's writes or resets would fail later. Returns the schema to use for staging tables. */
async function checkPrivileges(query: Query, schema: string): Promise<string> {
  const [{ role, missing, mayCommit, hasTemp, mayCreate }] = (await query<Privileges>(PRIVILEGES)) as [Privileges];
  const lacks = (what: string): Error => new Error(`the role ${escapeIdentifier(role)} lacks ${what}`);
  if (missing.length > 0) throw lacks(`${missing.join(', ')} on the table ${schema}.safe_launcher_entries`);
  if (!mayCommit) throw lacks(`EXECUTE on the function ${schema}.safe_launcher_commit`);
  if (hasTemp) return 'pg_temp';
  if (mayCreate) return schema;
  throw lacks(`both TEMP on the database and CREATE on the schema ${schema}, and a reset needs one of them`);
}

async function warnOfOtherNetworks(query: Query, schema: string, later: SchemaRow[], warn: Warn): Promise<void> {
  const others = later.flatMap(({ found, hasStore }) => (hasStore && found !== null && found !== schema ? found : []));
  if (others.length === 0) return;
  const text = 'SELECT FROM safe_launcher_entries WHERE NOT starts_with(key, $1) LIMIT 1';
  if ((await query({ text, values: [`${RUNTIME}/`] })).length > 0) return;
  for (const other of others) {
    warn(
      `The launcher uses the schema ${escapeIdentifier(schema)}, which is first in the search path and is empty. ` +
        `The schema ${escapeIdentifier(other)} holds a network: to use that one, ` +
        `put ?${optionsFor(other)} in the database URL.`,
    );
  }
}

/**
 * Creates or upgrades the store in the first schema of `searchPath`, or else of the session's search path. It runs as
 * one transaction, so a start that fails or is killed changes nothing and leaves no lock.
 */
export async function prepareSchema(query: Query, searchPath: string | undefined, warn: Warn): Promise<Schemas> {
  await query(BEGIN_SHORT_WRITE);
  const [first, ...later] = await schemasIn(query, searchPath);
  const schema = usableName(first);
  const store = escapeIdentifier(schema);
  await query(`SET LOCAL search_path = ${store}, pg_temp`);
  await createOrUpgrade(query, schema);
  const staging = await checkPrivileges(query, store);
  await warnOfOtherNetworks(query, schema, later, warn);
  await query('COMMIT');
  return { store, staging };
}
