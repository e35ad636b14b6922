import { once } from 'node:events';
import { join } from 'node:path';
import type { LauncherOptions } from '../../../src';
import { resolveSettings } from '../../../src/config/settings';
import { launchOn } from '../../../src/launcher';
import type { Backend } from '../../../src/store/kv/backend';
import { Client } from '../../rig/client';
import { createStore, startPostgres } from '../../rig/postgres-cluster';
import { CLI, Program } from '../../rig/program';
import type { ScenarioContext } from './scenario';

const HEAP_CAP_MIB = 128;

const NODE = [process.execPath, '--expose-gc', `--require=${join(__dirname, 'usage-probe.cjs')}`];
const COMMAND = [CLI, '--port', '0', '--log-level', 'error'];

interface Usage {
  /** The heap and the buffers that survive a collection. */
  readonly bytes: number;
  readonly peakResident: number;
  readonly connections: number;
}

export interface LauncherProcess {
  /** Has no token. */
  readonly anonymous: Client;
  usage(): Promise<Usage>;
  /** By default with SIGKILL. */
  kill(signal?: NodeJS.Signals): Promise<void>;
}

/** Uses the global namespace, so that any app can read by name what another wrote. */
const clientAt = (url: string): Client => new Client(url, { namespace: 'GLOBAL' });

/** Runs the built command with its heap capped. `wrapper` is a command that runs it in turn. */
export async function spawnLauncher(
  context: ScenarioContext,
  args: string[],
  wrapper: string[] = [],
  heapMiB = HEAP_CAP_MIB,
): Promise<LauncherProcess> {
  const words = [...wrapper, ...NODE, `--max-old-space-size=${heapMiB}`, ...COMMAND, ...args];
  const program = new Program(words, { stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
  const kill = async (signal: NodeJS.Signals = 'SIGKILL'): Promise<void> => {
    await program.stop(signal);
  };
  context.defer(kill);
  return {
    anonymous: clientAt(await program.url()),
    async usage() {
      program.child.send('usage');
      const [usage] = (await program.whileRunning(once(program.child, 'message'))) as [Usage];
      return usage;
    },
    kill,
  };
}

/** Starts several launchers together on one store, and returns a client without a token for each. */
export async function spawnLaunchers(context: ScenarioContext, count: number, args: string[]): Promise<Client[]> {
  const processes = await Promise.all(Array.from({ length: count }, () => spawnLauncher(context, args)));
  return processes.map(({ anonymous }) => anonymous);
}

/** The URL of an empty PostgreSQL store that lasts until the scenario ends. */
export async function newDatabase(context: ScenarioContext): Promise<string> {
  const server = await startPostgres();
  context.defer(server.stop);
  const store = await createStore(server.url);
  context.defer(store.drop);
  return store.url;
}

/** A launcher in this process, on a backend that the scenario controls. */
export async function embedLauncher(context: ScenarioContext, backend: Backend, options: LauncherOptions = {}) {
  const launcher = await launchOn(backend, resolveSettings(options));
  context.defer(() => launcher.close());
  return { launcher, anonymous: clientAt(await launcher.listen()) };
}
