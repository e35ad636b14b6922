import { encode } from '../../core/encoding';
import { type Backend, boundsOf, type Commit, type EntrySize, type Page, type StoreEntry } from '../backend';
import { BATCH_BYTES, BATCH_ENTRIES, inBatches, QUICK_BYTES } from './batches';
import { Connections } from './postgres-connections';
import { PostgresPeers } from './postgres-peers';
import { prepareSchema } from './postgres-schema';
import { Vacuum } from './postgres-vacuum';

// A statement with a name is parsed once for each connection.
const GET = { name: 'get', text: 'SELECT value FROM safe_launcher_entries WHERE key = $1' };
const COMMIT = { name: 'commit', text: 'SELECT safe_launcher_commit($1, $2, $3, $4) AS applied' };
const IN_RANGE = 'FROM safe_launcher_entries WHERE key >= $1 AND key < $2 AND key <> $3 ORDER BY key LIMIT $4';
const LIST = { name: 'list', text: `SELECT key, value ${IN_RANGE}` };
const SIZES = { name: 'sizes', text: `SELECT key, octet_length(value) AS size ${IN_RANGE}` };

const rangeOf = (prefix: string, { after, limit }: Page = {}): unknown[] => [...boundsOf(prefix, after), limit];

/** The lock comes before the view is fixed, since a view from before a TRUNCATE would find the table empty. */
const BEGIN_SCAN = `
  BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY;
  LOCK TABLE safe_launcher_entries IN ACCESS SHARE MODE`;

const NEXT_BATCH = `
  SELECT key, value FROM (
    SELECT key, value, sum(octet_length(value)) OVER (ORDER BY key) - octet_length(value) AS bytes_before
    FROM (SELECT key, value ${IN_RANGE}) AS page
  ) AS weighed WHERE bytes_before < ${BATCH_BYTES} ORDER BY key`;

/** Holds up no reader, and a scan that is under way keeps its view. The old rows stay until a vacuum. */
const DELETE_ALL = 'DELETE FROM safe_launcher_entries';

/** Drops the old files, but holds up readers until the new rows are in, and cannot while a scan is under way. */
const TRUNCATE_IF_FREE = `
  DO $$ BEGIN
    SET LOCAL lock_timeout = '100ms';
    TRUNCATE safe_launcher_entries;
  EXCEPTION WHEN lock_not_available OR insufficient_privilege THEN ${DELETE_ALL};
  END $$`;

const swap = (emptying: string): string => `
  BEGIN;
  LOCK TABLE safe_launcher_entries IN EXCLUSIVE MODE;
  ${emptying};
  INSERT INTO safe_launcher_entries SELECT key, value FROM staging;
  COMMIT`;

const BYTEA_TYPE = 17;
const NULL_LENGTH = 0xffff_ffff;

/** A `bytea[]` in PostgreSQL's binary form. pg would spell it in hex, at twice the size. */
const byteaArray = (values: readonly (Buffer | undefined)[]): Buffer =>
  encode((encoder) => {
    const dimensions = 1;
    const mayHoldNulls = 1;
    const firstIndex = 1;
    encoder.u32(dimensions).u32(mayHoldNulls).u32(BYTEA_TYPE).u32(values.length).u32(firstIndex);
    for (const value of values) {
      if (value) encoder.bytes(value);
      else encoder.u32(NULL_LENGTH);
    }
    return encoder;
  }, undefined);

const columnsOf = (map: Commit['writes']): [string[], Buffer] => [[...map.keys()], byteaArray([...map.values()])];

/** A store that several launchers share. It caches nothing, and a commit is one round trip. */
export class PostgresBackend implements Backend {
  readonly name = 'postgresql';
  readonly peers: PostgresPeers;

  private readonly vacuum: Vacuum;

  private constructor(private readonly connections: Connections) {
    this.peers = new PostgresPeers(connections);
    this.vacuum = new Vacuum(connections);
  }

  static async open(url: string): Promise<PostgresBackend> {
    const connections = new Connections(url);
    try {
      const connection = await connections.connect();
      await prepareSchema(connection.query);
      connection.close();
      return new PostgresBackend(connections);
    } catch (error) {
      await connections.close();
      throw error;
    }
  }

  async get(key: string): Promise<Buffer | undefined> {
    const [row] = await this.connections.query<{ value: Buffer }>({ ...GET, values: [key] });
    return row?.value;
  }

  list(prefix: string, page?: Page): Promise<StoreEntry[]> {
    return this.connections.query<StoreEntry>({ ...LIST, values: rangeOf(prefix, page) });
  }

  sizes(prefix: string, page?: Page): Promise<EntrySize[]> {
    return this.connections.query<EntrySize>({ ...SIZES, values: rangeOf(prefix, page) });
  }

  async commit({ checks, writes }: Commit): Promise<boolean> {
    const values = [...columnsOf(checks), ...columnsOf(writes)];
    const [row] = await this.connections.query<{ applied: boolean }>({ ...COMMIT, values });
    this.vacuum.note(writes);
    return row?.applied === true;
  }

  async *scan(prefix = ''): AsyncIterable<StoreEntry> {
    const connection = await this.connections.connect();
    try {
      await connection.query(BEGIN_SCAN);
      for (let after: string | undefined = ''; after !== undefined;) {
        const values = rangeOf(prefix, { after, limit: BATCH_ENTRIES });
        const batch: StoreEntry[] = await connection.query<StoreEntry>({ text: NEXT_BATCH, values });
        yield* batch;
        after = batch.at(-1)?.key;
      }
    } finally {
      connection.close();
    }
  }

  /** The entries gather in a temporary table, which goes with its connection however that ends. */
  async replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void> {
    const connection = await this.connections.connect();
    try {
      await connection.query('CREATE TEMPORARY TABLE staging (LIKE safe_launcher_entries INCLUDING STORAGE)');
      let bytes = 0;
      for await (const batch of inBatches(entries)) {
        for (const { key, value } of batch) bytes += key.length + value.length;
        await connection.query({
          text: 'INSERT INTO staging SELECT * FROM unnest($1::text[], $2::bytea[])',
          values: [batch.map(({ key }) => key), byteaArray(batch.map(({ value }) => value))],
        });
      }
      await connection.query(swap(bytes < QUICK_BYTES ? TRUNCATE_IF_FREE : DELETE_ALL));
      this.vacuum.afterReplace();
    } finally {
      connection.close();
    }
  }

  shrink(): Promise<void> {
    return this.vacuum.shrink();
  }

  async close(): Promise<void> {
    await this.peers.flush();
    await this.connections.close();
  }
}
