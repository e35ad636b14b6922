import { locatorOf } from '../../../services/data/locator';
import type { StoredEntry } from '../../../services/journal';
import { bearerToken } from '../access';
import { clientPath, pathOf } from '../target';
import type { Context, Exchange, Refusal } from '../../route/route';
import { requestStateOf } from '../../route/request-state';
import type { Capture } from './capture';
import { maskSecretFields } from './secrets';

const MAX_KEPT_BYTES = 2048;

/** Truncates through a Buffer, because a slice of a string would keep the whole string alive in V8. */
const shortened = (text: string): string =>
  text.length <= MAX_KEPT_BYTES ? text : Buffer.from(text).toString('utf8', 0, MAX_KEPT_BYTES);

export interface Outcome extends Pick<StoredEntry, 'status' | 'durationMs' | 'warnings'> {
  readonly capture: Capture | undefined;
  readonly refusal: Refusal | undefined;
  /** The journal's generation when the request began. */
  readonly generation: number;
}

function entryOf(exchange: Exchange, context: Context, outcome: Outcome): StoredEntry {
  const { status, refusal, durationMs, warnings, capture } = outcome;
  const { app, request, reply } = exchange;
  // A request that matched no route has not had its token looked up.
  const caller = exchange.caller ?? context.sessions.peek(bearerToken(request) ?? '')?.app;
  const path = shortened(clientPath(exchange, context));
  const { record, denial = null } = requestStateOf(reply);
  const query = request.originalUrl.slice(pathOf(request.originalUrl).length + 1);
  return {
    time: context.clock.now(),
    app: app?.info.name ?? null,
    account: app?.account.name ?? null,
    method: request.method,
    path: capture ? capture.mask(path) : path,
    status,
    errorCode: refusal?.errorCode ?? null,
    detail: refusal ? shortened(refusal.detail) : denial,
    durationMs,
    host: shortened(request.headers.host ?? ''),
    query: query && (capture?.mask ?? maskSecretFields)(shortened(query)),
    record: record ? locatorOf(record) : null,
    caller: caller ? { account: caller.account.name, app: caller.info.id, site: caller.site ?? null } : null,
    hasToken: request.headers.authorization !== undefined,
    warnings,
    messages: capture?.messages,
  };
}

/** Puts an answered request in the journal and the log. */
export function journalRequest(exchange: Exchange, context: Context, outcome: Outcome): void {
  const { journal, logger } = context;
  const entry = entryOf(exchange, context, outcome);
  journal.add(entry, outcome.generation);
  for (const warning of entry.warnings) logger.warnOnce(warning);
  const { method, path, status, errorCode, detail } = entry;
  const level = detail === null ? 'debug' : 'info';
  if (!logger.isLevelEnabled(level)) return;
  const app = exchange.caller?.info.name ?? null;
  const account = exchange.caller?.account.name ?? null;
  const fields = { app, account, method, path, status, errorCode, detail, durationMs: Math.round(entry.durationMs) };
  logger[level](fields, detail === null ? 'served' : 'refused');
}
