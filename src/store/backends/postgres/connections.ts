import { type Client, type ClientBase, DatabaseError, Pool, type QueryConfig, type QueryResultRow } from 'pg';
import { reasonOf } from '../../../core/errors';
import { storeFull } from '../../kv/backend';
import { Connector, ignore, CheckedClient } from './connector';
import type { DatabaseTarget } from './target';
import { Watchdog } from './watchdog';

export type Query = <Row extends QueryResultRow>(query: string | QueryConfig) => Promise<Row[]>;

/** A connection outside the pool, for work that goes at a client's pace. Closing it rolls back what is open. */
export interface DedicatedConnection {
  readonly query: Query;
  readonly events: Pick<Client, 'on' | 'once'>;
  readonly isDirect: boolean;
  close(): void;
}

const POOL_SIZE = 10;
/** pg waits for ever by default. This ends a wait on one dead connection to a server that is otherwise alive. */
const PATIENCE_MS = 15_000;
const LOCK_TIMEOUT = "lock_timeout = '5s'";

const DISK_FULL = '53100';
const LOCK_NOT_AVAILABLE = '55P03';

const syncCommits = (isLocal: boolean): string =>
  `SELECT set_config('synchronous_commit', 'on', ${String(isLocal)}) WHERE current_setting('synchronous_commit') = 'off'`;

/** Begins a transaction that writes, with what the backend relies on whatever the server's or the role's defaults. */
export const BEGIN_WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED; ${syncCommits(true)}`;

/** The server ends this transaction if its launcher stands still, so that the locks in it hold up no one for long. */
export const BEGIN_SHORT_WRITE = `${BEGIN_WRITE};
  SET LOCAL ${LOCK_TIMEOUT}; SET LOCAL idle_in_transaction_session_timeout = ${PATIENCE_MS}`;

/** The same settings for a whole session, which makes a commit one round trip. */
const DIRECT_POOL_SETTINGS = `
  SET default_transaction_isolation = 'read committed'; ${syncCommits(false)}; SET ${LOCK_TIMEOUT}`;

function explain(error: unknown): never {
  if (error instanceof DatabaseError && error.code === DISK_FULL) {
    throw storeFull('The disk that holds the database is full: free some room, and try again.', error);
  }
  if (error instanceof DatabaseError && error.code === LOCK_NOT_AVAILABLE) {
    throw new Error('another session has held a lock on the store for too long: pg_locks shows which', {
      cause: error,
    });
  }
  // Node gives no message when every address of a host refuses.
  if (error instanceof AggregateError) throw new Error(error.errors.map(reasonOf).join(', '), { cause: error });
  throw error;
}

/** pg's types forget which class a pool was told to make. */
function sessionOf(client: ClientBase): CheckedClient {
  if (client instanceof CheckedClient) return client;
  throw new TypeError('The pool made a client that is not a Session');
}

/** A statement with a name is prepared once for its session, so it loses the name behind a pooler. */
async function run<Row extends QueryResultRow>(session: CheckedClient, query: string | QueryConfig): Promise<Row[]> {
  const statement = session.isDirect || typeof query === 'string' ? query : { ...query, name: undefined };
  return (await session.query<Row>(statement)).rows;
}

/** Every connection to one database. No call waits long on a server that is down, and each reconnects as needed. */
export class ConnectionPool {
  isClosed = false;

  private readonly connector: Connector;
  private readonly watchdog = new Watchdog({ probe: () => this.probe(), hangUp: () => this.hangUp() });
  private pool: Pool | undefined;
  private search: Promise<void> | undefined;
  private searchPath = 'DEFAULT';

  constructor(private readonly target: DatabaseTarget) {
    this.connector = new Connector(target);
  }

  /** The commit function names its table without a schema. This has it find the table in `schema`, which is quoted. */
  useSchema(schema: string): void {
    this.searchPath = `${schema}, pg_temp`;
  }

  /** Runs one statement, as a transaction of its own, on a pooled connection. */
  readonly query: Query = <Row extends QueryResultRow>(query: string | QueryConfig) =>
    this.withPooled((session) => run<Row>(session, query));

  /** As `query`, for a statement that writes to the store. */
  readonly write: Query = <Row extends QueryResultRow>(query: string | QueryConfig) =>
    this.withPooled(async (session) => {
      if (session.isDirect) return run<Row>(session, query);
      await session.query(`${BEGIN_SHORT_WRITE}; SET LOCAL search_path = ${this.searchPath}`);
      const rows = await run<Row>(session, query);
      await session.query('COMMIT');
      return rows;
    });

  /** The connection that a launcher starts with. Its login and each of its statements have a time limit. */
  async connectFirst(): Promise<DedicatedConnection> {
    return this.connectionOf(
      await this.connector.connect(this.target.connectTimeoutMs, { query_timeout: PATIENCE_MS }),
    );
  }

  async connect(): Promise<DedicatedConnection> {
    return this.connectionOf(await this.watch(() => this.connector.connect(PATIENCE_MS)));
  }

  /** Lets the statements under way finish, if the server answers. */
  async close(): Promise<void> {
    this.isClosed = true;
    const { pool } = this;
    if (pool && !pool.ending) await this.watchdog.watch(() => pool.end()).catch(ignore);
    this.watchdog.stop();
  }

  private watch<T>(call: () => Promise<T>): Promise<T> {
    if (this.isClosed) return Promise.reject(new Error('the store is closed'));
    return this.watchdog.watch(call).catch(explain);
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
        const result = await work(sessionOf(client));
        client.release();
        return result;
      } catch (error) {
        client.release(true);
        throw error;
      }
    });
  }

  /** The pool knows only the latest endpoint. When that fails, a search finds the one for later calls to use. */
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
    class PooledSession extends CheckedClient {
      constructor() {
        super(connector.endpoint, { stream: connector.newSocket, query_timeout: PATIENCE_MS });
      }
    }
    const onConnect = async (client: ClientBase): Promise<void> => {
      const session = sessionOf(client);
      await session.verify(connector.mustWrite);
      if (session.isDirect) await session.query(`${DIRECT_POOL_SETTINGS}; SET search_path = ${this.searchPath}`);
    };
    const limits = { max: POOL_SIZE, connectionTimeoutMillis: PATIENCE_MS, allowExitOnIdle: true };
    const config = { ...limits, Client: PooledSession, onConnect };
    return new Pool(config).on('error', ignore);
  }

  private async probe(): Promise<void> {
    const session = await this.connector.connect(PATIENCE_MS);
    void session.end();
  }

  /** The pool goes too, or it would send the statements that it has queued after their callers were refused. */
  private hangUp(): void {
    if (this.pool && !this.pool.ending) void this.pool.end();
    this.pool = undefined;
    this.connector.hangUp();
  }
}
