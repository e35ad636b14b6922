import { timingSafeEqual } from 'node:crypto';
import { sha256 } from '../../core/crypto/hash';
import { LauncherError } from '../../core/errors';
import { endpointNotFound } from '../route/error-reply';
import type { Context, Exchange } from '../route/route';
import { bearerToken } from './access';
import { targetOfRequest } from './target';

const LOOPBACK_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

const HEADERS = {
  'content-security-policy':
    "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-frame-options': 'DENY',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
};

const forbidden = (detail: string): LauncherError => new LauncherError('Forbidden', detail);

/** A browser sends no `Origin` with a plain GET, so `Sec-Fetch-Site` is checked instead. */
function isCrossOrigin({ request: { headers } }: Exchange, authority: string, isPage: boolean): boolean {
  if (headers.origin !== undefined) return headers.origin.replace(/^https?:\/\//, '') !== authority.toLowerCase();
  const followsLink = isPage && headers['sec-fetch-dest'] === 'document';
  return !followsLink && ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
}

/** Admits the launcher's user, and no web page but the console. The console's files (`isPage`) need no token. */
export function checkAdminAccess(exchange: Exchange, context: Context, isPage: boolean): void {
  const { authority, hostname } = targetOfRequest(exchange, context);
  const { adminToken } = context.settings;
  exchange.reply.headers(HEADERS);
  if (hostname.includes('.safenet')) throw endpointNotFound();
  // Prevents DNS rebinding: any other host name that resolves to loopback is controlled by someone else.
  if (adminToken === undefined && !LOOPBACK_HOSTS.includes(hostname)) {
    throw forbidden(`The admin API answers only at ${LOOPBACK_HOSTS.join(', ')}.`);
  }
  if (isCrossOrigin(exchange, authority, isPage))
    throw forbidden('The admin API refuses requests from other origins: use the console, curl or the library.');
  if (adminToken === undefined || isPage) return;
  if (!timingSafeEqual(sha256(bearerToken(exchange.request) ?? ''), sha256(adminToken))) {
    throw new LauncherError('Unauthorised', 'Send "Authorization: Bearer TOKEN", with the value of --admin-token.');
  }
}
