import { type LimitName, LIMITS } from '../core/limits';
import { suggestKey } from '../schema/suggestions';
import type { Seed } from '../seed/schema';
import type { ApprovalMode } from '../services/identity/approval';

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

/** How much a launcher logs. Refusals are `info`, and every other request `debug`. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** A number of bytes may be given as a size, such as `'10MiB'`. */
type LimitOptions = { readonly [Name in LimitName]?: Name extends `${string}Bytes` ? number | string : number };

/** How to run a launcher. Each option but `now` is also a command-line flag and an environment variable. */
export interface LauncherOptions extends LimitOptions {
  /** The port of `listen()`. By default 0, which picks a free one. */
  readonly port?: number;
  /** The host of `listen()`. By default loopback, in both IPv4 and IPv6. */
  readonly host?: string;
  /** The folder of a SQLite store. */
  readonly data?: string;
  /** Keeps nothing, which is the default when no store is named. */
  readonly memory?: boolean;
  /** The URL of a PostgreSQL store. */
  readonly databaseUrl?: string;
  /** How `POST /auth` is decided. By default `auto` on loopback, and `manual` on any other host. */
  readonly approve?: ApprovalMode;
  /** Further origins that `auto` approves. `https://*.example.com` trusts its subdomains, and `'null'` `file://` pages. */
  readonly trustOrigin?: string | readonly string[];
  /** Seconds, or a time such as `'30m'`, without a request until a session ends. By default 3600. */
  readonly sessionTtl?: number | string;
  /** Seconds that a connection may stay silent in the middle of a request. By default 120. */
  readonly stallTimeout?: number | string;
  /** Guards the admin API on a host other than loopback. By default a random one. */
  readonly adminToken?: string;
  /** Folders to publish as `NAME.safenet`: `'NAME=DIR'` strings, or an object from name to folder. */
  readonly site?: string | readonly string[] | Readonly<Record<string, string>>;
  /** The account that has the names of `site`, so that its `GET /dns` lists them. By default no one. */
  readonly siteOwner?: string;
  /** Publishes a folder of `site` again whenever it changes. Off by default, though the command turns it on. */
  readonly watch?: boolean;
  /** Adds the browser globals to hosted HTML. */
  readonly injectGlobals?: boolean;
  /** The path of a snapshot to start from. The store must be empty. */
  readonly load?: string;
  /** What an empty store starts with, and a reset returns to: the path of a YAML or JSON file, or the seed itself. */
  readonly seed?: string | URL | Seed;
  /** Accepts a seed's fixed tokens on a host other than loopback too. */
  readonly allowFixedTokens?: boolean;
  /** Copies the original launcher where known clients count on it: `legacyRanges`, two replies of `/dns`, and app identity. */
  readonly legacy?: boolean;
  /** Treats the end of a range as exclusive, as the original launcher did. */
  readonly legacyRanges?: boolean;
  /** `portable` signs with `node:crypto` and encrypts with tweetnacl. By default libsodium is used whenever it loads. */
  readonly crypto?: 'auto' | 'native' | 'portable';
  /** By default `silent`. Logs go to standard error. */
  readonly logLevel?: LogLevel;
  /** The clock, in milliseconds since the epoch. By default `Date.now`. */
  readonly now?: () => number;
}

/** Spelled as an object, so that the compiler keeps it complete. */
const NAMES: Record<Exclude<keyof LauncherOptions, LimitName>, true> = {
  port: true,
  host: true,
  data: true,
  memory: true,
  databaseUrl: true,
  approve: true,
  trustOrigin: true,
  sessionTtl: true,
  stallTimeout: true,
  adminToken: true,
  site: true,
  siteOwner: true,
  watch: true,
  injectGlobals: true,
  load: true,
  seed: true,
  allowFixedTokens: true,
  legacy: true,
  legacyRanges: true,
  crypto: true,
  logLevel: true,
  now: true,
};

/** A misspelt option would otherwise be a silent default, such as a store that keeps nothing. */
export function warnOfUnknownOptions(options: LauncherOptions): void {
  if (Object(options) !== options)
    throw new Error('createLauncher() takes an object of options, such as { port: 8100 }');
  const known = Object.keys({ ...NAMES, ...LIMITS });
  for (const name of Object.keys(options).filter((given) => !known.includes(given))) {
    const meant = suggestKey(name, known);
    process.emitWarning(`createLauncher() has no option "${name}"${meant ? `: did you mean "${meant}"?` : ''}`);
  }
}
