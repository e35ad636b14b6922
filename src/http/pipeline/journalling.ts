import type { FastifyReply } from 'fastify';
import type { RecordId } from '../../core/data-id';
import { locatorOf } from '../../services/data/locator';
import type { Context, Exchange, Refusal } from '../route/route';
import { clientPath, pathOf } from './target';

const MAX_KEPT_BYTES = 2048;

/** Truncates through a Buffer, because a slice of a string would keep the whole string alive in V8. */
const shortened = (text: string): string =>
  text.length <= MAX_KEPT_BYTES ? text : Buffer.from(text).toString('utf8', 0, MAX_KEPT_BYTES);

export const JOURNAL_RECORD = Symbol('subject');

type Reply = FastifyReply & { [JOURNAL_RECORD]?: RecordId | undefined };

/** Tells the journal which record a request is about. Only the first record that is set counts. */
export function setJournalRecord(reply: Reply, id: RecordId | undefined): void {
  reply[JOURNAL_RECORD] ??= id;
}

export interface Outcome {
  readonly status: number;
  readonly refusal: Refusal | undefined;
  readonly durationMs: number;
  /** The journal's generation when the request began. */
  readonly generation: number;
}

/** Puts an answered request in the journal and the log. */
export function journalRequest(exchange: Exchange, context: Context, outcome: Outcome): void {
  const { status, refusal, durationMs, generation } = outcome;
  const { app, request } = exchange;
  const { journal, logger, clock } = context;
  const subject = (exchange.reply as Reply)[JOURNAL_RECORD];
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
    query: shortened(request.originalUrl.slice(pathOf(request.originalUrl).length + 1)),
    record: subject ? locatorOf(subject) : null,
  };
  journal.add(entry, generation);
  const level = refusal ? 'info' : 'debug';
  if (!logger.isLevelEnabled(level)) return;
  const unlogged = { time: undefined, query: undefined, record: undefined };
  logger[level]({ ...entry, ...unlogged, durationMs: Math.round(durationMs) }, refusal ? 'refused' : 'served');
}
