import { isDeepStrictEqual } from 'node:util';
import { Command, InvalidArgumentError, Option } from 'commander';
import type { LauncherOptions } from '../config/options';
import { parseBoolean } from '../config/values';
import { flagOf } from '../core/limits';
import { normaliseKey, suggestKey } from '../schema/suggestions';
import { trackDroppedValues } from './dropped-values';
import { EXAMPLES, type Flag, FLAGS, OPEN_FLAGS } from './flags';

/** The arguments of `open`, apart from the launcher's options. */
export interface OpenRequest {
  /** `DIR`, `NAME=DIR` or a URL. */
  readonly site: string;
  /** Opens a window whose apps act for this account. The first account given also owns the site's name. */
  readonly as?: string | readonly string[];
  /** The browser to run. It must be based on Chromium, as Chrome, Edge, Brave and Vivaldi are. */
  readonly browser?: string;
}

export interface CommandLine {
  readonly options: LauncherOptions;
  readonly open: OpenRequest | undefined;
  /** The command that `exec` is to run, with its arguments. */
  readonly exec: readonly string[] | undefined;
  /** For each option that came from the environment, maps its flag to the name of the variable. */
  readonly variables: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

const DEFAULTS: LauncherOptions = { port: 8100, logLevel: 'info', watch: true };

/** Old apps cannot recover from an expired session, so sessions last a week. */
const OPEN_DEFAULTS: LauncherOptions = { injectGlobals: true, sessionTtl: 7 * 24 * 3600 };

/** Quiet, so that the command's own output stands out, and on a free port, so that several can run at once. */
const EXEC_DEFAULTS: LauncherOptions = { port: 0, logLevel: 'warn' };

const STORE_OPTIONS = ['data', 'memory', 'databaseUrl'];

const PREFIX = 'SAFE_LAUNCHER';

/** Not typos: Kubernetes sets these for a service named `safe-launcher`, and tests read `SAFE_LAUNCHER_URL`. */
const FOREIGN_VARIABLE = /_(URL|SERVICE_\w+|PORT_\d+\w*)$/;

const variableOf = (option: string): string => `${PREFIX}${flagOf(option).slice(1).replaceAll('-', '_').toUpperCase()}`;

function optionOf(name: string, { valueName, isRepeatable, help }: Flag): Option {
  if (!valueName) return new Option(flagOf(name), help);
  return new Option(`${flagOf(name)} <${valueName}>`, help).argParser((text: string, before: unknown) => {
    if (/^--[a-z]/.test(text)) throw new InvalidArgumentError(`That is another option: give ${valueName} first.`);
    return isRepeatable ? [before ?? [], text].flat() : text;
  });
}

/** Strips a space left by Windows' `set X=1 && …`, a CR from an env file, and quotes from Docker's `--env-file`. */
const cleanEnvValue = (text = ''): string => text.trim().replace(/^(["'])(.*)\1$/s, '$2');

/** Returns each option's raw value from its flag, or else from the environment. `resolveSettings` parses the text. */
function valuesOf(
  command: Command,
  flags: readonly [string, Flag][],
  environment: NodeJS.ProcessEnv,
  variables: Map<string, string>,
): Record<string, unknown> {
  const values: Record<string, unknown> = { ...command.opts() };
  // A store flag overrides any store set in the environment, instead of conflicting with it.
  const hasStoreFlag = STORE_OPTIONS.some((name) => name in values);
  for (const [name] of flags) {
    const text = cleanEnvValue(environment[variableOf(name)]);
    if (text === '' || name in values || (hasStoreFlag && STORE_OPTIONS.includes(name))) continue;
    values[name] = text;
    variables.set(flagOf(name), variableOf(name));
  }
  return values;
}

function unknownVariables(environment: NodeJS.ProcessEnv, options: readonly string[]): string[] {
  const known = options.map(variableOf);
  const ending = (variable: string): string => normaliseKey(variable).slice(normaliseKey(PREFIX).length);
  return Object.keys(environment)
    .filter((name) => /^safe.?launcher/i.test(name) && !known.includes(name))
    .flatMap((name) => {
      const suggestion = suggestKey(ending(name), options);
      if (suggestion === undefined && FOREIGN_VARIABLE.test(name) && !/_(DB|DATABASE|POSTGRES\w*)_URL$/.test(name))
        return [];
      return `${name} is no setting, and is ignored: ${suggestion ? `did you mean ${variableOf(suggestion)}?` : '--help lists them.'}`;
    });
}

/** Rewrites an error that starts with a flag, so that it names the environment variable that supplied the value. */
export const withVariableNames = (variables: CommandLine['variables'], message: string): string =>
  message.replace(/^--[a-z-]+(?: and --[a-z-]+)*/, (flags) =>
    flags.replace(/--[a-z-]+/g, (flag) => variables.get(flag) ?? flag),
  );

function outputError(text: string, write: (line: string) => void): void {
  const cause = text.replace(/^error: /, '').trim();
  const advice = /^unknown option '--[a-z-]+=(true|false)'/.test(cause) ? ': a switch takes no value' : '';
  write(`safe-launcher: ${cause.replaceAll('\n', ' ')}${advice}\n`);
}

const EXEC_USAGE = 'write exec [options] -- COMMAND, with the whole command after --';

/** Detects `exec node --version` without `--`, which would print the launcher's version and run nothing. */
function asksCommandForHelp(argv: readonly string[]): boolean {
  if (!argv.includes('exec') || argv.includes('--')) return false;
  return argv.slice(argv.indexOf('exec') + 2).some((word) => /^(-h|--help|-V|--version)$/.test(word));
}

/** Parses the arguments and the environment. Prints and exits for `--help`, `--version` or a usage error. */
export function parseCommandLine(
  argv: readonly string[],
  environment: NodeJS.ProcessEnv,
  version: string,
): CommandLine {
  const flags = Object.entries(FLAGS);
  const command = new Command('safe-launcher')
    .description('An emulator of the SAFE Launcher API v0.6 and the network behind it.')
    .version(version)
    .helpOption('-h, --help', 'show this help')
    .configureOutput({ outputError })
    .configureHelp({ showGlobalOptions: true })
    .addHelpText('afterAll', EXAMPLES);
  for (const [name, flag] of flags) {
    command.optionsGroup(flag.heading ?? '').addOption(optionOf(name, flag));
    if (name === 'watch')
      command.option('--no-watch', 'publish each folder only at start, and after a reset or a load');
  }

  const variables = new Map<string, string>();
  let open: OpenRequest | undefined;
  const openCommand = command
    .command('open')
    .usage('[NAME=]DIR|URL [options]')
    .argument('<DIR>', "an app's folder, or NAME=DIR to choose its name, or the URL of a dev server")
    .summary('run the app in a folder, or at a URL, in a browser')
    .description(
      'Run the app in a folder at http://NAME.safenet/, or the app at a URL, in a browser. ' +
        'Sessions last a week by default.',
    )
    .action((site: string) => {
      open = { ...valuesOf(openCommand, Object.entries(OPEN_FLAGS), environment, variables), site };
    });
  for (const [name, flag] of Object.entries(OPEN_FLAGS)) openCommand.addOption(optionOf(name, flag));
  let exec: string[] | undefined;
  command
    .command('exec')
    .usage('[options] -- COMMAND...')
    .argument('<COMMAND...>', 'a program and its arguments, or one quoted command for the shell')
    .summary('run a command against a launcher of its own')
    .description(
      'Run a command with SAFE_LAUNCHER_URL set, and exit with its status. By default the launcher is in memory, ' +
        'on a free port, and logs only warnings.',
    )
    .action((words: string[]) => {
      // If the words are not the end of argv, an option meant for the command was parsed as the launcher's.
      const isWhole = isDeepStrictEqual(words, argv.slice(-words.length));
      if (!isWhole || words[0] === '') command.error(EXEC_USAGE);
      exec = words;
    });
  command.allowExcessArguments().action(() => {
    const [unexpected] = command.args;
    if (unexpected === undefined) return;
    if (parseBoolean(unexpected) !== undefined)
      command.error(`a switch takes no value: leave out '${unexpected}', or the switch too`);
    command.error(`unknown command '${unexpected}': the app in a folder runs with 'open DIR'`);
  });

  if (asksCommandForHelp(argv)) command.error(EXEC_USAGE);
  const droppedValues = trackDroppedValues(command);
  const options = valuesOf(command.parse(argv, { from: 'user' }), flags, environment, variables);
  if (String(options.port).startsWith('tcp://') && variables.has('--port')) {
    const cause = `${variableOf('port')} is ${String(options.port)}, as Kubernetes sets it for a service named safe-launcher`;
    command.error(`${cause}: set it to a number, give --port, or set enableServiceLinks: false`);
  }
  if (parseBoolean(options.memory ?? exec !== undefined) === false && options.databaseUrl === undefined)
    options.data ??= '.safe-launcher';
  const warnings = [...droppedValues(), ...unknownVariables(environment, Object.keys({ ...FLAGS, ...OPEN_FLAGS }))];
  return {
    options: { ...DEFAULTS, ...(open && OPEN_DEFAULTS), ...(exec && EXEC_DEFAULTS), ...options },
    open,
    exec,
    variables,
    warnings,
  };
}
