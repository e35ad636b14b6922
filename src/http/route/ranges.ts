import parseRange from 'range-parser';
import { invalidField, LauncherError } from '../../core/errors';
import type { Exchange } from './route';

/** From `start` up to, but not including, `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface RangePolicy {
  /** How to treat a unit other than `bytes`. The original launcher's routes differed; RFC 9110 says to ignore it. */
  readonly unknownUnit: 'invalid' | 'unsatisfiable' | 'ignored';
  /** Whether `--legacy-ranges` applies. */
  readonly allowsLegacy: boolean;
}

export const STANDARD_RANGES: RangePolicy = { unknownUnit: 'ignored', allowsLegacy: false };

function unsatisfiable({ reply }: Exchange, size: number): LauncherError {
  reply.header('content-range', `bytes */${size}`);
  return new LauncherError('RangeNotSatisfiable', `Range must be bytes=START-END, within the content's ${size} bytes.`);
}

/** Whether `If-Range` is absent or matches the content. Otherwise `Range` is ignored. */
function isCurrent({ request, reply }: Exchange): boolean {
  const validator = request.headers['if-range'];
  return (
    validator === undefined || validator === reply.getHeader('etag') || validator === reply.getHeader('last-modified')
  );
}

/** Parses a range as the original launcher did: the end is exclusive, and there are no suffixes or lists. */
function legacySpans(range: string, size: number): Span[] | undefined {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/i.exec(range) ?? [];
  if (first === undefined) return undefined;
  const span = { start: Number(first), end: Math.min(size, last ? Number(last) : size) };
  return span.start < span.end || (span.start === 0 && size === 0) ? [span] : [];
}

/** Returns the satisfiable parts (RFC 9110). range-parser alone refuses empty list elements and oversized suffixes. */
function standardSpans(range: string, size: number): Span[] {
  const specs = range.slice('bytes='.length).match(/[^,\s][^,]*/g) ?? [];
  const isLongSuffix = (spec: string): boolean => /^-\d+\s*$/.test(spec) && -Number(spec) > size;
  if (specs.some(isLongSuffix)) return [{ start: 0, end: size }];
  const parsed = parseRange(size, `bytes=${specs.join()}`, { combine: true });
  return typeof parsed === 'number' ? [] : parsed.map(({ start, end }) => ({ start, end: end + 1 }));
}

/** Returns the requested part, or `undefined` if the whole content is to be sent. */
export function requestedSpan(
  exchange: Exchange,
  size: number,
  policy: RangePolicy,
  legacyRanges: boolean,
): Span | undefined {
  const { range } = exchange.request.headers;
  if (!range || !isCurrent(exchange)) return undefined;
  if (!/^bytes=/i.test(range)) {
    if (policy.unknownUnit === 'ignored') return undefined;
    throw policy.unknownUnit === 'invalid' ? invalidField('range', 'be in bytes') : unsatisfiable(exchange, size);
  }
  const legacy = legacyRanges && policy.allowsLegacy ? legacySpans(range, size) : undefined;
  const spans = legacy ?? standardSpans(range, size);
  if (spans.length === 0) throw unsatisfiable(exchange, size);
  // RFC 9110 allows sending the whole content instead of several parts, and a 206 cannot describe empty content.
  return spans.length === 1 && size > 0 ? spans[0] : undefined;
}
