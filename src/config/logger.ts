import pino, { type DestinationStream } from 'pino';
import type { Logger, WithProgress } from '../core/logger';
import type { LogLevel } from './options';
import { ProgressLine } from './progress-line';
import { printable, terminalLine } from './terminal-line';

const MAX_BACKLOG_BYTES = 1024 * 1024;

/** A warning may quote a request, so without this limit a client could make the set of warnings grow for ever. */
const MAX_REMEMBERED_WARNINGS = 1000;

/** Drops lines when the pipe is not being read, so that they do not pile up in memory. */
function print(text: string): void {
  if (process.stderr.writableLength < MAX_BACKLOG_BYTES) process.stderr.write(text);
}

const terminalWith = (progress: ProgressLine): DestinationStream => ({
  write(line) {
    progress.clear();
    print(terminalLine(line));
  },
});

const withoutProgress: WithProgress = (_task, work) => work(() => undefined);

/** Escapes control characters here too, because piped output often ends up on a terminal. */
const PIPE: DestinationStream = { write: (line) => print(`${printable(line.trimEnd())}\n`) };

/** Logs go to standard error: readable on a terminal, and as lines of JSON in a pipe. */
export function createLogger(given: LogLevel | undefined): Logger {
  const level = given ?? 'silent';
  const progress = level !== 'silent' && process.stderr.isTTY ? new ProgressLine(process.stderr) : undefined;
  const logger = pino({ level, base: undefined }, progress ? terminalWith(progress) : PIPE);
  const warned = new Set<string>();
  return Object.assign(logger, {
    withProgress: progress?.show ?? withoutProgress,
    warnOnce(message: string) {
      if (warned.has(message)) return;
      if (warned.size >= MAX_REMEMBERED_WARNINGS) warned.clear();
      warned.add(message);
      if (given) logger.warn(message);
      else process.emitWarning(message);
    },
  });
}
