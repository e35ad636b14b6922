import type { LauncherOptions } from '../config/options';
import { type LimitName, LIMITS } from '../core/limits';

/* What `--help` lists, in its order. */

export interface Flag {
  /** What the flag takes. A switch takes nothing. */
  readonly takes?: string;
  readonly isRepeatable?: boolean;
  readonly help: string;
  readonly heading?: string;
}

function under<Name extends string>(heading: string, flags: Record<Name, Flag>): Record<Name, Flag> {
  const entries = Object.entries<Flag>(flags).map(([name, flag]) => [name, { ...flag, heading }]);
  return Object.fromEntries(entries) as Record<Name, Flag>;
}

const LIMIT_FLAGS = Object.fromEntries(
  Object.entries(LIMITS).map(([name, { counts, byDefault }]) => [
    name,
    { takes: name.endsWith('Bytes') ? 'SIZE' : 'N', help: `${counts} (default: ${byDefault})` },
  ]),
) as Record<LimitName, Flag>;

export const FLAGS: Readonly<Record<Exclude<keyof LauncherOptions, 'now'>, Flag>> = {
  ...under('Server:', {
    port: { takes: 'PORT', help: 'port to listen on; 0 picks a free one (default: 8100)' },
    host: { takes: 'HOST', help: 'address to listen on (default: loopback, in IPv4 and IPv6)' },
    logLevel: { takes: 'LEVEL', help: 'debug, info, warn, error or silent (default: info)' },
    crypto: { takes: 'KIND', help: 'auto, native or portable (default: auto)' },
  }),
  ...under('Store:', {
    data: { takes: 'DIR', help: 'folder of the SQLite store (default: .safe-launcher)' },
    memory: { help: 'keep nothing' },
    databaseUrl: { takes: 'URL', help: 'keep the store in PostgreSQL' },
    seed: { takes: 'FILE', help: 'fill an empty store from YAML or JSON, and return to that at each reset' },
    load: { takes: 'FILE', help: 'start from a snapshot; the store must be empty' },
  }),
  ...under('Sites:', {
    site: { takes: 'NAME=DIR', isRepeatable: true, help: 'publish a folder as NAME.safenet; repeatable' },
    siteOwner: { takes: 'ACCOUNT', help: "give the sites' names to this account" },
    watch: { help: "publish a site's folder again when it changes (the default)" },
    injectGlobals: { help: 'add the browser globals to hosted HTML' },
  }),
  ...under('Access:', {
    approve: { takes: 'MODE', help: 'auto, manual or deny (default: auto on loopback, else manual)' },
    trustOrigin: {
      takes: 'ORIGIN',
      isRepeatable: true,
      help: 'also approve this origin; null is file:// pages; repeatable',
    },
    sessionTtl: { takes: 'TIME', help: 'idle time until a session ends (default: 1h)' },
    adminToken: { takes: 'TOKEN', help: 'guards the admin API beyond loopback (default: generated)' },
    allowFixedTokens: { help: "accept a seed's fixed tokens beyond loopback too" },
  }),
  ...under('Old clients:', {
    legacy: { help: 'copy the original where known clients count on it: ranges, /dns replies and app identity' },
    legacyRanges: { help: 'treat the end of a range as exclusive, as the original did' },
  }),
  ...under('Limits:', {
    stallTimeout: { takes: 'TIME', help: 'silence in mid-request until it is dropped (default: 2m)' },
    ...LIMIT_FLAGS,
  }),
};

export const OPEN_FLAGS: Readonly<Record<'as' | 'browser', Flag>> = {
  as: {
    takes: 'ACCOUNT',
    isRepeatable: true,
    help: 'open a window for this account; the first owns the name; repeatable',
  },
  browser: { takes: 'PATH', help: 'a browser of the Chromium family (default: the first that is found)' },
};

export const EXAMPLES = `
Examples:
  safe-launcher                            serve on port 8100, and keep the data
  safe-launcher open ./blog --as alice     run an app's folder in a browser
  safe-launcher --memory --seed seed.yaml  start from a seed, and keep nothing
  safe-launcher exec -- npm test           give a command a launcher of its own

Each option is also an environment variable: --session-ttl is
SAFE_LAUNCHER_SESSION_TTL, and --no-watch is SAFE_LAUNCHER_WATCH=false.`;
