import { onTestFinished } from 'vitest';
import { CLI, Program } from '../rig/program';
import { scratchFolder } from './scratch';

interface CommandOptions {
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  nodeOptions?: string[];
}

/** Runs the built command in a folder of its own. It is killed when the test ends. */
export function runCommand(args: string[], { env, cwd = scratchFolder(), nodeOptions = [] }: CommandOptions = {}) {
  const program = new Program([process.execPath, ...nodeOptions, CLI, ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  onTestFinished(async () => {
    await program.stop('SIGKILL');
  });
  const { child, output, exited } = program;
  return { program, child, output, exited, cwd };
}

/** As `runCommand`, on a free port, once it is ready. */
export async function startCommand(args: string[], options?: CommandOptions) {
  const command = runCommand(['--port', '0', ...args], options);
  return { ...command, url: await command.program.url() };
}
