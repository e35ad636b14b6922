import { STATUS_CODES } from 'node:http';
import { type ByteSource, headOf, spliced } from '../../services/data/byte-source';

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** An error as a person who typed an address can read it. */
export const errorPage = (status: number, host: string, detail: string): string => `<!doctype html>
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
`;

/** All that may come before a page's first script: a byte-order mark, comments, the doctype and the opening tags. */
const PROLOGUE = /^(?:\xef\xbb\xbf)?(?:\s*(?:<!--[^]*?-->|<\?xml[^>]*>|<!doctype[^>]*>|<html\b[^>]*>|<head\b[^>]*>))*/i;

/** The page, loading a script before any of its own. A page in UTF-16 is left as it is. */
export async function withScript(page: ByteSource, url: string): Promise<ByteSource> {
  const start = (await headOf(page, 16 * 1024)).toString('latin1');
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return page;
  const offset = PROLOGUE.exec(start)?.[0].length ?? 0;
  return spliced(page, offset, Buffer.from(`<script src="${escapeHtml(url)}"></script>`));
}
