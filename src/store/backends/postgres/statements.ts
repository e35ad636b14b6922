import { randomBytes } from 'node:crypto';
import { escapeLiteral, type QueryConfig } from 'pg';
import { BATCH_BYTES } from '../batches';
import { BEGIN_WRITE } from './connections';
import type { Schemas } from './schema';

/** The statements of one reset or load, which form one transaction. */
interface Replacement {
  readonly begin: string;
  readonly stage: string;
  readonly swapSmall: string;
  readonly swapLarge: string;
}

/** The SQL of one store. It names the schema, because behind a pooler the session's search path may be anything. */
export interface Statements extends Readonly<Record<'get' | 'list' | 'sizes' | 'commit', QueryConfig>> {
  readonly table: string;
  readonly beginScan: string;
  readonly nextBatch: string;
  newReplacement(): Replacement;
}

/** A scan or a load may wait on a slow client, so only its wait for a lock has a time limit. */
const LONG_TRANSACTION = `
  SET LOCAL statement_timeout = 0; SET LOCAL idle_in_transaction_session_timeout = 0; SET LOCAL lock_timeout = '30s'`;

function replacementOf(table: string, stagingSchema: string): Replacement {
  const staging = `${stagingSchema}.safe_launcher_staging_${randomBytes(8).toString('hex')}`;
  // DELETE blocks no reader, and a running scan keeps its view. The old rows take space until a vacuum.
  const deleteAll = `DELETE FROM ${table}`;
  // TRUNCATE frees the space at once, but blocks readers until the commit, and cannot run during a scan.
  const truncateIfFree = `
    BEGIN
      SET LOCAL lock_timeout = '100ms';
      TRUNCATE ${table};
    EXCEPTION WHEN lock_not_available OR insufficient_privilege THEN ${deleteAll};
    END`;
  const swap = (emptying: string): string => `
    LOCK TABLE ${table} IN EXCLUSIVE MODE;
    ${emptying};
    INSERT INTO ${table} SELECT key, value FROM ${staging};
    DROP TABLE ${staging};
    COMMIT`;
  return {
    begin: `${BEGIN_WRITE}; ${LONG_TRANSACTION};
      CREATE ${stagingSchema === 'pg_temp' ? 'TEMPORARY' : 'UNLOGGED'} TABLE ${staging} (key text, value bytea);
      ALTER TABLE ${staging} ALTER value SET STORAGE EXTERNAL`,
    stage: `INSERT INTO ${staging} SELECT * FROM unnest($1::text[], $2::bytea[])`,
    swapSmall: swap(`DO ${escapeLiteral(truncateIfFree)}`),
    swapLarge: swap(deleteAll),
  };
}

export function statementsFor({ store, staging }: Schemas): Statements {
  const table = `${store}.safe_launcher_entries`;
  const inRange = `FROM ${table} WHERE key >= $1 AND key < $2 AND key <> $3 ORDER BY key LIMIT $4`;
  return {
    table,
    get: { name: 'get', text: `SELECT value FROM ${table} WHERE key = $1` },
    list: { name: 'list', text: `SELECT key, value ${inRange}` },
    sizes: { name: 'sizes', text: `SELECT key, octet_length(value) AS size ${inRange}` },
    commit: { name: 'commit', text: `SELECT ${store}.safe_launcher_commit($1, $2, $3, $4) AS applied` },
    // Lock before the view is fixed, because a view from before a TRUNCATE would see an empty table.
    beginScan: `
      BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${LONG_TRANSACTION};
      LOCK TABLE ${table} IN ACCESS SHARE MODE`,
    nextBatch: `
      SELECT key, value FROM (
        SELECT key, value, sum(octet_length(value)) OVER (ORDER BY key) - octet_length(value) AS bytes_before
        FROM (SELECT key, value ${inRange}) AS page
      ) AS weighed WHERE bytes_before < ${BATCH_BYTES} ORDER BY key`,
    newReplacement: () => replacementOf(table, staging),
  };
}
