import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { LauncherOptions } from '../../src';
import { resolveSettings } from '../../src/config/settings';
import { launchOn } from '../../src/launcher';
import type { Backend } from '../../src/store/backend';
import { createStore, startPostgres } from '../../test/support/postgres-cluster';
import { Client } from './client';
import type { Trial } from './scenario';

export const HEAP_CAP_MIB = 128;

const NODE = [process.execPath, '--expose-gc', `--require=${join(__dirname, 'usage-probe.cjs')}`];
const COMMAND = [join(__dirname, '..', '..', 'dist', 'cli.js'), '--port', '0', '--log-level', 'error'];

export interface Usage {
  /** The heap and the buffers that survive a collection. */
  readonly bytes: number;
  readonly peakResident: number;
  readonly connections: number;
}

export interface LauncherProcess {
  /** Has no token. */
  readonly anonymous: Client;
  usage(): Promise<Usage>;
  /** With SIGKILL. */
  kill(): Promise<void>;
}

export class StartFailure extends Error {
  constructor(
    readonly status: number | null,
    readonly stderr: string,
  ) {
    super(`The launcher ended with status ${String(status)}: ${stderr}`);
  }
}

/** Runs the built command with its heap capped. `wrapper` is a command that runs it in turn. */
export async function spawnLauncher(
  trial: Trial,
  args: string[],
  wrapper: string[] = [],
  heapMiB = HEAP_CAP_MIB,
): Promise<LauncherProcess> {
  const [program = '', ...rest] = [...wrapper, ...NODE, `--max-old-space-size=${heapMiB}`, ...COMMAND, ...args];
  const child = spawn(program, rest, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  let stderr = '';
  child.stderr?.on('data', (text: Buffer) => (stderr = (stderr + String(text)).slice(-4000)));
  const ended = once(child, 'close').then(() => new StartFailure(child.exitCode, stderr));
  const orEnd = async (event: Promise<unknown[]>): Promise<unknown> => {
    const outcome = await Promise.race([event, ended]);
    if (outcome instanceof Error) throw outcome;
    return outcome[0];
  };
  const kill = async (): Promise<void> => {
    child.kill('SIGKILL');
    await ended;
  };
  trial.defer(kill);
  const readyLine = String(await orEnd(once(child.stdout ?? child, 'data')));
  return {
    anonymous: new Client(/http:\S+/.exec(readyLine)?.[0] ?? readyLine),
    usage() {
      child.send('usage');
      return orEnd(once(child, 'message')) as Promise<Usage>;
    },
    kill,
  };
}

/** Several that start together on one store, as clients without a token. */
export async function spawnLaunchers(trial: Trial, count: number, args: string[]): Promise<Client[]> {
  const processes = await Promise.all(Array.from({ length: count }, () => spawnLauncher(trial, args)));
  return processes.map(({ anonymous }) => anonymous);
}

/** The URL of an empty PostgreSQL store that lasts as long as the trial. */
export async function newDatabase(trial: Trial): Promise<string> {
  const server = await startPostgres();
  trial.defer(server.stop);
  const store = await createStore(server.url);
  trial.defer(store.drop);
  return store.url;
}

/** A launcher in this process, on a backend that the scenario can reach into. */
export async function embedLauncher(trial: Trial, backend: Backend, options: LauncherOptions = {}) {
  const launcher = await launchOn(backend, resolveSettings(options));
  trial.defer(() => launcher.close());
  return { launcher, anonymous: new Client(await launcher.listen()) };
}
