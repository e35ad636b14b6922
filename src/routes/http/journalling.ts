import type { Refusal } from './error-reply';
import type { Context, Exchange } from './route';
import { clientPath } from './target';

const MAX_NOTED_BYTES = 2048;

/** By way of bytes, because V8 keeps the whole of a string alive for as long as a slice of it. */
const shortened = (text: string): string =>
  text.length <= MAX_NOTED_BYTES ? text : Buffer.from(text).toString('utf8', 0, MAX_NOTED_BYTES);

export interface Outcome {
  readonly status: number;
  readonly refusal: Refusal | undefined;
  readonly durationMs: number;
}

/** Puts an answered request in the journal and the log. */
export function noteRequest(exchange: Exchange, context: Context, { status, refusal, durationMs }: Outcome): void {
  const { app, request } = exchange;
  const { journal, logger, clock } = context;
  const entry = {
    time: clock.now(),
    app: app?.info.name ?? null,
    account: app?.account.name ?? null,
    method: request.method,
    path: shortened(clientPath(exchange, context)),
    status,
    errorCode: refusal?.errorCode ?? null,
    detail: refusal ? shortened(refusal.detail) : null,
    durationMs,
  };
  journal.note(entry);
  const level = refusal ? 'info' : 'debug';
  if (!logger.isLevelEnabled(level)) return;
  logger[level]({ ...entry, time: undefined, durationMs: Math.round(durationMs) }, refusal ? 'refused' : 'served');
}
