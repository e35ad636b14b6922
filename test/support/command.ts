import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { PROJECT_ROOT, scratchFolder } from './scratch';

interface CommandOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  nodeOptions?: string[];
}

/** Runs the built command in a folder of its own. It is killed when the test ends. */
export function runCommand(args: string[], { env, cwd = scratchFolder(), nodeOptions = [] }: CommandOptions = {}) {
  const child = spawn(process.execPath, [...nodeOptions, join(PROJECT_ROOT, 'dist', 'cli.js'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text: string) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output.stderr += text));
  const exited = once(child, 'close').then(([status]) => status as number | null);
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  return { child, output, exited, cwd };
}

/** As `runCommand`, on a free port, once it is ready. */
export async function startCommand(args: string[], options?: CommandOptions) {
  const command = runCommand(['--port', '0', ...args], options);
  await Promise.race([once(command.child.stdout, 'data'), command.exited]);
  const url = /http:\/\/\S+/.exec(command.output.stdout)?.[0];
  if (!url) throw new Error(`The command did not start: ${command.output.stderr}`);
  return { ...command, url };
}
