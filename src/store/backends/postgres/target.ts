import { existsSync } from 'node:fs';
import { isIP } from 'node:net';
import { userInfo } from 'node:os';
import type { ClientConfig } from 'pg';
import { type LoginRules, loginRules, passwordFromFile } from './authentication';
import { choiceOf, type ConnectionParameters, integerOf, userFile } from './parameters';
import { splitOptions } from './search-path';
import { tlsAttempts } from './tls';

/** One way to reach a server: an address, with TLS or without. */
export interface Endpoint {
  readonly config: ClientConfig;
  readonly rules: LoginRules;
  readonly password: () => Promise<string>;
}

/** The database that a URL names. */
export interface DatabaseTarget {
  /** For each host, its endpoints in the order to try them. */
  readonly hosts: readonly (readonly Endpoint[])[];
  /** The time limit for connecting to each host at start-up. */
  readonly connectTimeoutMs: number;
  /** The search path that `options` sets, if it sets one. */
  readonly searchPath: string | undefined;
}

interface Host {
  /** Empty for the default host. */
  readonly name: string;
  readonly address: string;
  readonly port: number;
}

const DEFAULT_PORT = '5432';
const DEFAULT_CONNECT_SECONDS = 5;
const MIN_CONNECT_SECONDS = 2;
const MAX_CONNECT_SECONDS = 86_400;
const KEEPALIVE_SECONDS = 15;

/** Where builds of libpq look for the server's socket when no host is given. */
const SOCKET_FOLDERS = ['/var/run/postgresql', '/tmp'];

function refuseUnsupported(parameters: ConnectionParameters): void {
  if (choiceOf(parameters, 'gssencmode', ['disable', 'prefer', 'require']) === 'require') {
    throw new Error('gssencmode=require is not supported: use sslmode instead');
  }
  if (parameters.requirepeer) throw new Error('requirepeer is not supported: Node cannot tell who owns a socket');
  choiceOf(parameters, 'min_protocol_version', ['3.0']);
  // The launcher writes, so it refuses the two values that demand a read-only session.
  choiceOf(parameters, 'target_session_attrs', ['any', 'read-write', 'primary', 'prefer-standby']);
}

function hostsOf({ host, hostaddr, port = '' }: ConnectionParameters): Host[] {
  const addresses = hostaddr?.split(',');
  const names = host?.split(',') ?? addresses ?? [''];
  const ports = port.split(',');
  if (addresses && addresses.length !== names.length) throw new Error('hostaddr must list one address for each host');
  if (ports.length > 1 && ports.length !== names.length) throw new Error('port must be one port, or one for each host');
  return names.map((name, n) => {
    const address = addresses?.[n] ?? '';
    const digits = (ports[n] ?? port) || DEFAULT_PORT;
    if (address && !isIP(address)) throw new Error('hostaddr must be a numeric IP address');
    if (!/^0*[1-9]\d*$/.test(digits) || Number(digits) > 65_535) throw new Error('port must be from 1 to 65535');
    return { name: name || address, address: address || name, port: Number(digits) };
  });
}

/** To libpq, zero means no limit. The launcher uses its default instead, so that start-up cannot hang. */
function connectTimeoutMs(parameters: ConnectionParameters): number {
  const given = integerOf(parameters, 'connect_timeout') ?? 0;
  const seconds = given > 0 ? Math.max(given, MIN_CONNECT_SECONDS) : DEFAULT_CONNECT_SECONDS;
  return Math.min(seconds, MAX_CONNECT_SECONDS) * 1000;
}

function sessionConfig(parameters: ConnectionParameters, options: string): ClientConfig {
  return {
    // pg replaces an empty value by PGOPTIONS, which has been read already.
    options: options || (process.env.PGOPTIONS && ' '),
    application_name: parameters.application_name ?? parameters.fallback_application_name ?? 'safe-launcher',
    sslnegotiation: choiceOf(parameters, 'sslnegotiation', ['postgres', 'direct']) ?? 'postgres',
    keepAlive: integerOf(parameters, 'keepalives') !== 0,
    keepAliveInitialDelayMillis: (integerOf(parameters, 'keepalives_idle') ?? KEEPALIVE_SECONDS) * 1000,
    statement_timeout: integerOf(parameters, 'statement_timeout'),
    lock_timeout: integerOf(parameters, 'lock_timeout'),
    idle_in_transaction_session_timeout: integerOf(parameters, 'idle_in_transaction_session_timeout'),
    query_timeout: integerOf(parameters, 'query_timeout'),
  };
}

/** Turns libpq's parameters into settings for pg, whose own reading of a URL differs from libpq's. */
export function databaseTargetOf(parameters: ConnectionParameters): DatabaseTarget {
  refuseUnsupported(parameters);
  const { searchPath, otherOptions } = splitOptions(parameters.options ?? '');
  const user = parameters.user ?? process.env.USER ?? userInfo().username;
  const database = parameters.dbname ?? user;
  const session = { ...sessionConfig(parameters, otherOptions), user, database };
  const mayBind = choiceOf(parameters, 'channel_binding', ['disable', 'prefer', 'require']) !== 'disable';
  const passfile = parameters.passfile ?? userFile('.pgpass', 'pgpass.conf');
  const rules = loginRules(parameters);
  const attempts = tlsAttempts(parameters);

  function endpointsOf({ name, address, port }: Host): Endpoint[] {
    if (!address) {
      const folders = SOCKET_FOLDERS.filter((folder) => existsSync(`${folder}/.s.PGSQL.${port}`));
      return [...folders, 'localhost'].flatMap((each) => endpointsOf({ name: 'localhost', address: each, port }));
    }
    const login = [SOCKET_FOLDERS.includes(name) ? 'localhost' : name, String(port), database, user];
    const password = async (): Promise<string> => parameters.password ?? (await passwordFromFile(passfile, login));
    const config = { ...session, host: address, port };
    // As in libpq, a Unix socket never uses TLS.
    const transports: ClientConfig[] = address.startsWith('/')
      ? [{ ssl: false, sslnegotiation: 'postgres' }]
      : attempts(name, address).map((ssl) => ({ ssl, enableChannelBinding: mayBind && ssl !== false }));
    return transports.map((transport) => ({ config: { ...config, ...transport }, rules, password }));
  }

  return { hosts: hostsOf(parameters).map(endpointsOf), connectTimeoutMs: connectTimeoutMs(parameters), searchPath };
}
