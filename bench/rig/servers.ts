import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { call } from './client';

/** A server in a process of its own, on loopback. */
export interface Server extends AsyncDisposable {
  readonly url: string;
  /** The most memory that the process has ever held, in MiB. */
  peakMiB(): number;
}

export interface LauncherServer extends Server {
  readonly headers: Record<string, string>;
}

export const CLI = join(__dirname, '..', '..', 'dist', 'cli.js');
export const FLOOR = join(__dirname, 'floor.cjs');
export const DYNALITE = join(__dirname, 'dynalite.cjs');

export async function startServer(...args: string[]): Promise<Server> {
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  const [line] = (await Promise.race([once(child.stdout, 'data'), exited])) as unknown[];
  const port = /http:\/\/\S+:(\d+)/.exec(String(line))?.[1];
  if (!port) throw new Error(`${args.join(' ')} did not start`);
  return {
    url: `http://127.0.0.1:${port}`,
    peakMiB: () => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${String(child.pid)}/status`, 'utf8'))?.[1]) / 1024,
    async [Symbol.asyncDispose]() {
      child.kill();
      await exited;
    },
  };
}

export function temporaryFolder(): Disposable & { readonly path: string } {
  const path = mkdtempSync(join(tmpdir(), 'safe-launcher-bench-'));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

/** The built command, with a token. Unless `flags` name a store, it has a new SQLite one. */
export async function startLauncher(...flags: string[]): Promise<LauncherServer> {
  const folder = temporaryFolder();
  const store = flags.some((flag) => /^--(memory|database-url)$/.test(flag)) ? [] : ['--data', folder.path];
  const server = await startServer(CLI, '--port', '0', '--log-level', 'warn', ...store, ...flags);
  const app = { name: 'Bench', id: 'bench', vendor: 'bench', version: '1' };
  const { token } = await call<{ token: string }>({ ...server, headers: {} }, 'POST', '/auth', {
    app,
    permissions: ['LOW_LEVEL_API'],
  });
  return {
    ...server,
    headers: { Authorization: `Bearer ${token}` },
    async [Symbol.asyncDispose]() {
      await server[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}
