import { randomBytes } from 'node:crypto';
import { isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import type { Clock } from '../core/clock';
import { isLoopback } from '../core/host-names';
import type { HttpSettings } from '../core/http-settings';
import { flagOf, type LimitName, LIMITS, type Limits } from '../core/limits';
import { isUrl } from '../platform/file-urls';
import type { SeedSource } from '../seed/seeder';
import { APPROVAL_MODES, type ApprovalSettings } from '../services/identity/approval';
import type { FolderSettings } from '../services/sites/folder-sites';
import { pathsOf, type StoreLocation } from '../store/backends/open-backend';
import { warnOfUnknownOptions, type LauncherOptions, LOG_LEVELS, type LogLevel } from './options';
import { folderSites } from './sites';
import { badOption, byteCount, choice, isOn, listOf, localPath, seconds, nonEmptyText, wholeNumber } from './values';

/** The options after validation, with the defaults filled in. */
export interface Settings extends HttpSettings, ApprovalSettings, FolderSettings {
  readonly port: number;
  readonly store: StoreLocation;
  readonly sessionTtl: number;
  readonly stallTimeout: number;
  readonly watch: boolean;
  readonly load: string | undefined;
  readonly seed: SeedSource | undefined;
  readonly allowFixedTokens: boolean;
  readonly crypto: NonNullable<LauncherOptions['crypto']>;
  /** If undefined, nothing is logged, and important warnings go to `process.emitWarning` instead. */
  readonly logLevel: LogLevel | undefined;
  readonly now: Clock;
}

/** The longest delay of a Node timer, in seconds. */
const MAX_TIMEOUT = 2_147_483;
const CENTURY = 100 * 365 * 24 * 3600;

/** Parses a trusted origin. A host that starts with `*.` matches its subdomains. */
function origin(given: string): string {
  if (given === 'null') return given;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.host && /^(\*\.)?[\w.:[\]-]+$/.test(url.host)) return `${url.protocol}//${url.host}`;
  throw badOption(
    'trustOrigin',
    'be an origin such as https://example.com or https://*.example.com, or null for file:// pages',
    given,
  );
}

function hostName(given: unknown): string {
  const host = nonEmptyText('host', given)
    .trim()
    .replace(/^\[(.*)\]$/, '$1');
  if (isIPv6(host) || /^[\w.-]+$/.test(host)) return host.toLowerCase() === 'localhost' ? 'localhost' : host;
  throw badOption('host', 'be a name or an address alone, such as 0.0.0.0, with any port in --port', given);
}

/** The error leaves out the value, which may contain a password. */
function databaseUrl(given: string): string {
  // An `@` in the path means an unescaped password, whose first part pg would misread as a host or a port.
  if (/^postgres(ql)?:\/\/[^/?#]*(\/[^@?#]*)?(\?[^=@#]*=[^#]*)?$/i.test(given)) return given;
  throw new Error(
    '--database-url must be like postgres://USER:PASSWORD@HOST:PORT/DATABASE, with each part URL-encoded',
  );
}

function storeLocation({ memory, data, databaseUrl: url }: LauncherOptions, { maxMemoryBytes }: Limits): StoreLocation {
  const named = Object.entries({ memory: isOn('memory', memory), data, databaseUrl: url }).filter(([, given]) => given);
  if (named.length > 1)
    throw new Error(`${named.map(([name]) => flagOf(name)).join(' and ')} each name a store: give only one`);
  if (url !== undefined) return { kind: 'postgresql', url: databaseUrl(url) };
  return data === undefined
    ? { kind: 'memory', maxBytes: maxMemoryBytes }
    : { kind: 'sqlite', directory: localPath('data', data) };
}

function seedSource({ seed, load }: LauncherOptions): SeedSource | undefined {
  if (seed === undefined) return undefined;
  if (load !== undefined) throw new Error('--seed and --load each fill the store: give only one');
  if (typeof seed === 'object' && !isUrl(seed)) return { seed };
  const name = localPath('seed', seed);
  return { name, path: resolve(name) };
}

function limitOf(name: LimitName, given: unknown): number {
  const value = given ?? LIMITS[name].byDefault;
  return name.endsWith('Bytes') ? byteCount(name, value) : wholeNumber(name, value, 1);
}

function clockOf(now: unknown): Clock {
  if (now === undefined) return () => Date.now();
  if (typeof now === 'function' && Number.isFinite((now as Clock)())) return now as Clock;
  throw new Error('now must be a function that gives milliseconds since the epoch, such as Date.now');
}

export function resolveSettings(options: LauncherOptions): Settings {
  warnOfUnknownOptions(options);
  const limitNames = Object.keys(LIMITS) as LimitName[];
  const limits = Object.fromEntries(limitNames.map((name) => [name, limitOf(name, options[name])])) as Limits;
  const host = options.host === undefined ? undefined : hostName(options.host);
  const isLocal = host === undefined || isLoopback(host);
  if (options.adminToken !== undefined && !/^[!-~]+$/.test(options.adminToken)) {
    throw new Error('--admin-token must be printable ASCII with no spaces');
  }
  const store = storeLocation(options, limits);
  const load = options.load === undefined ? undefined : localPath('load', options.load);
  const seed = seedSource(options);
  const initialDataFile = seed && 'path' in seed ? seed.path : load;
  return {
    limits,
    host,
    port: wholeNumber('port', options.port ?? 0, 0, 65_535),
    store,
    approve: choice('approve', options.approve ?? (isLocal ? 'auto' : 'manual'), APPROVAL_MODES),
    trustOrigin: listOf('trustOrigin', options.trustOrigin, /[\s,;]+/).map(origin),
    sessionTtl: seconds('sessionTtl', options.sessionTtl ?? 3600, CENTURY),
    stallTimeout: seconds('stallTimeout', options.stallTimeout ?? 120, MAX_TIMEOUT),
    adminToken: isLocal ? undefined : (options.adminToken ?? randomBytes(24).toString('base64url')),
    site: folderSites(options),
    watch: isOn('watch', options.watch),
    reloadsPages: false,
    injectGlobals: isOn('injectGlobals', options.injectGlobals),
    spa: isOn('spa', options.spa),
    journalBodies: isOn('journalBodies', options.journalBodies),
    load,
    seed,
    allowFixedTokens: isOn('allowFixedTokens', options.allowFixedTokens) || isLocal,
    secretPaths: pathsOf(store).concat(initialDataFile ?? []),
    legacy: isOn('legacy', options.legacy),
    legacyRanges: isOn('legacyRanges', options.legacyRanges ?? options.legacy),
    crypto: choice('crypto', options.crypto ?? 'auto', ['auto', 'native', 'portable'] as const),
    logLevel: options.logLevel === undefined ? undefined : choice('logLevel', options.logLevel, LOG_LEVELS),
    now: clockOf(options.now),
  };
}
