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
  void reply.header('content-range', `bytes */${size}`);
  return new LauncherError('RangeNotSatisfiable', `Range must be bytes=START-END, within the content's ${size} bytes.`);
}

/** A range is honoured only while the content is the one that `If-Range` names. */
function isCurrent({ request, reply }: Exchange): boolean {
  const validator = request.headers['if-range'];
  return (
    validator === undefined || validator === reply.getHeader('etag') || validator === reply.getHeader('last-modified')
  );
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
  const legacy = legacyRanges && policy.isOriginal ? /^bytes=(\d+)-(\d*)$/i.exec(range) : null;
  if (legacy) {
    const [start, end] = [Number(legacy[1]), Math.min(size, legacy[2] ? Number(legacy[2]) : size)];
    if (start === 0 && size === 0) return undefined;
    if (start >= end) throw unsatisfiable(exchange, size);
    return { start, end };
  }
  // range-parser refuses a suffix longer than the content, which RFC 9110 says means all of it.
  const clamped = range.replace(/(?<=[=,] ?)-(\d+)/g, (_, length: string) => `-${Math.min(Number(length), size)}`);
  const parsed = parseRange(size, clamped, { combine: true });
  if (typeof parsed === 'number') throw unsatisfiable(exchange, size);
  // RFC 9110 lets a server send the whole content rather than several parts.
  const [only] = parsed.length === 1 ? parsed : [];
  return only && { start: only.start, end: only.end + 1 };
}
