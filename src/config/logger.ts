import pino, { type DestinationStream } from 'pino';
import type { Logger } from '../core/logger';
import type { LogLevel } from './options';

const MAX_BACKLOG_BYTES = 1024 * 1024;

/** If no one reads the pipe, lines are dropped rather than piled up. */
const PIPE: DestinationStream = {
  write(line) {
    if (process.stderr.writableLength < MAX_BACKLOG_BYTES) process.stderr.write(line);
  },
};

async function terminal(): Promise<DestinationStream> {
  const { default: pretty } = await import('pino-pretty');
  return pretty({ destination: process.stderr, singleLine: true });
}

/** Logs go to standard error: readable on a terminal, and as lines of JSON in a pipe. */
export async function createLogger(given: LogLevel | undefined): Promise<Logger> {
  const level = given ?? 'silent';
  const destination = level !== 'silent' && process.stderr.isTTY ? await terminal() : PIPE;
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
