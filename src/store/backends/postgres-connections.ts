import { Socket } from 'node:net';
import {
  Client,
  type ClientBase,
  type ClientConfig,
  DatabaseError,
  Pool,
  type QueryConfig,
  type QueryResultRow,
} from 'pg';
import { reasonOf } from '../../core/errors';
import { storeFull } from '../backend';
import { Watchdog } from './postgres-watchdog';

export type Query = <Row extends QueryResultRow>(query: string | QueryConfig) => Promise<Row[]>;

/** A connection outside the pool, for work that goes at a client's pace. Closing it rolls back what is open. */
export interface Connection {
  readonly query: Query;
  readonly events: Pick<Client, 'on' | 'once'>;
  close(): void;
}

const POOL_SIZE = 10;
/** pg waits for ever by default. This ends a wait on one dead connection to a server that is otherwise alive. */
const PATIENCE_MS = 15_000;
const DISK_FULL = '53100';

/** What the backend relies on, whatever the defaults of the server, the database or the role. */
const SESSION_SETTINGS = `
  SET default_transaction_isolation = 'read committed';
  SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';`;

const POOL_SETTINGS = `${SESSION_SETTINGS} SET lock_timeout = '5s';`;

const OUTSIDE_POOL_SETTINGS = `${SESSION_SETTINGS}
  SET statement_timeout = 0; SET lock_timeout = 0; SET idle_in_transaction_session_timeout = 0;`;

/** An `error` event with no listener ends the process. The query that it concerns is rejected as well. */
const ignore = (): void => undefined;

function explain(error: unknown): never {
  if (error instanceof DatabaseError && error.code === DISK_FULL) {
    throw storeFull('The disk that holds the database is full: free some room, and try again.', error);
  }
  // Node gives no message when every address of a host refuses.
  if (error instanceof AggregateError) throw new Error(error.errors.map(reasonOf).join(', '), { cause: error });
  throw error;
}

/** Every connection to one database. No call waits long on a server that is down, and each reconnects as needed. */
export class Connections {
  private readonly sockets = new Set<Socket>();
  private readonly config: ClientConfig;
  private readonly watchdog = new Watchdog({ probe: () => this.probe(), hangUp: () => this.hangUp() });
  private pool: Pool | undefined;
  private isClosed = false;

  constructor(url: string) {
    this.config = {
      connectionString: url,
      fallback_application_name: 'safe-launcher',
      connectionTimeoutMillis: PATIENCE_MS,
      keepAlive: true,
      keepAliveInitialDelayMillis: PATIENCE_MS,
      // pg closes by waiting for the server's goodbye, which a frozen one never sends. So we keep the sockets.
      stream: () => this.newSocket(),
    };
  }

  /** Runs one statement, as a transaction of its own, on a pooled connection. */
  readonly query: Query = <Row extends QueryResultRow>(query: string | QueryConfig) =>
    this.watch(async () => (await (this.pool ??= this.newPool()).query<Row>(query)).rows);

  async connect(): Promise<Connection> {
    const client = this.newClient();
    const connection: Connection = {
      query: <Row extends QueryResultRow>(query: string | QueryConfig) =>
        this.watch(async () => (await client.query<Row>(query)).rows),
      events: client,
      close: () => void client.end(),
    };
    try {
      await this.watch(() => client.connect());
      await connection.query(OUTSIDE_POOL_SETTINGS);
      return connection;
    } catch (error) {
      connection.close();
      throw error;
    }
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

  private newSocket(): Socket {
    const socket = new Socket();
    socket.once('close', () => this.sockets.delete(socket));
    this.sockets.add(socket);
    return socket;
  }

  private newClient(): Client {
    return new Client(this.config).on('error', ignore);
  }

  private newPool(): Pool {
    const onConnect = (client: ClientBase): Promise<unknown> => client.on('error', ignore).query(POOL_SETTINGS);
    const config = { ...this.config, max: POOL_SIZE, query_timeout: PATIENCE_MS, allowExitOnIdle: true, onConnect };
    return new Pool(config).on('error', ignore);
  }

  private async probe(): Promise<void> {
    const client = this.newClient();
    await client.connect().finally(() => void client.end());
  }

  /** The pool goes too, or it would send the statements that it has queued after their callers were refused. */
  private hangUp(): void {
    if (this.pool && !this.pool.ending) void this.pool.end();
    this.pool = undefined;
    for (const socket of this.sockets) socket.destroy();
  }
}
