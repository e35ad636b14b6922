import { Command, Option } from 'commander';
import { flagOf, type LimitName, LIMITS } from '../core/limits';
import type { LauncherOptions } from './options';

/** What `open` was given, beside the usual options. */
export interface OpenRequest {
  /** `DIR` or `NAME=DIR`. */
  readonly site: string;
  readonly as?: readonly string[];
  readonly browser?: string;
}

export interface CommandLine {
  readonly options: LauncherOptions;
  readonly open: OpenRequest | undefined;
}

interface Flag {
  /** What the flag takes. A switch takes nothing. */
  readonly takes?: string;
  readonly kind?: 'number' | 'list';
  readonly help: string;
}

const FLAGS: Readonly<Record<Exclude<keyof LauncherOptions, LimitName | 'now'>, Flag>> = {
  port: { takes: 'PORT', kind: 'number', help: 'port to listen on; 0 picks a free one (default: 8100)' },
  host: { takes: 'HOST', help: 'address to listen on (default: loopback, in IPv4 and IPv6)' },
  data: { takes: 'DIR', help: 'folder of the SQLite store (default: .safe-launcher)' },
  memory: { help: 'keep nothing' },
  databaseUrl: { takes: 'URL', help: 'keep the store in PostgreSQL' },
  approve: { takes: 'MODE', help: 'auto, manual or deny (default: auto on loopback, else manual)' },
  trustOrigin: { takes: 'ORIGIN', kind: 'list', help: 'also approve this origin; null is file:// pages; repeatable' },
  sessionTtl: { takes: 'SECONDS', kind: 'number', help: 'idle time until a session ends (default: 3600)' },
  stallTimeout: { takes: 'SECONDS', kind: 'number', help: 'silence in mid-request until it is dropped (default: 120)' },
  adminToken: { takes: 'TOKEN', help: 'guards the admin API beyond loopback (default: generated)' },
  site: { takes: 'NAME=DIR', kind: 'list', help: 'publish a folder as NAME.safenet; repeatable' },
  siteOwner: { takes: 'ACCOUNT', help: "give the sites' names to this account" },
  watch: { help: "publish a site's folder again when it changes (the default)" },
  injectGlobals: { help: 'add the browser globals to hosted HTML' },
  load: { takes: 'FILE', help: 'start from a snapshot; the store must be empty' },
  legacy: { help: 'copy the original where known clients count on it: ranges, /dns replies and app identity' },
  legacyRanges: { help: 'treat the end of a range as exclusive, as the original did' },
  crypto: { takes: 'KIND', help: 'auto, native or portable (default: auto)' },
  logLevel: { takes: 'LEVEL', help: 'debug, info, warn, error or silent (default: info)' },
};

const OPEN_FLAGS: Readonly<Record<Exclude<keyof OpenRequest, 'site'>, Flag>> = {
  as: { takes: 'ACCOUNT', kind: 'list', help: 'open a window for this account; the first owns the name; repeatable' },
  browser: { takes: 'PATH', help: 'a browser of the Chromium family (default: the first that is found)' },
};

const LIMIT_FLAGS = Object.entries(LIMITS).map(([name, { counts, byDefault }]): [string, Flag] => [
  name,
  { takes: 'N', kind: 'number', help: `${counts} (default: ${byDefault})` },
]);

const DEFAULTS: LauncherOptions = { port: 8100, logLevel: 'info', watch: true };

/** An old app has no code for a session that ends, so it lasts a week. */
const OPEN_DEFAULTS: LauncherOptions = { injectGlobals: true, sessionTtl: 7 * 24 * 3600 };

const STORE_OPTIONS = ['data', 'memory', 'databaseUrl'];

const SWITCH_WORDS = new Map([
  ...['1', 'true', 'yes', 'on'].map((word) => [word, true] as const),
  ...['0', 'false', 'no', 'off'].map((word) => [word, false] as const),
]);

const variableOf = (option: string): string =>
  `SAFE_LAUNCHER${flagOf(option).slice(1).replaceAll('-', '_').toUpperCase()}`;

/** Text that does not convert is passed on as it is, for the settings to refuse by name. */
function convert({ takes, kind }: Flag, text: string): unknown {
  if (!takes) return SWITCH_WORDS.get(text.toLowerCase()) ?? text;
  if (kind === 'list') return text.split(',').map((item) => item.trim());
  return kind === 'number' && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

function optionOf(name: string, flag: Flag): Option {
  if (!flag.takes) return new Option(flagOf(name), flag.help);
  return new Option(`${flagOf(name)} <${flag.takes}>`, flag.help).argParser((text: string, before: unknown) =>
    flag.kind === 'list' ? [before ?? [], text].flat() : convert(flag, text),
  );
}

/** The values of a command's flags, and failing them those of the environment. */
function valuesOf(
  command: Command,
  flags: readonly [string, Flag][],
  environment: NodeJS.ProcessEnv,
): Record<string, unknown> {
  const values: Record<string, unknown> = { ...command.opts() };
  // A store that a flag names replaces one that the environment does, rather than conflicting with it.
  const hasStoreFlag = STORE_OPTIONS.some((name) => name in values);
  for (const [name, flag] of flags) {
    const text = environment[variableOf(name)];
    if (text && !(hasStoreFlag && STORE_OPTIONS.includes(name))) values[name] ??= convert(flag, text);
  }
  return values;
}

function outputError(text: string, write: (line: string) => void): void {
  const cause = text.replace(/^error: /, '').trim();
  write(`safe-launcher: ${cause.replaceAll('\n', ' ')}\n`);
}

/** What the arguments and the environment ask for. Prints help or an error and exits if need be. */
export function parseCommandLine(
  argv: readonly string[],
  environment: NodeJS.ProcessEnv,
  version: string,
): CommandLine {
  const flags = [...Object.entries(FLAGS), ...LIMIT_FLAGS];
  const command = new Command('safe-launcher')
    .description('An emulator of the SAFE Launcher API v0.6 and the network behind it.')
    .version(version)
    .configureOutput({ outputError })
    .configureHelp({ showGlobalOptions: true })
    .addHelpText(
      'afterAll',
      '\nEach option is also an environment variable: --session-ttl is SAFE_LAUNCHER_SESSION_TTL.',
    );
  for (const [name, flag] of flags) {
    command.addOption(optionOf(name, flag));
    if (name === 'watch')
      command.option('--no-watch', 'publish each folder only at start, and after a reset or a load');
  }

  let open: OpenRequest | undefined;
  const opener = command
    .command('open')
    .usage('[NAME=]DIR [options]')
    .argument('<DIR>', 'the folder of an app; write NAME=DIR to choose its name')
    .summary('run the app in a folder, in a browser')
    .description('Run the app in a folder at http://NAME.safenet/, in a browser. Sessions last a week by default.')
    .action((site: string) => void (open = { ...valuesOf(opener, Object.entries(OPEN_FLAGS), environment), site }));
  for (const [name, flag] of Object.entries(OPEN_FLAGS)) opener.addOption(optionOf(name, flag));
  command.allowExcessArguments().action(() => {
    const [stray] = command.args;
    if (stray !== undefined) command.error(`unknown command '${stray}': the app in a folder runs with 'open DIR'`);
  });

  const options = valuesOf(command.parse(argv, { from: 'user' }), flags, environment);
  if (!STORE_OPTIONS.some((name) => options[name])) options.data ??= '.safe-launcher';
  return { options: { ...DEFAULTS, ...(open && OPEN_DEFAULTS), ...options }, open };
}
