import { STATUS_CODES } from 'node:http';
import type { Path } from '../../core/path';
import { charsetFromBom } from '../../http/body/charsets';
import { type ByteSource, readFirstBytes, spliced } from '../../services/data/byte-source';

const escapeHtml = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

export const scriptTag = (url: string): string => `<script src="${escapeHtml(url)}"></script>`;

/** `body` is HTML, and is not escaped. */
const page = (title: string, host: string, body: string): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif; }
  body { max-width: 36rem; margin: 15vh auto; padding: 0 1rem; overflow-wrap: anywhere; }
  small { opacity: 0.7; }
</style>
<h1>${title}</h1>
${body}
<p><small>${escapeHtml(host)}, served by safe-launcher-emulator</small></p>
`;

export const errorPage = (status: number, host: string, detail: string): string =>
  page(`${status} ${STATUS_CODES[status] ?? ''}`, host, `<p>${escapeHtml(detail)}</p>`);

export const urlOfPath = (path: Path): string => `/${path.map(encodeURIComponent).join('/')}`;

/** Lists the pages that are nearest the root first, and then by name as a file manager would. */
export function pageList(host: string, pages: readonly Path[]): string {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const sorted = [...pages].sort((a, b) => a.length - b.length || compare(a.join('/'), b.join('/')));
  const links = sorted.map((path) => `<li><a href="${escapeHtml(urlOfPath(path))}">${escapeHtml(path.join('/'))}</a>`);
  const body = `<p>This folder has no <code>index.html</code> of its own.</p>\n<ul>\n${links.join('\n')}\n</ul>`;
  return page('Choose a page', host, body);
}

/** How much of a page is searched for its opening tags. */
const HEAD_BYTES = 16 * 1024;

/** A comment, the doctype or an opening tag, whose quoted attributes may hold a `>`. */
const OPENING = String.raw`<!--[^]*?-->|<(?:\?xml|!doctype|html|head)(?=[\s>])(?:"[^"]*"|'[^']*'|[^>"'])*>`;

/** Matches the start of a page, up to the point where scripts are injected. */
const PROLOGUE = new RegExp(String.raw`^(?:\xef\xbb\xbf)?(?:\s*(?:${OPENING}))*`, 'i');

/** Injects `scripts`, which is HTML in ASCII, before the page's own scripts. A UTF-16 page is left unchanged. */
export async function withScripts(page: ByteSource, scripts: string): Promise<ByteSource> {
  if (scripts === '') return page;
  const head = await readFirstBytes(page, HEAD_BYTES);
  if (charsetFromBom(head)) return page;
  return spliced(page, PROLOGUE.exec(head.toString('latin1'))?.[0].length ?? 0, Buffer.from(scripts));
}
