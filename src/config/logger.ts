import pino, { type DestinationStream } from 'pino';
import type { Logger } from '../core/logger';
import type { LogLevel } from './options';
import { printable, terminalLine } from './terminal-line';

const MAX_BACKLOG_BYTES = 1024 * 1024;

/** Drops lines when the pipe is not being read, so that they do not pile up in memory. */
function print(text: string): void {
  if (process.stderr.writableLength < MAX_BACKLOG_BYTES) process.stderr.write(text);
}

const TERMINAL: DestinationStream = { write: (line) => print(terminalLine(line)) };

/** Escapes control characters here too, because piped output often ends up on a terminal. */
const PIPE: DestinationStream = { write: (line) => print(`${printable(line.trimEnd())}\n`) };

/** Logs go to standard error: readable on a terminal, and as lines of JSON in a pipe. */
export function createLogger(given: LogLevel | undefined): Logger {
  const level = given ?? 'silent';
  const destination = level !== 'silent' && process.stderr.isTTY ? TERMINAL : PIPE;
  const logger = pino({ level, base: undefined }, destination);
  const warned = new Set<string>();
  return Object.assign(logger, {
    warnOnce(message: string) {
      if (warned.has(message)) return;
      warned.add(message);
      if (given) logger.warn(message);
      else process.emitWarning(message);
    },
  });
}
