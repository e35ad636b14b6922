import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '../../test/rig/client';
import { temporaryFolder } from '../../test/rig/folder';
import { CLI, Program } from '../../test/rig/program';

/** A server in a process of its own, on loopback. */
export interface Server extends AsyncDisposable {
  readonly client: Client;
  /** The most memory that the process has ever held, in MiB. */
  peakMiB(): number;
}

export const FLOOR = join(__dirname, 'floor.cjs');
export const DYNALITE = join(__dirname, 'dynalite.cjs');

export async function startServer(...args: string[]): Promise<Server> {
  const program = new Program([process.execPath, ...args]);
  const status = (): string => readFileSync(`/proc/${String(program.child.pid)}/status`, 'utf8');
  return {
    client: new Client(await program.url()).withLongTimeout(),
    peakMiB: () => Number(/VmHWM:\s*(\d+)/.exec(status())?.[1]) / 1024,
    [Symbol.asyncDispose]: () => program[Symbol.asyncDispose](),
  };
}

/** The built command, with a token. Unless `flags` name a store, it has a new SQLite one. */
export async function startLauncher(...flags: string[]): Promise<Server> {
  const folder = temporaryFolder();
  const store = flags.some((flag) => /^--(memory|database-url)$/.test(flag)) ? [] : ['--data', folder.path];
  const server = await startServer(CLI, '--port', '0', '--log-level', 'warn', ...store, ...flags);
  return {
    ...server,
    client: await server.client.authorised(),
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}
