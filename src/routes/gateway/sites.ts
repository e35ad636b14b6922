import { digest } from '../../core/crypto/hash';
import { isError, LauncherError } from '../../core/errors';
import type { Site } from '../../core/host-names';
import { parsePath } from '../../core/path';
import type { OpenFile } from '../../services/files/file-contents';
import { mediaTypeOf } from '../api/file-replies';
import { isCached, sendRanged } from '../http/content';
import { readPackageFile } from '../http/package-files';
import { percentDecode } from '../http/parameters';
import { STANDARD_RANGES } from '../http/ranges';
import { document } from '../http/replies';
import type { Context, Exchange } from '../http/route';
import { pathOf, type Target, targetOfCall } from '../http/target';
import { editionToReload, RELOAD_PATH, reloadTag, sendReload } from './reload';
import { openPage, scriptTag } from './site-page';

const portOf = ({ authority }: Target): string | undefined => /:\d+$/.exec(authority)?.[0];

/** Old apps call `localhost:8100` as well as `api.safenet`, and their bundlers and templates rely on `eval`. */
export function sitePolicy({ request }: Exchange, target: Target): string {
  // A window of `open` comes in by a port of its own.
  const address = request.server.server.address();
  const ownPort = (typeof address === 'object' ? address?.port : undefined) ?? request.socket.localPort ?? 80;
  const ports = new Set([`:${ownPort}`, portOf(target) ?? []].flat());
  const launcher = [...ports].flatMap((port) =>
    ['*.safenet', '*.safenet.localhost', 'localhost', '127.0.0.1'].map((host) => host + port),
  );
  const sources = ["'self'", '*.safenet', ...launcher].join(' ');
  return `default-src ${sources} data: blob: 'unsafe-inline' 'unsafe-eval'; form-action ${sources}`;
}

function isFresh(exchange: Exchange, etag: string, lastModified: string): boolean {
  const { headers } = exchange.request;
  if (headers['if-none-match'] !== undefined) return isCached(exchange, etag);
  return Date.parse(headers['if-modified-since'] ?? '') >= Date.parse(lastModified);
}

/** The globals, by the same way that the browser reached the site: through the proxy, or under `.localhost`. */
const globalsUrl = (target: Target): string =>
  `//api.safenet${/\.localhost\.?$/.test(target.hostname) ? '.localhost' : ''}${portOf(target) ?? ''}/safe.js`;

async function sendFile(
  exchange: Exchange,
  context: Context,
  { file, content }: OpenFile,
  edition?: string,
): Promise<void> {
  const type = mediaTypeOf(file);
  const isPage = type === 'text/html';
  const globals =
    isPage && context.settings.injectGlobals ? scriptTag(globalsUrl(targetOfCall(exchange, context))) : '';
  const reload = isPage ? reloadTag(edition) : '';
  const etag = `"${file.content}${globals && '+globals'}${reload && `+${digest(reload)}`}"`;
  const lastModified = new Date(file.modifiedOn).toUTCString();
  void exchange.reply.headers({
    etag,
    'last-modified': lastModified,
    // This tag is a hash of the content, so a browser may keep the file if it asks before each use.
    'cache-control': 'no-cache',
    // One site's fonts and modules load in another only with this. Any origin can read the same file from `/dns`.
    'access-control-allow-origin': '*',
  });
  if (isFresh(exchange, etag, lastModified)) return void exchange.reply.code(304).send();
  const body = isPage ? await openPage(content, globals + reload) : { content, charset: 'utf-8' };
  const contentType = type.startsWith('text/') ? `${type}; charset=${body.charset}` : type;
  return sendRanged(exchange, context, body.content, STANDARD_RANGES, contentType);
}

/** Serves a hosted site. Its visitors have no token, so a private directory is closed to all of them. */
export async function serveSite(exchange: Exchange, context: Context, site: Site, { url }: Target): Promise<void> {
  const { request, reply } = exchange;
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    void reply.header('allow', 'GET, HEAD');
    throw new LauncherError('MethodNotAllowed', 'A site can only be read. The API is at api.safenet.');
  }
  const rawPath = pathOf(url);
  // Read before any file is, so that a page never passes for newer than it is.
  const edition = editionToReload(context, site);
  if (edition !== undefined && rawPath.startsWith(RELOAD_PATH)) {
    return sendReload(exchange, context, site, percentDecode(rawPath.slice(RELOAD_PATH.length), 'path'));
  }
  const path = parsePath(percentDecode(rawPath, 'path'), 'path', context.settings.limits);
  const found = await context.names.resolve(undefined, site, path).catch((error: unknown) => {
    if (rawPath === '/safe.js' && isError(error, 'InvalidPath')) return undefined;
    throw error;
  });
  if (!found) return document('text/javascript').send(await readPackageFile('dist/browser/safe.js'), exchange, context);
  if ('file' in found) return sendFile(exchange, context, found, edition);
  const index = await context.names.resolve(undefined, site, [...path, 'index.html']);
  if (!('file' in index)) throw new LauncherError('InvalidPath', 'This directory has no index.html file.');
  if (rawPath.endsWith('/')) return sendFile(exchange, context, index, edition);
  // The page's relative links resolve against the directory only if its URL ends in a slash.
  const directoryUrl = `/${path.map((name) => `${encodeURIComponent(name)}/`).join('')}`;
  void reply.redirect(directoryUrl + url.slice(rawPath.length), 302);
}
