import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { inspect } from 'node:util';
import type { Clock } from '../core/clock';
import { isLoopback, isPublicName, PUBLIC_NAME_RULE, siteOf } from '../core/host-names';
import { flagOf, type LimitName, LIMITS, type Limits } from '../core/limits';
import type { HttpSettings } from '../routes/http/route';
import type { FolderSettings, FolderSite } from '../services/files/folder-sites';
import { ACCOUNT_NAME_RULE, isAccountName } from '../services/identity/accounts';
import { APPROVAL_MODES, type ApprovalSettings } from '../services/identity/approval';
import { pathsOf, type StoreLocation } from '../store/open-backend';
import { warnOfUnknownOptions, type LauncherOptions, LOG_LEVELS, type LogLevel } from './options';

/** The options, checked and with their defaults. */
export interface Settings extends HttpSettings, ApprovalSettings, FolderSettings {
  readonly port: number;
  readonly store: StoreLocation;
  readonly sessionTtl: number;
  readonly stallTimeout: number;
  readonly watch: boolean;
  readonly load: string | undefined;
  readonly crypto: NonNullable<LauncherOptions['crypto']>;
  readonly logLevel: LogLevel;
  readonly now: Clock;
}

type Option = keyof LauncherOptions | 'as';

/** The longest delay of a Node timer, in seconds. */
const MAX_TIMEOUT = 2_147_483;
const CENTURY = 100 * 365 * 24 * 3600;

const badOption = (option: Option, expectation: string, value: unknown): Error =>
  new Error(`${flagOf(option)} must ${expectation}, not ${inspect(value)}`);

function wholeNumber(option: Option, value: number, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `from ${least} to ${most}`;
  throw badOption(option, `be a whole number, ${range}`, value);
}

function seconds(option: Option, value: number, most: number): number {
  if (Number.isFinite(value) && value > 0 && value <= most) return value;
  throw badOption(option, `be a number of seconds, above 0 and at most ${most}`, value);
}

function choice<T>(option: Option, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw badOption(option, `be one of ${choices.join(', ')}`, value);
}

const isOn = (option: Option, value: boolean | undefined): boolean => choice(option, value ?? false, [true, false]);

function someText(option: Option, value: string | undefined): string | undefined {
  if (value === undefined || (typeof value === 'string' && value.trim() !== '')) return value;
  throw badOption(option, 'be some text', value);
}

function origin(given: string): string {
  if (given === 'null') return given;
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (url?.host) return `${url.protocol}//${url.host}`;
  throw badOption('trustOrigin', 'be an origin such as https://example.com, or null', given);
}

export function accountName(option: Option, value: string): string {
  if (typeof value === 'string' && isAccountName(value)) return value;
  throw badOption(option, ACCOUNT_NAME_RULE, value);
}

/** What a site's name must do and does not, if anything. */
export function flawInSiteName(name: string): string | undefined {
  const { longName, service } = siteOf(name);
  if (!isPublicName(longName) || !isPublicName(service)) return `use names that ${PUBLIC_NAME_RULE}`;
  return name === 'api' ? "use another name than the API's own" : undefined;
}

function folderSites({ site, siteOwner }: LauncherOptions): FolderSite[] {
  const owner = siteOwner === undefined ? undefined : accountName('siteOwner', siteOwner);
  const given = site ?? [];
  const isList = typeof given === 'string' || Array.isArray(given);
  const pairs = isList ? [given as string | string[]].flat() : Object.entries(given).map((pair) => pair.join('='));
  return pairs.map((pair) => {
    const [, name = '', folder] = /^([^=]*)=(.+)$/s.exec(pair) ?? [];
    if (folder === undefined) throw badOption('site', 'be NAME=DIR', pair);
    const flaw = flawInSiteName(name);
    if (flaw) throw badOption('site', flaw, name);
    return { ...siteOf(name), folder, path: resolve(folder), owner };
  });
}

/** The refusal does not show the value, which may hold a password. */
function databaseUrl(given: string): string {
  // An `@` in the path is the end of a password that was not escaped. pg would take its start for a host or a port.
  if (/^postgres(ql)?:\/\/[^/?#]*(\/[^@?#]*)?(\?[^=@#]*=[^#]*)?$/i.test(given)) return given;
  throw new Error(
    '--database-url must be like postgres://USER:PASSWORD@HOST:PORT/DATABASE, with each part URL-encoded',
  );
}

function storeLocation(options: LauncherOptions, { maxMemoryBytes }: Limits): StoreLocation {
  const named = (['memory', 'data', 'databaseUrl'] as const).filter((option) => options[option]);
  if (named.length > 1) throw new Error(`${named.map(flagOf).join(' and ')} each name a store: give only one`);
  if (options.databaseUrl !== undefined) return { kind: 'postgresql', url: databaseUrl(options.databaseUrl) };
  const directory = someText('data', options.data);
  return directory === undefined ? { kind: 'memory', maxBytes: maxMemoryBytes } : { kind: 'sqlite', directory };
}

export function resolveSettings(options: LauncherOptions): Settings {
  warnOfUnknownOptions(options);
  const limits = Object.fromEntries(
    (Object.keys(LIMITS) as LimitName[]).map((name) => [
      name,
      wholeNumber(name, options[name] ?? LIMITS[name].byDefault, 1),
    ]),
  ) as Limits;
  const host = someText('host', options.host)?.replace(/^\[(.*)\]$/, '$1');
  const isLocal = host === undefined || isLoopback(host);
  if (options.adminToken !== undefined && !/^[!-~]+$/.test(options.adminToken)) {
    throw new Error('--admin-token must be printable ASCII with no spaces');
  }
  const store = storeLocation(options, limits);
  const load = someText('load', options.load);
  return {
    limits,
    host,
    port: wholeNumber('port', options.port ?? 0, 0, 65_535),
    store,
    approve: choice('approve', options.approve ?? (isLocal ? 'auto' : 'manual'), APPROVAL_MODES),
    trustOrigin: [options.trustOrigin ?? []].flat().map(origin),
    sessionTtl: seconds('sessionTtl', options.sessionTtl ?? 3600, CENTURY),
    stallTimeout: seconds('stallTimeout', options.stallTimeout ?? 120, MAX_TIMEOUT),
    adminToken: isLocal ? undefined : (options.adminToken ?? randomBytes(24).toString('base64url')),
    site: folderSites(options),
    watch: isOn('watch', options.watch),
    reloadsPages: false,
    injectGlobals: isOn('injectGlobals', options.injectGlobals),
    load,
    secretPaths: [...pathsOf(store), ...(load === undefined ? [] : [load])],
    legacy: isOn('legacy', options.legacy),
    legacyRanges: isOn('legacyRanges', options.legacyRanges ?? options.legacy),
    crypto: choice('crypto', options.crypto ?? 'auto', ['auto', 'native', 'portable']),
    logLevel: choice('logLevel', options.logLevel ?? 'silent', LOG_LEVELS),
    now: options.now ?? (() => Date.now()),
  };
}
