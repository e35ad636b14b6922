import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { lookup } from 'mime-types';
import { CHUNK_BYTES } from '../../core/chunk';
import { markedCharset } from '../../http/body/charsets';
import { OCTET_STREAM } from '../../http/route/replies';
import { type ByteSource, headOf, sourceOfBytes } from '../../services/data/byte-source';

/** How much of a file is searched for what it says of itself. */
const DECLARATION_BYTES = 16 * 1024;

/** A file that could be read as far as one of these is not in UTF-16, whatever it says. */
const DECLARATIONS: Readonly<Partial<Record<string, RegExp>>> = {
  'text/html': /<meta\s(?:[^<>]*text\/html[^<>]*|(?:"[^"]*"|'[^']*'|[^<>"'])*)charset\s*=\s*["']?(?!utf-16)([\w-]+)/i,
  'text/css': /^@charset\s+["'](?!utf-16)([\w-]+)["']/i,
};

/** mime-types takes a name with no dot for an extension, so that a file named `html` would be a page. */
export const mediaTypeOf = (name: string): string => (name.includes('.') && lookup(name)) || OCTET_STREAM;

/** The cut may fall inside a character. */
function startsAsUtf8(head: Buffer, isCut: boolean): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: isCut });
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

function charsetOf(type: string, head: Buffer, isCut: boolean): string | undefined {
  const start = head.toString('latin1', 0, DECLARATION_BYTES);
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  // The header overrules a file's own declaration, so it has to repeat it.
  const declared = DECLARATIONS[type]?.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1]?.toLowerCase();
  return (
    markedCharset(head) ??
    (isKnown(declared) ? declared : undefined) ??
    (startsAsUtf8(head, isCut) ? 'utf-8' : undefined)
  );
}

export interface Labelled {
  readonly content: ByteSource;
  readonly contentType: string;
  /** Whether the content would read the same with no character set named. */
  readonly isPlain: boolean;
}

/** Names the character set of a text. One that is not known is left out, for the browser to take from the page. */
export async function labelled(type: string, stored: ByteSource): Promise<Labelled> {
  if (!type.startsWith('text/')) return { content: stored, contentType: type, isPlain: true };
  const head = await headOf(stored, CHUNK_BYTES);
  const isCut = head.length < stored.size;
  const charset = charsetOf(type, head, isCut);
  const contentType = charset ? `${type}; charset=${charset}` : type;
  return { content: isCut ? stored : sourceOfBytes(head), contentType, isPlain: !isCut && isAscii(head) };
}
