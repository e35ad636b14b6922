import pino from 'pino';
import type { Logger } from '../routes/http/route';
import type { LogLevel } from './options';

/** Logs go to standard error: readable on a terminal, and as lines of JSON in a pipe. */
export async function createLogger(level: LogLevel): Promise<Logger> {
  const options = { level, base: undefined };
  if (level === 'silent' || !process.stderr.isTTY) return pino(options, process.stderr);
  const { default: pretty } = await import('pino-pretty');
  return pino(options, pretty({ destination: process.stderr, singleLine: true }));
}
