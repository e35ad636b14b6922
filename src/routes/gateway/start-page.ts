import { hostOfSite, type Site } from '../../core/host-names';
import { isIndexPageName, isPageName, type Path } from '../../core/path';
import type { Context, Exchange } from '../../http/route/route';
import { pageList, urlOfPath } from './site-page';

/** The pages in these folders belong to an app's dependencies. */
const DEPENDENCY_FOLDERS = ['node_modules', 'bower_components'];

const isIndex = (path: Path): boolean => isIndexPageName(path.at(-1) ?? '');

async function* pagesBelow(exchange: Exchange, context: Context, site: Site, path: Path): AsyncIterable<Path> {
  const listing = await context.names.browse(undefined, site, path, exchange.scope);
  for (const { kind, name } of 'file' in listing ? [] : listing.children) {
    if (kind === 'file' && isPageName(name) && name !== '404.html') yield [...path, name];
    if (kind === 'directory' && !DEPENDENCY_FOLDERS.includes(name))
      yield* pagesBelow(exchange, context, site, [...path, name]);
  }
}

/** The only page, or else the index page that has every other index page below its directory. */
function obviousPage(pages: readonly Path[]): Path | undefined {
  if (pages.length === 1) return pages[0];
  const indexes = pages.filter(isIndex);
  return indexes.find((top) => indexes.every((other) => top.slice(0, -1).every((name, at) => other[at] === name)));
}

/** Answers for the root of a site that has no index page there. Returns `false` if the site has no page at all. */
export async function sendStartPage(
  exchange: Exchange,
  context: Context,
  site: Site,
  query: string,
  scripts: string,
): Promise<boolean> {
  const pages: Path[] = [];
  for await (const path of pagesBelow(exchange, context, site, [])) pages.push(path);
  if (pages.length === 0) return false;
  const page = obviousPage(pages);
  if (page) exchange.reply.redirect(urlOfPath(page) + query, 302);
  else exchange.reply.type('text/html; charset=utf-8').send(pageList(hostOfSite(site), pages) + scripts);
  return true;
}
