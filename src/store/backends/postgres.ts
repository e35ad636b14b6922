import { encode } from '../../core/encoding';
import { type Backend, type Commit, endOf, type Page, type StoreEntry } from '../backend';
import { BATCH_BYTES, BATCH_ENTRIES, inBatches } from './batches';
import { Connections } from './postgres-connections';
import { prepareSchema } from './postgres-schema';

// A statement with a name is parsed once for each connection.
const GET = { name: 'get', text: 'SELECT value FROM safe_launcher_entries WHERE key = $1' };
const COMMIT = { name: 'commit', text: 'SELECT safe_launcher_commit($1, $2, $3, $4) AS applied' };
const LIST = {
  name: 'list',
  text: 'SELECT key, value FROM safe_launcher_entries WHERE key >= $1 AND key < $2 AND key <> $3 ORDER BY key LIMIT $4',
};

const NEXT_BATCH = `
  SELECT key, value FROM (
    SELECT key, value, sum(octet_length(value)) OVER (ORDER BY key) - octet_length(value) AS bytes_before
    FROM (SELECT key, value FROM safe_launcher_entries WHERE key > $1 ORDER BY key LIMIT ${BATCH_ENTRIES}) AS page
  ) AS weighed WHERE bytes_before < ${BATCH_BYTES} ORDER BY key`;

/** Unlike TRUNCATE, this holds up no reader, and a scan that is under way keeps its view. */
const SWAP = `
  BEGIN;
  LOCK TABLE safe_launcher_entries IN EXCLUSIVE MODE;
  DELETE FROM safe_launcher_entries;
  INSERT INTO safe_launcher_entries SELECT key, value FROM staging;
  COMMIT`;

const BYTEA_TYPE = 17;
const NULL_LENGTH = 0xffff_ffff;

/** A `bytea[]` in PostgreSQL's binary form. pg would spell it in hex, at twice the size. */
const byteaArray = (values: readonly (Buffer | undefined)[]): Buffer =>
  encode((encoder) => {
    const [dimensions, mayHoldNulls, firstIndex] = [1, 1, 1];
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

  private constructor(private readonly connections: Connections) {}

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

  list(prefix: string, { after = '', limit }: Page = {}): Promise<StoreEntry[]> {
    const values = [after > prefix ? after : prefix, endOf(prefix), after, limit];
    return this.connections.query<StoreEntry>({ ...LIST, values });
  }

  async commit({ checks, writes }: Commit): Promise<boolean> {
    const values = [...columnsOf(checks), ...columnsOf(writes)];
    const [row] = await this.connections.query<{ applied: boolean }>({ ...COMMIT, values });
    return row?.applied === true;
  }

  async *scan(): AsyncIterable<StoreEntry> {
    const connection = await this.connections.connect();
    try {
      await connection.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
      for (let after: string | undefined = ''; after !== undefined;) {
        const batch: StoreEntry[] = await connection.query<StoreEntry>({ text: NEXT_BATCH, values: [after] });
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
      for await (const batch of inBatches(entries)) {
        await connection.query({
          text: 'INSERT INTO staging SELECT * FROM unnest($1::text[], $2::bytea[])',
          values: [batch.map(({ key }) => key), byteaArray(batch.map(({ value }) => value))],
        });
      }
      await connection.query(SWAP);
    } finally {
      connection.close();
    }
  }

  close(): Promise<void> {
    return this.connections.close();
  }
}
