import { encode } from '../../../core/encoding';
import { reasonOf } from '../../../core/errors';
import type { Warn } from '../../../core/logger';
import {
  type Backend,
  boundsOf,
  type Commit,
  type EntrySize,
  type EntryStream,
  type PageRange,
  type StoreEntry,
} from '../../kv/backend';
import { BATCH_ENTRIES, inBatches, QUICK_BYTES } from '../batches';
import { ConnectionPool } from './connections';
import { PostgresNotifications } from './notifications';
import { readParameters } from './parameters';
import { prepareSchema, type Schemas } from './schema';
import { type Statements, statementsFor } from './statements';
import { databaseTargetOf } from './target';
import { Vacuum } from './vacuum';

const rangeOf = (prefix: string, { after, limit }: PageRange = {}): unknown[] => [...boundsOf(prefix, after), limit];

const BYTEA_TYPE = 17;
const NULL_LENGTH = 0xffff_ffff;

/** Encodes a `bytea[]` in PostgreSQL's binary format. pg would send it as hex, at twice the size. */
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

/** A store that several launchers share. It caches nothing, and on a direct connection a commit is one round trip. */
export class PostgresBackend implements Backend {
  readonly name = 'postgresql';
  readonly notifications: PostgresNotifications;

  private readonly sql: Statements;
  private readonly vacuum: Vacuum;

  private constructor(
    private readonly connections: ConnectionPool,
    schemas: Schemas,
    warn: Warn,
  ) {
    /** Warns only of a background task's first failure, since one outage causes many different errors. */
    function warnOnFailure(consequence: string): (error: unknown) => void {
      let hasWarned = false;
      return (error) => {
        if (!hasWarned && !connections.isClosed) warn(`${consequence}: ${reasonOf(error)}`);
        hasWarned = true;
      };
    }
    connections.useSchema(schemas.store);
    this.sql = statementsFor(schemas);
    this.notifications = new PostgresNotifications(connections, {
      listen: warnOnFailure("LISTEN failed, so watches find other launchers' changes by polling"),
      notify: warnOnFailure('NOTIFY failed, so watches at other launchers may learn of a change late'),
    });
    const onVacuumFailure = warnOnFailure("VACUUM failed, so freed room waits for the server's own vacuum");
    this.vacuum = new Vacuum(connections, this.sql.table, onVacuumFailure);
  }

  static async open(url: string, warn: Warn): Promise<PostgresBackend> {
    const target = databaseTargetOf(readParameters(url, warn));
    const connections = new ConnectionPool(target);
    try {
      const connection = await connections.connectFirst();
      const schemas = await prepareSchema(connection.query, target.searchPath, warn);
      connection.close();
      return new PostgresBackend(connections, schemas, warn);
    } catch (error) {
      await connections.close();
      throw error;
    }
  }

  async get(key: string): Promise<Buffer | undefined> {
    const [row] = await this.connections.query<{ value: Buffer }>({ ...this.sql.get, values: [key] });
    return row?.value;
  }

  list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    return this.connections.query<StoreEntry>({ ...this.sql.list, values: rangeOf(prefix, page) });
  }

  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return this.connections.query<EntrySize>({ ...this.sql.sizes, values: rangeOf(prefix, page) });
  }

  async commit({ checks, writes }: Commit): Promise<boolean> {
    const values = [...columnsOf(checks), ...columnsOf(writes)];
    const [row] = await this.connections.write<{ applied: boolean }>({ ...this.sql.commit, values });
    this.vacuum.countWrites(writes);
    return row?.applied === true;
  }

  async *scan(prefix = ''): AsyncIterable<StoreEntry> {
    const connection = await this.connections.connect();
    try {
      await connection.query(this.sql.beginScan);
      for (let after: string | undefined = ''; after !== undefined;) {
        const values = rangeOf(prefix, { after, limit: BATCH_ENTRIES });
        const batch: StoreEntry[] = await connection.query<StoreEntry>({ text: this.sql.nextBatch, values });
        yield* batch;
        after = batch.at(-1)?.key;
      }
      // A pooler would close a server connection that is left in a transaction.
      await connection.query('COMMIT');
    } finally {
      connection.close();
    }
  }

  /** Collects the entries in a staging table, which is gone after the transaction, whether that commits or fails. */
  async replace(entries: EntryStream): Promise<void> {
    const connection = await this.connections.connect();
    try {
      const replacement = this.sql.newReplacement();
      await connection.query(replacement.begin);
      let bytes = 0;
      for await (const batch of inBatches(entries)) {
        for (const { key, value } of batch) bytes += key.length + value.length;
        await connection.query({
          text: replacement.stage,
          values: [batch.map(({ key }) => key), byteaArray(batch.map(({ value }) => value))],
        });
      }
      await connection.query(bytes < QUICK_BYTES ? replacement.swapSmall : replacement.swapLarge);
      this.vacuum.afterReplace();
    } finally {
      connection.close();
    }
  }

  shrink(): Promise<void> {
    return this.vacuum.shrink();
  }

  async close(): Promise<void> {
    await this.notifications.flush();
    await this.connections.close();
  }
}
