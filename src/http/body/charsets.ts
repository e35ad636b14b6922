import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { badRequest, type LauncherError } from '../../core/errors';

const BYTE_ORDER_MARKS = new Map([
  [0xfffe, 'utf-16le'],
  [0xfeff, 'utf-16be'],
]);

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

export const unknownEncoding = (charset = 'utf-8'): LauncherError =>
  badRequest(
    'Invalid JSON: unknown text encoding',
    `The body cannot be read as ${charset}: send JSON as UTF-8, as UTF-16 with a byte-order mark, or in a charset that browsers know, named in the Content-Type.`,
  );

/** Returns the charset if the bytes start with a UTF-16 byte-order mark. */
export const charsetFromBom = (start: Buffer): string | undefined =>
  start.length >= 2 ? BYTE_ORDER_MARKS.get(start.readUInt16BE()) : undefined;

/** A declared charset is often wrong, so it is used only if the body is not UTF-8 or has NULs, as UTF-16 does. */
function charsetOf(pieces: readonly Buffer[], contentType = ''): string {
  const start = Buffer.concat(pieces.slice(0, 2).map((piece) => piece.subarray(0, 2)));
  const marked = charsetFromBom(start);
  const named = /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(contentType)?.[1]?.toLowerCase();
  if (marked) return marked;
  if (named === undefined || /^utf-?8$/.test(named)) return 'utf-8';
  const whole = Buffer.concat(pieces);
  if (isUtf8(whole) && !whole.includes(0)) return 'utf-8';
  return named === 'utf-16' && start[0] === 0 ? 'utf-16be' : named;
}

/** Decodes a JSON body to text, a piece at a time. `TextDecoder` drops the byte-order mark. */
export function* decodePieces(pieces: readonly Buffer[], contentType?: string): Generator<string, undefined> {
  const charset = charsetOf(pieces, contentType);
  try {
    const decoder = new TextDecoder(charset, { fatal: true });
    for (const piece of pieces) yield decoder.decode(piece, { stream: true });
    yield decoder.decode();
  } catch {
    throw unknownEncoding(charset);
  }
}

export const decodeText = (body: Buffer, contentType?: string): string =>
  isUtf8(body) && !body.includes(0) ? UTF_8.decode(body) : [...decodePieces([body], contentType)].join('');
