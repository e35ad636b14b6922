import type { IncomingMessage } from 'node:http';
import { withoutVersion } from '../../core/api-version';
import { isLoopback, safenetLabels, type Site, siteOf } from '../../core/host-names';
import type { Context, Exchange } from '../route/route';
import { tagsOf } from '../sockets/socket-tags';

/** Whom a request is for, and what it asks of them. */
export interface Target {
  /** The host and port that the client believes it is talking to. */
  readonly authority: string;
  readonly hostname: string;
  /** The path and the query. */
  readonly url: string;
  readonly destination: 'api' | 'foreign' | Site;
}

/** The route that serves whatever is not for the API. */
export const GATEWAY_PATH = '/_gateway';

/** 32 bytes in base64, any of whose characters may be escaped, and then the end of the path. */
const NAME = String.raw`((?:[\w+/-]|%2[bf]){43}(?:=|%3d)?)/?(\?.*)?$`;
const CREATE_BY_NAME = new RegExp(`^(/(?:structured-?data|appendable-data)/)${NAME}`, 'i');
const FETCH_BY_NAME = new RegExp(`^(/structured-?data/handle/)${NAME}`, 'i');

const hostnameOf = (authority: string): string => authority.replace(/:\d*$/, '').toLowerCase();

/** Whether a proxy request is for this very launcher. */
function isSelf({ socket }: IncomingMessage, authority: string, ownHost: string | undefined): boolean {
  const hostname = hostnameOf(authority);
  const port = Number(/:(\d+)$/.exec(authority)?.[1] ?? 80);
  const ownNames = [ownHost, socket.localAddress?.replace(/^::ffff:/, '')];
  return port === socket.localPort && (isLoopback(hostname) || ownNames.includes(hostname.replace(/^\[|\]$/g, '')));
}

/** A tunnel leads to the host that it was opened to, whatever `Host` says inside it. */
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
 * The URL that the router sees. A name's raw slashes are escaped, so that it is one segment. Then every `%` is,
 * so that the router's decoding gives back what the client sent: a bad escape is the route's error to report,
 * in its turn, and `%2F` still differs from `/`.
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

/** The target of a request that has reached its route, by when the router's URL has replaced the client's. */
export const targetOfRequest = ({ request }: Pick<Exchange, 'request'>, { settings }: Context): Target =>
  targetOf(request.raw, request.originalUrl, settings.host);

/** The path as the client spelled it, without the host that a proxy request puts before it. */
export function clientPath(exchange: Exchange, context: Context): string {
  const { originalUrl } = exchange.request;
  return pathOf(originalUrl.startsWith('/') ? originalUrl : targetOfRequest(exchange, context).url);
}
