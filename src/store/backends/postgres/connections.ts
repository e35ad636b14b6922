import { type Client, type ClientBase, DatabaseError, Pool, type QueryConfig, type QueryResultRow } from 'pg';
import { reasonOf } from '../../../core/errors';
import { storeFull } from '../../kv/backend';
import { Connector, ignore, CheckedClient } from './connector';
import type { DatabaseTarget } from './target';
import { Watchdog } from './watchdog';

export type Query = <Row extends QueryResultRow>(query: string | QueryConfig) => Promise<Row[]>;

/** A connection outside the pool, for work that may wait on a slow client. Closing it rolls back its transaction. */
export interface DedicatedConnection {
  readonly query: Query;
  readonly events: Pick<Client, 'on' | 'once'>;
  readonly isDirect: boolean;
  close(): void;
}

const POOL_SIZE = 10;
/** pg has no timeout by default. This one ends a wait on a dead connection to a server that is otherwise alive. */
const TIMEOUT_MS = 15_000;
const LOCK_TIMEOUT = "lock_timeout = '5s'";

const DISK_FULL = '53100';
const LOCK_NOT_AVAILABLE = '55P03';

const syncCommits = (isLocal: boolean): string =>
  `SELECT set_config('synchronous_commit', 'on', ${String(isLocal)}) WHERE current_setting('synchronous_commit') = 'off'`;

/** Begins a write transaction with the settings that the backend needs, whatever the server's or role's defaults. */
export const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; ${syncCommits(true)}`;

/** The server ends this transaction if the launcher stalls, so that its locks do not block others for long. */
export const BEGIN_SHORT_WRITE = `${BEGIN_WRITE};
  SET LOCAL ${LOCK_TIMEOUT}; SET LOCAL idle_in_transaction_session_timeout = ${TIMEOUT_MS}`;

/** Sets isolation, durability and lock timeout for a whole session, so that a commit takes one round trip. */
const DIRECT_POOL_SETTINGS = `
  SET default_transaction_isolation = 'read committed'; ${syncCommits(false)}; SET ${LOCK_TIMEOUT}`;

function rethrowExplained(error: unknown): never {
  if (error instanceof DatabaseError && error.code === DISK_FULL) {
    throw storeFull('The disk that holds the database is full: free some room, and try again.', error);
  }
  if (error instanceof DatabaseError && error.code === LOCK_NOT_AVAILABLE) {
    throw new Error('another session has held a lock on the store for too long: pg_locks shows which', {
      cause: error,
    });
  }
  // When every address of a host refuses, Node throws an `AggregateError` with an empty message.
  if (error instanceof AggregateError) throw new Error(error.errors.map(reasonOf).join(', '), { cause: error });
  throw error;
}

/** pg's types do not reflect the client class that a pool was configured with. */
function asCheckedClient(client: ClientBase): CheckedClient {
  if (client instanceof CheckedClient) return client;
  throw new TypeError('The pool made a client that is not a Session');
}

/** pg prepares a named statement once per session. That does not work behind a pooler, so the name is dropped there. */
async function run<Row extends QueryResultRow>(session: CheckedClient, query: string | QueryConfig): Promise<Row[]> {
  const statement = session.isDirect || typeof query === 'string' ? query : { ...query, name: undefined };
  return (await session.query<Row>(statement)).rows;
}

/** Owns all connections to one database. Calls fail quickly while the server is down, and reconnect as needed. */
export class ConnectionPool {
  isClosed = false;

  private readonly connector: Connector;
  private readonly watchdog = new Watchdog({ probe: () => this.probe(), disconnectAll: () => this.disconnectAll() });
  private pool: Pool | undefined;
  private search: Promise<void> | undefined;
  private searchPath = 'DEFAULT';

  constructor(private readonly target: DatabaseTarget) {
    this.connector = new Connector(target);
  }

  /** Sets the search path, which the commit function needs to find its table. `schema` must already be quoted. */
  useSchema(schema: string): void {
    this.searchPath = `${schema}, pg_temp`;
  }

  /** Runs one statement, as a transaction of its own, on a pooled connection. */
  readonly query: Query = <Row extends QueryResultRow>(query: string | QueryConfig) =>
    this.withPooled((session) => run<Row>(session, query));

  /** Like `query`, for a statement that writes to the store. */
  readonly write: Query = <Row extends QueryResultRow>(query: string | QueryConfig) =>
    this.withPooled(async (session) => {
      if (session.isDirect) return run<Row>(session, query);
      await session.query(`${BEGIN_SHORT_WRITE}; SET LOCAL search_path = ${this.searchPath}`);
      const rows = await run<Row>(session, query);
      await session.query('COMMIT');
      return rows;
    });

  /** Opens the connection that is used at start-up. Its login and each of its statements have a time limit. */
  async connectFirst(): Promise<DedicatedConnection> {
    return this.connectionOf(await this.connector.connect(this.target.connectTimeoutMs, { query_timeout: TIMEOUT_MS }));
  }

  async connect(): Promise<DedicatedConnection> {
    return this.connectionOf(await this.watch(() => this.connector.connect(TIMEOUT_MS)));
  }

  /** Waits for running statements to finish, unless the server has stopped answering. */
  async close(): Promise<void> {
    this.isClosed = true;
    const { pool } = this;
    if (pool && !pool.ending) await this.watchdog.watch(() => pool.end()).catch(ignore);
    this.watchdog.stop();
  }

  private watch<T>(call: () => Promise<T>): Promise<T> {
    if (this.isClosed) return Promise.reject(new Error('the store is closed'));
    return this.watchdog.watch(call).catch(rethrowExplained);
  }

  private connectionOf(session: CheckedClient): DedicatedConnection {
    return {
      query: <Row extends QueryResultRow>(query: string | QueryConfig) => this.watch(() => run<Row>(session, query)),
      events: session,
      isDirect: session.isDirect,
      close: () => void session.end(),
    };
  }

  private withPooled<T>(work: (session: CheckedClient) => Promise<T>): Promise<T> {
    return this.watch(async () => {
      const client = await (this.pool ??= this.newPool()).connect().catch(this.searchAgain);
      try {
        const result = await work(asCheckedClient(client));
        client.release();
        return result;
      } catch (error) {
        client.release(true);
        throw error;
      }
    });
  }

  /** The pool uses only the latest endpoint. If that fails, this looks for a working endpoint for later calls. */
  private readonly searchAgain = (error: unknown): never => {
    if (!this.isClosed) {
      this.search ??= this.watchdog
        .watch(() => this.probe())
        .catch(ignore)
        .finally(() => (this.search = undefined));
    }
    throw error;
  };

  private newPool(): Pool {
    const { connector } = this;
    class PooledClient extends CheckedClient {
      constructor() {
        super(connector.endpoint, { stream: connector.newSocket, query_timeout: TIMEOUT_MS });
      }
    }
    const onConnect = async (client: ClientBase): Promise<void> => {
      const session = asCheckedClient(client);
      await session.verify(connector.mustWrite);
      if (session.isDirect) await session.query(`${DIRECT_POOL_SETTINGS}; SET search_path = ${this.searchPath}`);
    };
    const limits = { max: POOL_SIZE, connectionTimeoutMillis: TIMEOUT_MS, allowExitOnIdle: true };
    const config = { ...limits, Client: PooledClient, onConnect };
    return new Pool(config).on('error', ignore);
  }

  private async probe(): Promise<void> {
    const session = await this.connector.connect(TIMEOUT_MS);
    void session.end();
  }

  /** Also discards the pool, which would otherwise send its queued statements after their callers were rejected. */
  private disconnectAll(): void {
    if (this.pool && !this.pool.ending) void this.pool.end();
    this.pool = undefined;
    this.connector.disconnectAll();
  }
}
