/** A parsed log line. The fields from `method` onwards are present only for requests. */
interface LogEntry {
  readonly time: number;
  readonly level: number;
  readonly msg: string;
  readonly err?: { readonly stack?: string };
  readonly method?: string;
  readonly path?: string;
  readonly status?: number;
  readonly durationMs?: number;
  readonly account?: string | null;
  readonly app?: string | null;
  readonly errorCode?: number | null;
  readonly detail?: string | null;
}

/** Keyed by pino's numeric log levels. */
const LABELS: Readonly<Record<number, string>> = { 40: 'Warning: ', 50: 'Error: ' };

/** Escapes control characters as JSON does, so that an app's name cannot control the terminal or forge a log line. */
export const printable = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

function describeRequest({
  method = '',
  path = '',
  status = 0,
  durationMs = 0,
  account,
  app,
  errorCode,
  detail,
}: LogEntry): string {
  const parts = [`${status === 0 ? 'cut' : status} ${method} ${path}`, `${durationMs} ms`];
  if (account) parts.push(`${account}/${app ?? ''}`);
  if (detail) parts.push(errorCode && errorCode < 0 ? `${errorCode}: ${detail}` : detail);
  return parts.join('  ');
}

/** Formats a JSON log line for a terminal, such as `12:00:01 200 GET /auth  1 ms  alice/Notes`. */
export function terminalLine(json: string): string {
  const entry = JSON.parse(json) as LogEntry;
  const time = new Date(entry.time).toTimeString().slice(0, 'HH:MM:SS'.length);
  const text = entry.method ? describeRequest(entry) : (LABELS[entry.level] ?? '') + entry.msg;
  const trace = entry.err?.stack?.split('\n').map((line) => `  ${printable(line)}\n`) ?? [];
  return `${time} ${printable(text)}\n${trace.join('')}`;
}
