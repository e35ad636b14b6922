import { digest } from '../../core/crypto/hash';
import { isError, LauncherError } from '../../core/errors';
import { hostOfSite, type Site } from '../../core/host-names';
import { parsePath, showPath } from '../../core/path';
import { pathOf, type Target, targetOfRequest } from '../../http/pipeline/target';
import { sendPart, sendRanged } from '../../http/route/content';
import { percentDecode } from '../../http/route/parameters';
import { isNotModified } from '../../http/route/preconditions';
import { STANDARD_RANGES } from '../../http/route/ranges';
import { document } from '../../http/route/replies';
import type { Context, Exchange } from '../../http/route/route';
import { readPackageFile } from '../../platform/package-files';
import { readFirstBytes } from '../../services/data/byte-source';
import type { OpenFile } from '../../services/files/file-contents';
import { mediaTypeOf, withCharset } from '../common/media-types';
import { isForWindow, isNavigation, VARY_BY_DESTINATION } from './navigation';
import { RELOAD_PATH, reloadTag, revisionToReload, sendReload } from './reload';
import { scriptTag, urlOfPath, withScripts } from './site-page';
import { sendStartPage } from './start-page';

const READ_METHODS = 'GET, HEAD';
const GZIP_START = Buffer.from([0x1f, 0x8b]);

/** Every site has these, unless it has a file of the same name. */
const LAUNCHER_SCRIPTS = ['/safe.js', '/client.js'];

const portOf = ({ authority }: Target): string | undefined => /:\d+$/.exec(authority)?.[0];

/** Returns a site's CSP. Old apps call `localhost:8100` as well as `api.safenet`, and rely on `eval`. */
export function sitePolicy({ request }: Exchange, target: Target): string {
  // The `open` command gives a window its own port, so the socket's port may not be the launcher's main port.
  const address = request.server.server.address();
  const ownPort = (typeof address === 'object' ? address?.port : undefined) ?? request.socket.localPort ?? 80;
  const ports = new Set([`:${ownPort}`, portOf(target) ?? []].flat());
  const launcher = [...ports].flatMap((port) =>
    ['*.safenet', '*.safenet.localhost', 'localhost', '127.0.0.1'].map((host) => host + port),
  );
  const sources = ["'self'", '*.safenet', ...launcher].join(' ');
  return `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; form-action ${sources}`;
}

/** Returns the URL of `safe.js`, reached in the same way as the site: through the proxy, or under `.localhost`. */
const globalsUrl = (target: Target): string =>
  `//api.safenet${/\.localhost\.?$/.test(target.hostname) ? '.localhost' : ''}${portOf(target) ?? ''}/safe.js`;

/** Returns the script tags to inject into a page. HTML that a script fetches is sent as it is stored. */
function scriptsOf(exchange: Exchange, context: Context, revision: string | undefined): string {
  const { injectGlobals } = context.settings;
  if (injectGlobals || revision !== undefined) exchange.reply.header('vary', VARY_BY_DESTINATION);
  if (!isForWindow(exchange.request)) return '';
  return (injectGlobals ? scriptTag(globalsUrl(targetOfRequest(exchange, context))) : '') + reloadTag(revision);
}

async function sendFile(
  exchange: Exchange,
  context: Context,
  { file, content }: OpenFile,
  pageScripts: string,
): Promise<void> {
  const type = mediaTypeOf(file.name);
  const scripts = type === 'text/html' ? pageScripts : '';
  const etag = `"${file.content}${scripts && `+${digest(scripts)}`}"`;
  const lastModified = new Date(file.modifiedOn).toUTCString();
  // The tag is a hash of the content, so a browser may cache the file if it revalidates before each use.
  exchange.reply.headers({ etag, 'last-modified': lastModified, 'cache-control': 'no-cache' });
  if (isNotModified(exchange.request, { etag, modifiedAt: file.modifiedOn })) {
    exchange.reply.code(304).send();
    return;
  }
  if (/\.svgz$/i.test(file.name) && (await readFirstBytes(content, 2)).equals(GZIP_START))
    exchange.reply.header('content-encoding', 'gzip');
  const body = await withCharset(type, content);
  return sendRanged(exchange, context, await withScripts(body.content, scripts), STANDARD_RANGES, body.contentType);
}

async function sendPath(exchange: Exchange, context: Context, site: Site, url: string, scripts: string): Promise<void> {
  const { names, settings } = context;
  const rawPath = pathOf(url);
  const path = parsePath(percentDecode(rawPath, 'path'), 'path', settings.limits);
  const found = await names.resolve(undefined, site, path, exchange.scope);
  if ('file' in found) return sendFile(exchange, context, found, scripts);
  const index = await names.findIndexPage(site, path, exchange.scope);
  if (!index) {
    const detail = `There is no file ${showPath([...path, 'index.html'])}: add it, or ask for another by name.`;
    throw new LauncherError('InvalidPath', detail);
  }
  if (rawPath.endsWith('/')) return sendFile(exchange, context, index, scripts);
  // The page's relative links resolve against the directory only if its URL ends in a slash.
  exchange.reply.redirect(urlOfPath([...path, '']) + url.slice(rawPath.length), 302);
}

/** Answers for a path that has no file. Returns `false` if the launcher's own error page is to be sent. */
async function sendFallback(
  exchange: Exchange,
  context: Context,
  site: Site,
  url: string,
  scripts: string,
): Promise<boolean> {
  const { names, settings } = context;
  const rawPath = pathOf(url);
  if (LAUNCHER_SCRIPTS.includes(rawPath)) {
    await document('text/javascript').send(await readPackageFile(`dist/browser${rawPath}`), exchange, context);
    return true;
  }
  const needsStartPage = rawPath === '/' && settings.siteWithoutIndex === hostOfSite(site);
  if (needsStartPage && (await sendStartPage(exchange, context, site, url.slice(1), scripts))) return true;
  const isAppRoute = settings.spa && isNavigation(exchange.request);
  const index = isAppRoute && (await names.findIndexPage(site, [], exchange.scope));
  if (index) {
    exchange.reply.header('vary', `Accept, ${VARY_BY_DESTINATION}`);
    await sendFile(exchange, context, index, scripts);
    return true;
  }
  const page = await names.findFile(site, ['404.html'], exchange.scope);
  if (!page) return false;
  const body = await withCharset('text/html', page.content);
  const content = await withScripts(body.content, scripts);
  exchange.reply.code(404);
  await sendPart(exchange, content, 0, content.size, body.contentType);
  return true;
}

function answerOtherMethod({ request, reply }: Exchange): void {
  reply.header('allow', READ_METHODS);
  if (request.method !== 'OPTIONS')
    throw new LauncherError('MethodNotAllowed', 'A site can only be read. The API is at api.safenet.');
  const headers = {
    'access-control-allow-methods': READ_METHODS,
    'access-control-allow-headers': request.headers['access-control-request-headers'] ?? '*',
    'access-control-allow-private-network': 'true',
    'access-control-max-age': 600,
  };
  reply.code(204).headers(headers).send();
}

/** Serves a hosted site. Visitors have no token, so they can never read a private directory. */
export async function serveSite(exchange: Exchange, context: Context, site: Site, { url }: Target): Promise<void> {
  const { request, reply } = exchange;
  // Other sites need CORS to load this site's fonts and modules. Any origin can already read these files at `/dns`.
  reply.header('access-control-allow-origin', '*').header('access-control-expose-headers', '*');
  if (request.method !== 'GET' && request.method !== 'HEAD') return answerOtherMethod(exchange);
  const rawPath = pathOf(url);
  // Read the revision before any file, so that a page is never labelled with a revision newer than its content.
  const revision = revisionToReload(context, site);
  if (revision !== undefined && rawPath.startsWith(RELOAD_PATH)) {
    return sendReload(exchange, context, site, percentDecode(rawPath.slice(RELOAD_PATH.length), 'path'));
  }
  const scripts = scriptsOf(exchange, context, revision);
  try {
    await sendPath(exchange, context, site, url, scripts);
  } catch (error) {
    if (!isError(error, 'InvalidPath', 'PathNotFound')) throw error;
    if (!(await sendFallback(exchange, context, site, url, scripts))) throw error;
  }
}
