import { Socket } from 'node:net';
import { Client, type ClientConfig, DatabaseError } from 'pg';
import { reasonOf } from '../../../core/errors';
import { Authentication } from './authentication';
import type { Endpoint, DatabaseTarget } from './target';
import { outage } from './watchdog';

const CANNOT_CONNECT_NOW = '57P03';
const NO_TLS = 'The server does not support SSL connections';

const FIRST_STATEMENT = `
  SELECT pg_backend_pid() AS pid, pg_is_in_recovery() AS standby,
    current_setting('transaction_read_only')::boolean AS readonly`;

/** An `error` event with no listener ends the process. Ignoring it is safe: the affected query is rejected too. */
export const ignore = (): void => undefined;

/** A pg client that checks that the server meets the requirements of the connection parameters. */
export class CheckedClient extends Client {
  /** False behind a pooler. There each transaction may get another server process, so session state is unusable. */
  isDirect = false;

  private announcedPid: number | undefined;
  private readonly authentication: Authentication;

  constructor(endpoint: Endpoint, config: ClientConfig) {
    const authentication = new Authentication(endpoint.rules, Boolean(endpoint.config.ssl));
    const password = (): Promise<string> => {
      authentication.checkMethod();
      return endpoint.password();
    };
    const query_timeout = endpoint.config.query_timeout ?? config.query_timeout;
    super({ ...config, ...endpoint.config, query_timeout, password });
    this.authentication = authentication;
    authentication.follow(this.connection);
    this.connection.once('backendKeyData', ({ processID }: { processID: number }) => (this.announcedPid = processID));
    // pg leaves the socket open when a login fails on the client's side.
    this.connection.on('error', () => this.connection.stream.destroy());
    this.on('error', ignore);
  }

  /** Call once after login. A pooler answers logins itself, so only a statement proves that the server is alive. */
  async verify(mustWrite: boolean): Promise<void> {
    this.authentication.checkFinished();
    const [server] = (await this.query<{ pid: number; standby: boolean; readonly: boolean }>(FIRST_STATEMENT)).rows;
    // A pooler makes up the process id that it announces at login.
    this.isDirect = server?.pid === this.announcedPid;
    if (!mustWrite) return;
    if (server?.standby) throw new Error('the server is a hot standby, which is read-only: connect to the primary');
    if (server?.readonly) throw new Error('the session is read-only, because default_transaction_read_only is on');
  }
}

/** Merges the errors of all attempts. A server's lack of TLS is reported only if there is no other reason. */
function failureOf(errors: readonly unknown[]): Error {
  // When every address of a host refuses, Node throws an `AggregateError` with an empty message.
  const all = errors.flatMap((error) => (error instanceof AggregateError ? (error.errors as unknown[]) : error));
  const reasons = new Set(all.map((error) => reasonOf(error).trim()));
  if (reasons.size > 1) reasons.delete(NO_TLS);
  return new Error([...reasons].join('; '), { cause: errors.at(-1) });
}

/** As in libpq, a server that refuses the login ends the search, unless it is only starting or stopping. */
const endsSearch = (error: unknown): boolean => error instanceof DatabaseError && error.code !== CANNOT_CONNECT_NOW;

/** Finds a working endpoint. It tracks the sockets to destroy them, as pg's close waits for a reply indefinitely. */
export class Connector {
  private readonly sockets = new Set<Socket>();
  private disconnects = 0;
  private firstHost = 0;
  private latest: Endpoint | undefined;

  constructor(private readonly target: DatabaseTarget) {}

  /** Whether to reject a read-only server. After start-up, a sole host is accepted, since it can still serve reads. */
  get mustWrite(): boolean {
    return this.latest === undefined || this.target.hosts.length > 1;
  }

  get endpoint(): Endpoint {
    if (!this.latest) throw new Error('no connection has been made yet');
    return this.latest;
  }

  readonly newSocket = (): Socket => {
    const socket = new Socket();
    socket.once('close', () => this.sockets.delete(socket));
    this.sockets.add(socket);
    return socket;
  };

  /** Tries each host for up to `timeoutMs`, beginning with the one that answered last. */
  async connect(timeoutMs: number, config: ClientConfig = {}): Promise<CheckedClient> {
    const { disconnects, firstHost } = this;
    const hosts = [...this.target.hosts.entries()];
    const errors: unknown[] = [];
    for (const [index, endpoints] of [...hosts.slice(firstHost), ...hosts.slice(0, firstHost)]) {
      for (const endpoint of endpoints) {
        const timeout = outage();
        try {
          const session = await this.logIn(endpoint, config, timeoutMs, timeout);
          this.firstHost = index;
          this.latest = endpoint;
          return session;
        } catch (error) {
          if (this.disconnects !== disconnects) throw error;
          errors.push(error);
          if (error === timeout) break;
        }
      }
      if (endsSearch(errors.at(-1))) break;
    }
    throw failureOf(errors);
  }

  /** Destroys every connection and aborts every running `connect`. The next `connect` begins with the next host. */
  disconnectAll(): void {
    this.disconnects += 1;
    this.firstHost = (this.firstHost + 1) % this.target.hosts.length;
    for (const socket of this.sockets) socket.destroy();
  }

  private async logIn(
    endpoint: Endpoint,
    config: ClientConfig,
    timeoutMs: number,
    timeout: Error,
  ): Promise<CheckedClient> {
    const session = new CheckedClient(endpoint, { ...config, stream: this.newSocket });
    const timer = setTimeout(() => session.connection.stream.destroy(timeout), timeoutMs);
    try {
      await session.connect();
      await session.verify(this.mustWrite);
      return session;
    } catch (error) {
      void session.end();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}
