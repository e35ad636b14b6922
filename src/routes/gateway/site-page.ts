import { STATUS_CODES } from 'node:http';
import { type ByteSource, headOf, spliced } from '../../services/data/byte-source';

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const scriptTag = (url: string): string => `<script src="${escapeHtml(url)}"></script>`;

/** An error as a person who typed an address can read it. `scripts` is HTML. */
export const errorPage = (status: number, host: string, detail: string, scripts: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${status} ${STATUS_CODES[status] ?? ''}</title>
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 36rem; margin: 15vh auto; padding: 0 1rem; overflow-wrap: anywhere; }
  small { opacity: 0.7; }
</style>
<h1>${status} ${STATUS_CODES[status] ?? ''}</h1>
<p>${escapeHtml(detail)}</p>
<p><small>${escapeHtml(host)}, served by safe-launcher-emulator</small></p>
${scripts}`;

/** How much of a page is searched for its opening tags. */
const HEAD_BYTES = 16 * 1024;

/** A comment, the doctype or an opening tag, whose quoted attributes may hold a `>`. */
const OPENING = String.raw`<!--[^]*?-->|<(?:\?xml|!doctype|html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>`;

/** All that may come before a page's first script. */
const PROLOGUE = new RegExp(String.raw`^(?:\xef\xbb\xbf)?(?:\s*(?:${OPENING}))*`, 'i');

/** A page that could be read as far as this tag is not in UTF-16, whatever the tag says. */
const DECLARED_CHARSET = /<meta\s[^<>]*charset\s*=\s*["']?(?!utf-16)([\w-]+)/i;

/** A stored page, and the character set that it is in. */
export interface Page {
  readonly content: ByteSource;
  readonly charset: string;
}

/** The page runs `scripts`, which is HTML in ASCII, before any of its own, unless it is in UTF-16. */
export async function openPage(stored: ByteSource, scripts: string): Promise<Page> {
  const start = (await headOf(stored, HEAD_BYTES)).toString('latin1');
  if (start.startsWith('\xff\xfe')) return { content: stored, charset: 'utf-16le' };
  if (start.startsWith('\xfe\xff')) return { content: stored, charset: 'utf-16be' };
  // The header overrules the page's own declaration, so it has to repeat it.
  const charset = DECLARED_CHARSET.exec(start.replace(/<!--[^]*?(?:-->|$)/g, ''))?.[1]?.toLowerCase() ?? 'utf-8';
  if (scripts === '') return { content: stored, charset };
  return { content: spliced(stored, PROLOGUE.exec(start)?.[0].length ?? 0, Buffer.from(scripts)), charset };
}
