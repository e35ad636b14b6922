import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { lookup } from 'mime-types';
import { CHUNK_BYTES } from '../../core/chunk';
import { charsetFromBom } from '../../http/body/charsets';
import { OCTET_STREAM } from '../../http/route/replies';
import { type ByteSource, readFirstBytes, sourceOfBytes } from '../../services/data/byte-source';

/** How much of a file is searched for a charset declaration. */
const DECLARATION_BYTES = 16 * 1024;

/** Charset declarations. One that names UTF-16 is skipped: a file that matches these patterns is not in UTF-16. */
const DECLARATIONS: Readonly<Partial<Record<string, RegExp>>> = {
  'text/html': /<meta\s(?:[^<>]*text\/html[^<>]*|(?:"[^"]*"|'[^']*'|[^<>"'])*)charset\s*=\s*["']?(?!utf-16)([\w-]+)/i,
  'text/css': /^@charset\s+["'](?!utf-16)([\w-]+)["']/i,
};

/** mime-types treats a name with no dot as an extension, which would make a file named `html` a page. */
export const mediaTypeOf = (name: string): string => (name.includes('.') && lookup(name)) || OCTET_STREAM;

/** Whether `head` is valid UTF-8. A truncated head may end in the middle of a character. */
function startsAsUtf8(head: Buffer, isTruncated: boolean): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: isTruncated });
    return true;
  } catch {
    return false;
  }
}

function isKnown(charset: string | undefined): boolean {
  try {
    return new TextDecoder(charset).encoding !== '';
  } catch {
    return false;
  }
}

function charsetOf(type: string, head: Buffer, isTruncated: boolean): string | undefined {
  const start = head.toString('latin1', 0, DECLARATION_BYTES);
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  // `Content-Type` overrides a file's own declaration, so the header must name the same charset.
  const declared = DECLARATIONS[type]?.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1]?.toLowerCase();
  return (
    charsetFromBom(head) ??
    (isKnown(declared) ? declared : undefined) ??
    (startsAsUtf8(head, isTruncated) ? 'utf-8' : undefined)
  );
}

export interface TypedContent {
  readonly content: ByteSource;
  readonly contentType: string;
  /** Whether the content would read the same with no character set named. */
  readonly isPlain: boolean;
}

/** Adds the charset to a text file's media type. If the charset is unknown, the browser is left to choose. */
export async function withCharset(type: string, stored: ByteSource): Promise<TypedContent> {
  if (!type.startsWith('text/')) return { content: stored, contentType: type, isPlain: true };
  const head = await readFirstBytes(stored, CHUNK_BYTES);
  const isTruncated = head.length < stored.size;
  const charset = charsetOf(type, head, isTruncated);
  const contentType = charset ? `${type}; charset=${charset}` : type;
  return { content: isTruncated ? stored : sourceOfBytes(head), contentType, isPlain: !isTruncated && isAscii(head) };
}
