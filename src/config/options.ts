import { type LimitName, LIMITS } from '../core/limits';
import { suggestKey } from '../schema/suggestions';
import type { ExtendedSeed, Seed } from '../seed/schema';
import type { ApprovalMode } from '../services/identity/approval';

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

/** How much a launcher logs. Refused requests are logged at `info`, and all other requests at `debug`. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Limits such as `maxFileBytes`. A limit in bytes accepts a number, or a size such as `'10MiB'`. */
type LimitOptions = { readonly [Name in LimitName]?: Name extends `${string}Bytes` ? number | string : number };

/**
 * Options for `createLauncher()`. The command accepts each one except `now` as a flag or an environment variable.
 * Any path may be a `file:` URL, as an object or as text.
 */
export interface LauncherOptions extends LimitOptions {
  /** The port that `listen()` uses. Defaults to 0, which picks a free port. */
  readonly port?: number;
  /** The address that `listen()` binds. Defaults to loopback, on both IPv4 and IPv6. */
  readonly host?: string;
  /** Stores the data in SQLite, in this folder. Use only one of `data`, `memory` and `databaseUrl`. */
  readonly data?: string | URL;
  /** Stores the data in memory, so it is lost on close. This is the default without `data` or `databaseUrl`. */
  readonly memory?: boolean;
  /** Stores the data in PostgreSQL, at a URL such as `postgres://user:password@host:5432/database`. */
  readonly databaseUrl?: string;
  /** How `POST /auth` requests are decided. Defaults to `auto` on loopback, and to `manual` on any other host. */
  readonly approve?: ApprovalMode;
  /**
   * Origins that `auto` approves in addition to loopback, `.localhost` and `.safenet`. `https://*.example.com` matches
   * that domain's subdomains, and `'null'` matches `file://` pages.
   */
  readonly trustOrigin?: string | readonly string[];
  /** How long a session may be idle before it ends: seconds, or a duration such as `'30m'`. Defaults to one hour. */
  readonly sessionTtl?: number | string;
  /** How long a request or reply may stall before it is dropped: seconds, or a duration. Defaults to 120 seconds. */
  readonly stallTimeout?: number | string;
  /** The token that the admin API requires when `host` is not loopback. Defaults to a random token. */
  readonly adminToken?: string;
  /** Folders to publish as `NAME.safenet`: `'NAME=DIR'` strings, or an object that maps each name to a folder. */
  readonly site?: string | readonly string[] | Readonly<Record<string, string | URL>>;
  /** The account that owns the names in `site`, so that its `GET /dns` lists them. By default they have no owner. */
  readonly siteOwner?: string;
  /** Republishes each folder in `site` when it changes. Off by default in the library, and on in the command. */
  readonly watch?: boolean;
  /** Adds a script that defines the SAFE browser globals, such as `safeAuth`, to each site's HTML. Off by default. */
  readonly injectGlobals?: boolean;
  /** Serves a site's `index.html` for a navigation to a path that has no file, as a single-page app needs. */
  readonly spa?: boolean;
  /** The path of a snapshot file to load at start-up. The store must be empty. Cannot be combined with `seed`. */
  readonly load?: string | URL;
  /** The data that fills an empty store and that `reset()` restores: a YAML or JSON file's path, or a `Seed`. */
  readonly seed?: string | URL | Seed | ExtendedSeed;
  /** Accepts a seed's fixed tokens even when `host` is not loopback. Off by default, as they are easy to guess. */
  readonly allowFixedTokens?: boolean;
  /**
   * Restores behaviour of the original launcher that some old clients rely on. It turns on `legacyRanges`, leaves the
   * requesting site out of an app's identity, and makes `POST /dns/:longName` and `PUT /dns` reply `OK`.
   */
  readonly legacy?: boolean;
  /** Treats the end of a byte range as exclusive, as the original launcher did. Defaults to the value of `legacy`. */
  readonly legacyRanges?: boolean;
  /** `native` uses libsodium, and `portable` uses `node:crypto` and tweetnacl. Defaults to `native` if it loads. */
  readonly crypto?: 'auto' | 'native' | 'portable';
  /** How much to log to standard error. Defaults to `silent`. */
  readonly logLevel?: LogLevel;
  /** Keeps the headers and the first 4 KiB of each request and reply in the journal. Off by default. */
  readonly journalBodies?: boolean;
  /** Returns the current time in milliseconds since the epoch. Defaults to `Date.now`. */
  readonly now?: () => number;
}

/** An object instead of a list, so that the compiler reports any option that is missing here. */
const OPTION_NAMES: Record<Exclude<keyof LauncherOptions, LimitName>, true> = {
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
  spa: true,
  load: true,
  seed: true,
  allowFixedTokens: true,
  legacy: true,
  legacyRanges: true,
  crypto: true,
  logLevel: true,
  journalBodies: true,
  now: true,
};

/** Without a warning, a misspelt option would silently get its default: a typo in `data` would save nothing. */
export function warnOfUnknownOptions(options: LauncherOptions): void {
  if (Object(options) !== options)
    throw new Error('createLauncher() takes an object of options, such as { port: 8100 }');
  const known = Object.keys({ ...OPTION_NAMES, ...LIMITS });
  for (const name of Object.keys(options).filter((given) => !known.includes(given))) {
    const suggestion = suggestKey(name, known);
    const hint = suggestion ? `: did you mean "${suggestion}"?` : '';
    process.emitWarning(`createLauncher() has no option "${name}"${hint}`);
  }
}
