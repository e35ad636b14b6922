import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { reasonOf } from '../core/errors';
import { onNpmExit } from './signals';

/** Those that a user or a supervisor sends. Node keeps SIGUSR1 for its debugger. */
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/** A terminal sends these to the command too, and many take a second one as an order to skip their clean-up. */
const OF_KEYS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];

/* The statuses that a shell gives. */
const NOT_RUNNABLE = 126;
const NOT_FOUND = 127;
const KILLED = 128;

async function statusOf(child: ChildProcess): Promise<number> {
  const isOnTerminal = isatty(0) || isatty(2);
  for (const signal of PASSED_ON) {
    process.on(signal, () => {
      if (!isOnTerminal || !OF_KEYS.includes(signal)) child.kill(signal);
    });
  }
  onNpmExit('safe-launcher', () => child.kill('SIGTERM'));
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? code : KILLED + constants.signals[signal];
}

/** Runs a command with further variables, passes signals on to it, and gives its exit status. */
export async function execute(
  [program = '', ...args]: readonly string[],
  variables: NodeJS.ProcessEnv,
  complain: (reason: string) => void,
): Promise<number> {
  // On Windows `npm` and its like are scripts, which Node alone cannot start.
  const { default: spawn } = await import('cross-spawn');
  try {
    return await statusOf(spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } }));
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    complain(`Cannot run ${program}: ${isAbsent ? 'there is no such command' : reasonOf(error)}`);
    return isAbsent ? NOT_FOUND : NOT_RUNNABLE;
  }
}
