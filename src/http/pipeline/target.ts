import type { IncomingMessage } from 'node:http';
import { withoutVersion } from '../../core/api-version';
import { hostnameOf, isLoopback, safenetLabels, type Site, siteOf } from '../../core/host-names';
import type { Context, Exchange } from '../route/route';
import { tagsOf } from '../sockets/socket-tags';

/** The host that a request is addressed to, and the URL that it asks for. */
export interface Target {
  /** The host and port that the client believes it is talking to. */
  readonly authority: string;
  readonly hostname: string;
  /** The path and the query. */
  readonly url: string;
  readonly destination: 'api' | 'foreign' | Site;
}

/** The internal path to which every request that is not for the API is rewritten. */
export const GATEWAY_PATH = '/_gateway';

/** Matches a 32-byte name in base64, with its symbols raw or percent-encoded, at the end of a path. */
const NAME = String.raw`((?:[\w+/-]|%2[bf]){43}(?:=|%3d)?)/?(\?.*)?$`;
const CREATE_BY_NAME = new RegExp(`^(/(?:structured-?data|appendable-data)/)${NAME}`, 'i');
const FETCH_BY_NAME = new RegExp(`^(/structured-?data/handle/)${NAME}`, 'i');

/** Whether a proxy request is addressed to this launcher. */
function isSelf({ socket }: IncomingMessage, authority: string, ownHost: string | undefined): boolean {
  const hostname = hostnameOf(authority);
  const port = Number(/:(\d+)$/.exec(authority)?.[1] ?? 80);
  const ownNames = [ownHost, socket.localAddress?.replace(/^::ffff:/, '')];
  return port === socket.localPort && (isLoopback(hostname) || ownNames.includes(hostname.replace(/^\[|\]$/g, '')));
}

/** Inside a `CONNECT` tunnel, the tunnel's host takes precedence over the `Host` header. */
export function targetOf(raw: IncomingMessage, requestLine: string, ownHost: string | undefined): Target {
  const absolute = requestLine.startsWith('/')
    ? null
    : /^[a-z][\w+.-]*:\/\/(?:[^/?#]*@)?([^/?#]*)\/?(.*)$/i.exec(requestLine);
  const { tunnel } = tagsOf(raw.socket);
  const authority = absolute?.[1] ?? tunnel ?? raw.headers.host ?? '';
  const url = absolute ? `/${absolute[2] ?? ''}` : requestLine;
  const hostname = hostnameOf(authority);
  const labels = safenetLabels(hostname);
  const isApi = labels === undefined ? !absolute || (!tunnel && isSelf(raw, authority, ownHost)) : labels === 'api';
  return { authority, hostname, url, destination: isApi ? 'api' : labels === undefined ? 'foreign' : siteOf(labels) };
}

export function pathOf(url: string): string {
  const query = url.indexOf('?');
  return query < 0 ? url : url.slice(0, query);
}

/**
 * Returns the URL for the router. Raw slashes in a base64 name are escaped, so that the name is one segment. Then every
 * `%` is escaped, so that the router's decoding restores what the client sent. The route can then report a bad escape
 * in the usual order of errors, and `%2F` still differs from `/`.
 */
export function routerUrl(method: string | undefined, { destination, url }: Target): string {
  if (destination !== 'api') return GATEWAY_PATH;
  let routed = withoutVersion(url);
  const [, family, name, query = ''] = (method === 'POST' ? CREATE_BY_NAME : FETCH_BY_NAME).exec(routed) ?? [];
  if (family && name) routed = family + name.replaceAll('/', '%2F') + query;
  if (!routed.includes('%')) return routed;
  const path = pathOf(routed);
  return path.replaceAll('%', '%25') + routed.slice(path.length);
}

/** Returns the target of a routed request. It reads `originalUrl`, because `routerUrl` has rewritten `url`. */
export const targetOfRequest = ({ request }: Pick<Exchange, 'request'>, { settings }: Context): Target =>
  targetOf(request.raw, request.originalUrl, settings.host);

/** Returns the path as the client sent it, without the scheme and host of a proxy request. */
export function clientPath(exchange: Exchange, context: Context): string {
  const { originalUrl } = exchange.request;
  return pathOf(originalUrl.startsWith('/') ? originalUrl : targetOfRequest(exchange, context).url);
}
