import { checkFormat, FORMAT_VERSION } from '../backend';
import type { Query } from './postgres-connections';

/** "SAFE": the advisory lock under which launchers that start together take turns. */
const SCHEMA_LOCK = 0x53414645;

/** Keys share this many locks (a power of two), so that no commit can fill the server's lock table. */
const KEY_LOCKS = 1024;

/**
 * A row lock cannot hold a key that is absent, so a commit takes advisory locks: shared for the keys that it only
 * checks, and exclusive for those that it writes. All take the table's lock first and the rest in ascending order, so
 * none can deadlock. Each later statement sees all that was committed before it, under `read committed`.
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

/** Makes the tables, in the first schema of the search path, unless they are there. A newer format is left untouched. */
export async function prepareSchema(query: Query): Promise<void> {
  // Held until the connection closes. The statements of `SCHEMA` go as one message, and so as one transaction.
  await query(`SELECT pg_advisory_lock(${SCHEMA_LOCK})`);
  const found = await query("SELECT WHERE to_regclass('safe_launcher_format') IS NOT NULL");
  if (found.length === 0) await query(SCHEMA);
  const [format] = await query<{ version: number }>('SELECT version FROM safe_launcher_format');
  if (!format) throw new Error('its table safe_launcher_format is empty');
  checkFormat(format.version);
  // Each format so far only adds to the one before, so the number is all that changes.
  if (format.version < FORMAT_VERSION) await query(`UPDATE safe_launcher_format SET version = ${FORMAT_VERSION}`);
}
