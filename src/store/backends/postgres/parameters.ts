import { existsSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { unescape } from 'node:querystring';
import type { Warn } from '../../../core/logger';

/** The connection parameters that the launcher reads, each with its environment variable if libpq has one. */
const VARIABLES = {
  host: 'PGHOST',
  hostaddr: 'PGHOSTADDR',
  port: 'PGPORT',
  dbname: 'PGDATABASE',
  user: 'PGUSER',
  password: 'PGPASSWORD',
  passfile: 'PGPASSFILE',
  service: 'PGSERVICE',
  options: 'PGOPTIONS',
  application_name: 'PGAPPNAME',
  fallback_application_name: undefined,
  connect_timeout: 'PGCONNECT_TIMEOUT',
  keepalives: undefined,
  keepalives_idle: undefined,
  target_session_attrs: 'PGTARGETSESSIONATTRS',
  min_protocol_version: 'PGMINPROTOCOLVERSION',
  require_auth: 'PGREQUIREAUTH',
  channel_binding: 'PGCHANNELBINDING',
  gssencmode: 'PGGSSENCMODE',
  requirepeer: 'PGREQUIREPEER',
  sslmode: 'PGSSLMODE',
  requiressl: 'PGREQUIRESSL',
  sslnegotiation: 'PGSSLNEGOTIATION',
  sslrootcert: 'PGSSLROOTCERT',
  sslcrl: 'PGSSLCRL',
  sslcrldir: 'PGSSLCRLDIR',
  sslcert: 'PGSSLCERT',
  sslcertmode: 'PGSSLCERTMODE',
  sslkey: 'PGSSLKEY',
  sslpassword: undefined,
  sslsni: 'PGSSLSNI',
  ssl_min_protocol_version: 'PGSSLMINPROTOCOLVERSION',
  ssl_max_protocol_version: 'PGSSLMAXPROTOCOLVERSION',
  // These belong to the pg driver, and libpq does not have them.
  ssl: undefined,
  statement_timeout: undefined,
  lock_timeout: undefined,
  idle_in_transaction_session_timeout: undefined,
  query_timeout: undefined,
} as const;

export type ParameterName = keyof typeof VARIABLES;
export type ConnectionParameters = Readonly<Partial<Record<ParameterName, string>>>;

/** Valid parameters that are silently ignored: they do not affect security, and the launcher has no use for them. */
const WITHOUT_EFFECT = new Set([
  ...['client_encoding', 'keepalives_interval', 'keepalives_count', 'tcp_user_timeout', 'load_balance_hosts'],
  ...['max_protocol_version', 'krbsrvname', 'gsslib', 'gssdelegation', 'sslcompression', 'uselibpqcompat'],
]);

/** An unknown parameter that matches is probably a security setting, either misspelt or meant for another driver. */
const LOOKS_LIKE_SECURITY = /ssl|tls|gss|auth|cert|channel|binding|encrypt|require|verify/i;

/** Maps each value of `ssl` to the equivalent `sslmode`. */
const SSL_ALIASES = new Map(
  Object.entries({ true: 'require', 1: 'require', false: 'disable', 0: 'disable', 'no-verify': 'no-verify' }),
);

type Pair = readonly [name: string, value: string | undefined];

/** Returns the path at which libpq looks for a per-user file. */
export const userFile = (onUnix: string, onWindows: string): string =>
  process.platform === 'win32' ? join(process.env.APPDATA ?? '', 'postgresql', onWindows) : join(homedir(), onUnix);

/** Like every error about a parameter, the error omits the value, which may be part of a password. */
export function choiceOf<const T extends string>(
  parameters: ConnectionParameters,
  name: ParameterName,
  choices: readonly T[],
): T | undefined {
  const choice = choices.find((each) => each === parameters[name]);
  if (choice === parameters[name]) return choice;
  throw new Error(`${name} must be one of ${choices.join(', ')}`);
}

export function integerOf(parameters: ConnectionParameters, name: ParameterName): number | undefined {
  const given = parameters[name];
  if (given === undefined) return undefined;
  if (/^\s*-?\d{1,9}\s*$/.test(given)) return Number(given);
  throw new Error(`${name} must be a whole number`);
}

/** `URL` cannot parse a list of hosts, or a user without a host. */
function pairsOfUrl(url: string): Pair[] {
  const [, user = '', password = '', hosts = '', dbname = '', query = ''] =
    /^\w+:\/\/(?:([^:/?]*)(?::([^/?]*))?@)?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(url) ?? [];
  const addresses = hosts.split(',').map((address) => /^(?:\[(.*)\]|([^:]*))(?::(.*))?$/s.exec(address) ?? []);
  const host = addresses.map(([, ipv6, name]) => ipv6 ?? name).join();
  const port = addresses.map(([, , , digits]) => digits).join();
  const parts = Object.entries({ user, password, host, port, dbname });
  return [...parts.map(([name, value]): Pair => [name, unescape(value)]), ...new URLSearchParams(query)];
}

function pairsOfService(service: string): Pair[] {
  const { PGSERVICEFILE, PGSYSCONFDIR = '/etc/postgresql-common' } = process.env;
  const files = [
    PGSERVICEFILE ?? userFile('.pg_service.conf', '.pg_service.conf'),
    join(PGSYSCONFDIR, 'pg_service.conf'),
  ];
  for (const file of files.filter((path) => existsSync(path))) {
    const sections = readFileSync(file, 'utf8').split(/^[ \t]*(?=\[)/m);
    const section = sections.find((text) => text.startsWith(`[${service}]`));
    if (section === undefined) continue;
    const [, ...lines] = section.split('\n').map((line) => line.trim());
    const settings = lines.filter((line) => line && !line.startsWith('#'));
    return settings.map((line) => {
      const [, name, value] = /^(\w+)=(.*)$/.exec(line) ?? [];
      if (name === undefined) throw new Error(`the service "${service}" in ${file} has a line that is not NAME=VALUE`);
      return [name, value];
    });
  }
  throw new Error(`the service "${service}" is not defined in ${files.join(' or ')}`);
}

/** Checks the parameter names from one source, and converts `ssl` and `requiressl` to `sslmode`. */
function parametersOf(pairs: readonly Pair[], warn: Warn): ConnectionParameters {
  // An unescaped "&" or "?" splits a password into what look like parameters, whose names must not be printed.
  const mayHoldPassword = pairs.some(([, value]) => value?.includes('@'));
  let followsPassword = false;
  const parameters: Partial<Record<ParameterName, string>> = {};
  for (const [name, value] of pairs) {
    if (Object.hasOwn(VARIABLES, name)) {
      if (value) parameters[name as ParameterName] = value;
    } else if (!WITHOUT_EFFECT.has(name)) {
      const subject = mayHoldPassword || followsPassword ? 'an unknown parameter' : `the unknown parameter "${name}"`;
      if (LOOKS_LIKE_SECURITY.test(name)) throw new Error(`${subject} seems to ask for a protection: use libpq's name`);
      warn(`The PostgreSQL connection ignores ${subject}.`);
    }
    followsPassword = name.endsWith('password') || (followsPassword && !Object.hasOwn(VARIABLES, name));
  }
  const ssl = choiceOf(parameters, 'ssl', [...SSL_ALIASES.keys()]);
  const alias = choiceOf(parameters, 'requiressl', ['0', '1']) === '1' ? 'require' : SSL_ALIASES.get(ssl ?? '');
  return alias ? { sslmode: alias, ...parameters } : parameters;
}

/** A URL that names a certificate asks for TLS, so it must not fall back to plain text unless `sslmode` says so. */
function defaultSslMode(inUrl: ConnectionParameters, { sslrootcert, sslnegotiation }: ConnectionParameters): string {
  if (sslrootcert === 'system') return 'verify-full';
  return (inUrl.sslrootcert ?? inUrl.sslcert) || sslnegotiation === 'direct' ? 'require' : 'prefer';
}

/** Merges the parameters as libpq does: the URL overrides the service file, which overrides the environment. */
export function readParameters(url: string, warn: Warn): ConnectionParameters {
  const variables = Object.entries(VARIABLES).map(([name, variable]): Pair => [
    name,
    variable && process.env[variable],
  ]);
  const inEnvironment = parametersOf(variables, warn);
  const inUrl = parametersOf(pairsOfUrl(url), warn);
  const service = inUrl.service ?? inEnvironment.service;
  const inService = service === undefined ? {} : parametersOf(pairsOfService(service), warn);
  const parameters = { ...inEnvironment, ...inService, ...inUrl };
  return { sslmode: defaultSslMode(inUrl, parameters), ...parameters };
}
