import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { constants } from 'node:os';
import { isatty } from 'node:tty';
import { reasonOf } from '../core/errors';
import { findProgram, problemWithShebang } from './programs';
import { onNpmExit } from './signals';

/** The signals that a user or a supervisor sends. SIGUSR1 is left out because Node reserves it for its debugger. */
const FORWARDED_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGUSR2'] as const;

/** A terminal sends these to the child too. Forwarding would repeat them, which makes many programs skip clean-up. */
const KEYBOARD_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGQUIT'];

/* The exit statuses that shells use. */
const NOT_RUNNABLE = 126;
const NOT_FOUND = 127;
const SIGNAL_STATUS_BASE = 128;

interface Invocation {
  readonly file: string;
  readonly args: readonly string[];
  /** The first program that runs, which an error names. */
  readonly program: string;
  readonly shell?: boolean;
  /** Gives the child a process group of its own, and sends signals to that whole group. */
  readonly detached?: boolean;
}

const isOnTerminal = (): boolean => isatty(0) || isatty(2);

/** Makes a signalled shell wait for its current command, and then exit with that one's failure or else the signal's. */
const TRAPS = FORWARDED_SIGNALS.map(
  (signal) => `trap 'exit $(($? ? $? : ${SIGNAL_STATUS_BASE + constants.signals[signal]}))' ${signal.slice(3)}; `,
).join('');

/** Whether a line has an operator such as `&&` or `|`, outside quotes and redirections. */
const isCompound = (line: string): boolean => /[;&|(\n]/.test(line.replace(/\\.|'[^']*'|"(\\.|[^"\\])*"|[<>]&/g, ''));

/** A shell forwards no signal. So a single command replaces the shell by `exec`, and several share its process group. */
function throughShell(line: string): Invocation {
  const [program = ''] = line.trim().split(/\s/);
  const invocation = { file: line, args: [], program, shell: true };
  if (process.platform === 'win32') return invocation;
  if (!isCompound(line) && findProgram(program)) return { ...invocation, file: `exec ${line}` };
  // A detached process would lose the terminal, which signals all of the commands itself.
  return isOnTerminal() ? invocation : { ...invocation, file: TRAPS + line, detached: true };
}

function invocationOf([file = '', ...args]: readonly string[]): Invocation {
  // A plain name would mean the same to a shell, so it keeps the launcher's own errors.
  const isForShell = args.length === 0 && /[^\w./-]/.test(file) && !findProgram(file);
  return isForShell ? throughShell(file) : { file, args, program: file };
}

async function statusOf(child: ChildProcess, isGroup: boolean): Promise<number> {
  function send(signal: NodeJS.Signals): void {
    const isRunning = child.exitCode === null && child.signalCode === null;
    if (isGroup && isRunning && child.pid) process.kill(-child.pid, signal);
    else child.kill(signal);
  }
  for (const signal of FORWARDED_SIGNALS) {
    process.on(signal, () => {
      if (!isOnTerminal() || !KEYBOARD_SIGNALS.includes(signal)) send(signal);
    });
  }
  onNpmExit('safe-launcher', () => send('SIGTERM'));
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? code : SIGNAL_STATUS_BASE + constants.signals[signal];
}

/** Runs a command with extra environment variables, forwards signals to it, and returns its exit status. */
export async function execute(
  words: readonly string[],
  variables: NodeJS.ProcessEnv,
  onFailure: (reason: string) => void,
): Promise<number> {
  // On Windows, `npm` and similar commands are scripts, which Node's own `spawn` cannot start.
  const { default: spawn } = await import('cross-spawn');
  const { file, args, program, shell, detached = false } = invocationOf(words);
  const env = { ...process.env, ...variables };
  try {
    const status = await statusOf(spawn(file, args, { stdio: 'inherit', env, shell, detached }), detached);
    // If `env` or a shell stands between, a bad `#!` line shows only as a failure. Some interpreters accept a CR.
    const problem = status !== 0 && (await problemWithShebang(program));
    if (problem) onFailure(`${program} failed, and ${problem}`);
    return status;
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const reason = isAbsent ? ((await problemWithShebang(program)) ?? 'there is no such command') : reasonOf(error);
    onFailure(`Cannot run ${program}: ${reason}`);
    return isAbsent ? NOT_FOUND : NOT_RUNNABLE;
  }
}
