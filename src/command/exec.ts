import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { reasonOf } from '../core/errors';
import { onNpmExit } from './signals';

/** The signals that a user or a supervisor sends. SIGUSR1 is left out because Node reserves it for its debugger. */
const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/** A terminal sends these to the child too. Forwarding would repeat them, which makes many programs skip clean-up. */
const KEYBOARD_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];

/* The exit statuses that shells use. */
const NOT_RUNNABLE = 126;
const NOT_FOUND = 127;
const SIGNAL_STATUS_BASE = 128;

async function statusOf(child: ChildProcess): Promise<number> {
  const isOnTerminal = isatty(0) || isatty(2);
  for (const signal of FORWARDED_SIGNALS) {
    process.on(signal, () => {
      if (!isOnTerminal || !KEYBOARD_SIGNALS.includes(signal)) child.kill(signal);
    });
  }
  onNpmExit('safe-launcher', () => child.kill('SIGTERM'));
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? code : SIGNAL_STATUS_BASE + constants.signals[signal];
}

/** Runs a command with extra environment variables, forwards signals to it, and returns its exit status. */
export async function execute(
  [program = '', ...args]: readonly string[],
  variables: NodeJS.ProcessEnv,
  onFailure: (reason: string) => void,
): Promise<number> {
  // On Windows, `npm` and similar commands are scripts, which Node's own `spawn` cannot start.
  const { default: spawn } = await import('cross-spawn');
  try {
    return await statusOf(spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } }));
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    onFailure(`Cannot run ${program}: ${isAbsent ? 'there is no such command' : reasonOf(error)}`);
    return isAbsent ? NOT_FOUND : NOT_RUNNABLE;
  }
}
