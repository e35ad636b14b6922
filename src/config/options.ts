import { type LimitName, LIMITS } from '../core/limits';
import { suggestKey } from '../schema/suggestions';
import type { ExtendedSeed, Seed } from '../seed/schema';
import type { ApprovalMode } from '../services/identity/approval';

export const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'] as const;

/** How much a launcher logs. The level `info` logs refused requests, and `debug` logs every request. */
export type LogLevel = (typeof LOG_LEVELS)[number];

/** Limits such as `maxFileBytes`. A limit in bytes accepts a number, or a size such as `'10MiB'`. */
type LimitOptions = { readonly [Name in LimitName]?: Name extends `${string}Bytes` ? number | string : number };

/**
 * The options of `createLauncher()`. The command accepts each one except `now` as a flag or an environment variable.
 * Any path may be a `file:` URL, as an object or as text.
 */
export interface LauncherOptions extends LimitOptions {
  /** The port to listen on. The value 0 picks a free port. Defaults to `0`. */
  readonly port?: number;
  /**
   * The address to listen on. Any address but loopback lets other machines in. Defaults to loopback, in IPv4 and IPv6.
   */
  readonly host?: string;
  /** Keeps the store in SQLite, in this folder. */
  readonly data?: string | URL;
  /**
   * Keeps the store in memory, so it is lost when the launcher stops. Defaults to `true` if no other store is given.
   */
  readonly memory?: boolean;
  /** Keeps the store in PostgreSQL, at a URL such as `postgres://user:password@host:5432/database`. */
  readonly databaseUrl?: string;
  /**
   * How `POST /auth` is answered. `auto` approves trusted origins, `manual` waits for your decision, and `deny` refuses
   * every app. Defaults to `auto` on loopback, otherwise `manual`.
   */
  readonly approve?: ApprovalMode;
  /**
   * Origins that `auto` approves in addition to loopback, `.localhost` and `.safenet`. `https://*.example.com` matches
   * that domain's subdomains, and the word `null` matches `file://` pages.
   */
  readonly trustOrigin?: string | readonly string[];
  /** How long a session may go without a request before it ends. Defaults to one hour. */
  readonly sessionTtl?: number | string;
  /** How long a request or a reply may make no progress before its connection is closed. Defaults to two minutes. */
  readonly stallTimeout?: number | string;
  /** The token that the admin API requires when `host` is not loopback. Defaults to a random token. */
  readonly adminToken?: string;
  /** Publishes a folder as the site `NAME.safenet`. Write `NAME=DIR`, or `SERVICE.NAME=DIR` for a subdomain. */
  readonly site?: string | readonly string[] | Readonly<Record<string, string | URL>>;
  /** The account that owns the names given in `site`. Without this, no app can list or change those names. */
  readonly siteOwner?: string;
  /** Publishes each `site` folder again when its files change. Defaults to `false`. */
  readonly watch?: boolean;
  /** Adds a script to each site's HTML that defines the browser globals, such as `safeAuth`. Defaults to `false`. */
  readonly injectGlobals?: boolean;
  /**
   * Serves a site's `index.html` when a browser navigates to a path that has no file, as a single-page app needs.
   * Defaults to `false`.
   */
  readonly spa?: boolean;
  /** A snapshot file to load at start-up. The store must be empty. You cannot combine this with `seed`. */
  readonly load?: string | URL;
  /** A YAML or JSON file of data. It fills an empty store, and each reset returns the store to it. */
  readonly seed?: string | URL | Seed | ExtendedSeed;
  /** Accepts a seed's fixed tokens, which are easy to guess, even when `host` is not loopback. Defaults to `false`. */
  readonly allowFixedTokens?: boolean;
  /**
   * Restores behaviour of the original launcher that some old clients rely on. It turns on `legacyRanges`, leaves the
   * requesting site out of an app's identity, and makes `POST /dns/:longName` and `PUT /dns` reply `OK`. Defaults to
   * `false`.
   */
  readonly legacy?: boolean;
  /** Treats the end of a byte range as exclusive, as the original launcher did. Defaults to the value of `legacy`. */
  readonly legacyRanges?: boolean;
  /**
   * The cryptography library. `native` uses libsodium, and fails if that does not load. `portable` uses `node:crypto`
   * and tweetnacl, which need no addon. `auto` uses libsodium if it loads. Defaults to `auto`.
   */
  readonly crypto?: 'auto' | 'native' | 'portable';
  /**
   * How much to log to standard error: `trace`, `debug`, `info`, `warn`, `error`, `fatal` or `silent`. Defaults to no
   * log.
   */
  readonly logLevel?: LogLevel;
  /**
   * Keeps the headers and the first 4 KiB of each request and reply in the journal. This slows every request. Defaults
   * to `false`.
   */
  readonly journalBodies?: boolean;
  /** A function that returns the current time, in milliseconds since the epoch. Defaults to `Date.now`. */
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
