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

/** An `error` event with no listener ends the process. The query that it concerns is rejected as well. */
export const ignore = (): void => undefined;

/** A pg client that holds the server to what the connection parameters ask. */
export class CheckedClient extends Client {
  /** False behind a pooler, which may give each transaction another server process. Nothing may outlive one there. */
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
    // pg leaves the socket open when a login fails on this side.
    this.connection.on('error', () => this.connection.stream.destroy());
    this.on('error', ignore);
  }

  /** Runs once after the login. Only a statement shows that the server is alive, since a pooler answers logins itself. */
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

/** One line for all the attempts. That a server has no TLS matters only if there was no other way to try. */
function failureOf(errors: readonly unknown[]): Error {
  // Node gives no message when every address of a host refuses.
  const all = errors.flatMap((error) => (error instanceof AggregateError ? (error.errors as unknown[]) : error));
  const reasons = new Set(all.map((error) => reasonOf(error).trim()));
  if (reasons.size > 1) reasons.delete(NO_TLS);
  return new Error([...reasons].join('; '), { cause: errors.at(-1) });
}

/** As in libpq, a server that refuses the login ends the search, unless it is only starting or stopping. */
const endsSearch = (error: unknown): boolean => error instanceof DatabaseError && error.code !== CANNOT_CONNECT_NOW;

/** Finds the endpoint that works, and keeps the sockets: pg's own close waits for a reply, which may never come. */
export class Connector {
  private readonly sockets = new Set<Socket>();
  private hangUps = 0;
  private firstHost = 0;
  private latest: Endpoint | undefined;

  constructor(private readonly target: DatabaseTarget) {}

  /** A lone server that turns read-only after the start can still serve reads. Among several, another is sought. */
  get mustWrite(): boolean {
    return this.latest === undefined || this.target.hosts.length > 1;
  }

  /** The endpoint of the latest connection. */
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
    const { hangUps, firstHost } = this;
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
          if (this.hangUps !== hangUps) throw error;
          errors.push(error);
          if (error === timeout) break;
        }
      }
      if (endsSearch(errors.at(-1))) break;
    }
    throw failureOf(errors);
  }

  /** Drops every connection and ends every search. The next search begins with the next host. */
  hangUp(): void {
    this.hangUps += 1;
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
