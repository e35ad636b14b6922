import pino from 'pino';
import type { Logger } from '../routes/http/route';
import type { LogLevel } from './options';

/** Logs go to standard error: readable on a terminal, and as lines of JSON in a pipe. */
export async function createLogger(level: LogLevel): Promise<Logger> {
  const isRead = level !== 'silent' && process.stderr.isTTY;
  const { default: pretty } = isRead ? await import('pino-pretty') : {};
  const destination = pretty?.({ destination: process.stderr, singleLine: true }) ?? process.stderr;
  const logger: Logger = pino({ level, base: undefined }, destination);
  return logger;
}
