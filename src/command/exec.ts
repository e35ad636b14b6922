import { constants } from 'node:os';
import { onLossOfNpm } from '../config/signals';

/** Those that a user or a supervisor sends. Node keeps SIGUSR1 for its debugger. */
const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/* The statuses that a shell gives. */
const NOT_RUNNABLE = 126;
const NOT_FOUND = 127;
const KILLED = 128;

/** Runs a command with further variables, passes signals on to it, and gives its exit status. */
export async function execute(
  [program = '', ...args]: readonly string[],
  variables: NodeJS.ProcessEnv,
  complain: (reason: string) => void,
): Promise<number> {
  // On Windows `npm` and its like are scripts, which Node alone cannot start.
  const { default: spawn } = await import('cross-spawn');
  const child = spawn(program, args, { stdio: 'inherit', env: { ...process.env, ...variables } });
  const passOn = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of PASSED_ON) process.on(signal, passOn);
  onLossOfNpm('safe-launcher', () => passOn('SIGTERM'));
  return new Promise<number>((resolve) => {
    child.once('exit', (code, signal) => resolve(signal ? KILLED + constants.signals[signal] : (code ?? 1)));
    child.on('error', ({ code, message }: NodeJS.ErrnoException) => {
      complain(`Cannot run ${program}: ${code === 'ENOENT' ? 'there is no such command' : message}`);
      resolve(code === 'ENOENT' ? NOT_FOUND : NOT_RUNNABLE);
    });
  });
}
