import parseRange from 'range-parser';
import { invalidField, LauncherError } from '../../core/errors';
import type { Exchange } from './route';

/** From `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface RangePolicy {
  /** What a unit other than `bytes` gets. The original launcher's routes differed; RFC 9110 says to ignore it. */
  readonly foreignUnit: 'invalid' | 'unsatisfiable' | 'ignored';
  /** Whether `--legacy-ranges` applies. */
  readonly isOriginal: boolean;
}

export const STANDARD_RANGES: RangePolicy = { foreignUnit: 'ignored', isOriginal: false };

function unsatisfiable({ reply }: Exchange, size: number): LauncherError {
  reply.header('content-range', `bytes */${size}`);
  return new LauncherError('RangeNotSatisfiable', `Range must be bytes=START-END, within the content's ${size} bytes.`);
}

/** A range is honoured only while the content is the one that `If-Range` names. */
function isCurrent({ request, reply }: Exchange): boolean {
  const validator = request.headers['if-range'];
  return (
    validator === undefined || validator === reply.getHeader('etag') || validator === reply.getHeader('last-modified')
  );
}

/** The original launcher's reading, in which the end is exclusive. It had no suffixes and no lists. */
function legacySpans(range: string, size: number): Span[] | undefined {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/i.exec(range) ?? [];
  if (first === undefined) return undefined;
  const span = { start: Number(first), end: Math.min(size, last ? Number(last) : size) };
  return span.start < span.end || (span.start === 0 && size === 0) ? [span] : [];
}

/** The satisfiable parts, by RFC 9110. range-parser alone refuses an empty list element and too long a suffix. */
function standardSpans(range: string, size: number): Span[] {
  const specs = range.slice('bytes='.length).match(/[^,\s][^,]*/g) ?? [];
  const isLongSuffix = (spec: string): boolean => /^-\d+\s*$/.test(spec) && -Number(spec) > size;
  if (specs.some(isLongSuffix)) return [{ start: 0, end: size }];
  const parsed = parseRange(size, `bytes=${specs.join()}`, { combine: true });
  return typeof parsed === 'number' ? [] : parsed.map(({ start, end }) => ({ start, end: end + 1 }));
}

/** The part that the request asks for, or `undefined` for the whole. */
export function requestedSpan(
  exchange: Exchange,
  size: number,
  policy: RangePolicy,
  legacyRanges: boolean,
): Span | undefined {
  const { range } = exchange.request.headers;
  if (!range || !isCurrent(exchange)) return undefined;
  if (!/^bytes=/i.test(range)) {
    if (policy.foreignUnit === 'ignored') return undefined;
    throw policy.foreignUnit === 'invalid' ? invalidField('range', 'be in bytes') : unsatisfiable(exchange, size);
  }
  const legacy = legacyRanges && policy.isOriginal ? legacySpans(range, size) : undefined;
  const spans = legacy ?? standardSpans(range, size);
  if (spans.length === 0) throw unsatisfiable(exchange, size);
  // A server may send the whole content rather than several parts, and no 206 can describe an empty one.
  return spans.length === 1 && size > 0 ? spans[0] : undefined;
}
