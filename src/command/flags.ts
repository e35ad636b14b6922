import type { LauncherOptions } from '../config/options';
import { type LimitName, LIMITS } from '../core/limits';

/* The command's flags, in the order that `--help` lists them. */

export interface Flag {
  /** The placeholder for the flag's value in `--help`. A boolean flag has none. */
  readonly valueName?: string;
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
    { valueName: name.endsWith('Bytes') ? 'SIZE' : 'N', help: `${counts} (default: ${byDefault})` },
  ]),
) as Record<LimitName, Flag>;

export const FLAGS: Readonly<Record<Exclude<keyof LauncherOptions, 'now'>, Flag>> = {
  ...under('Server:', {
    port: { valueName: 'PORT', help: 'port to listen on; 0 picks a free one (default: 8100)' },
    host: { valueName: 'HOST', help: 'address to listen on (default: loopback, in IPv4 and IPv6)' },
    logLevel: { valueName: 'LEVEL', help: 'debug, info, warn, error or silent (default: info)' },
    journalBodies: { help: 'keep the headers and the first 4 KiB of each request and reply in the journal' },
    crypto: { valueName: 'KIND', help: 'cryptography library: auto, native or portable (default: auto)' },
  }),
  ...under('Store:', {
    data: { valueName: 'DIR', help: 'folder of the SQLite store (default: .safe-launcher)' },
    memory: { help: 'keep the store in memory, so that it is lost on exit' },
    databaseUrl: { valueName: 'URL', help: 'keep the store in PostgreSQL' },
    seed: { valueName: 'FILE', help: 'fill an empty store from YAML or JSON, and return to that at each reset' },
    load: { valueName: 'FILE', help: 'start from a snapshot; the store must be empty' },
  }),
  ...under('Sites:', {
    site: { valueName: 'NAME=DIR', isRepeatable: true, help: 'publish a folder as NAME.safenet; repeatable' },
    siteOwner: { valueName: 'ACCOUNT', help: "give the sites' names to this account" },
    watch: { help: "publish a site's folder again when it changes (the default)" },
    injectGlobals: { help: 'add the browser globals to hosted HTML' },
    spa: { help: "serve a site's index.html for a navigation to a path that has no file" },
  }),
  ...under('Access:', {
    approve: {
      valueName: 'MODE',
      help: 'how apps are approved: auto, manual or deny (default: auto on loopback, else manual)',
    },
    trustOrigin: {
      valueName: 'ORIGIN',
      isRepeatable: true,
      help: 'also approve apps from this origin; null means file:// pages; repeatable',
    },
    sessionTtl: { valueName: 'TIME', help: 'idle time until a session ends (default: 1h)' },
    adminToken: {
      valueName: 'TOKEN',
      help: 'token that the admin API requires beyond loopback (default: a random token)',
    },
    allowFixedTokens: { help: "accept a seed's fixed tokens beyond loopback too" },
  }),
  ...under('Old clients:', {
    legacy: { help: 'behave as the original launcher did in ranges, /dns replies and app identity' },
    legacyRanges: { help: 'treat the end of a range as exclusive, as the original did' },
  }),
  ...under('Limits:', {
    stallTimeout: { valueName: 'TIME', help: 'how long a request or a reply may stall (default: 2m)' },
    ...LIMIT_FLAGS,
  }),
};

export const OPEN_FLAGS: Readonly<Record<'as' | 'browser', Flag>> = {
  as: {
    valueName: 'ACCOUNT',
    isRepeatable: true,
    help: 'open a window for this account; the first owns the name; repeatable',
  },
  browser: { valueName: 'PATH', help: 'a browser of the Chromium family (default: the first that is found)' },
};

export const EXAMPLES = `
Examples:
  safe-launcher                            serve on port 8100, and keep the data
  safe-launcher open ./blog --as alice     run an app's folder in a browser
  safe-launcher open http://localhost:5173 open a dev server's page in a browser
  safe-launcher --memory --seed seed.yaml  start from a seed, and keep nothing
  safe-launcher exec -- npm test           give a command a launcher of its own

Each option is also an environment variable: --session-ttl is
SAFE_LAUNCHER_SESSION_TTL, and --no-watch is SAFE_LAUNCHER_WATCH=false.`;
