import type { FastifyRequest } from 'fastify';

/** The `Vary` header of a reply that depends on `isForWindow`. */
export const VARY_BY_DESTINATION = 'Sec-Fetch-Dest, Upgrade-Insecure-Requests';

/**
 * Whether the reply will be shown in a window or a frame, and not read by a script as a template or as data. A client
 * that is not a browser, such as curl, is sent what a window would be.
 */
export function isForWindow({ headers }: FastifyRequest): boolean {
  // Browsers send this with every navigation. They send `Sec-Fetch-Dest` only to a secure origin.
  if (headers['upgrade-insecure-requests']) return true;
  const destination = headers['sec-fetch-dest'];
  if (destination) return ['document', 'iframe', 'frame', 'embed', 'object'].includes(destination);
  return !(headers['user-agent']?.startsWith('Mozilla/') || headers.referer || headers['x-requested-with']);
}

/** Like `isForWindow`, but a client that is not a browser has to ask for HTML. */
export const isNavigation = (request: FastifyRequest): boolean =>
  isForWindow(request) && (!!request.headers['sec-fetch-dest'] || !!request.headers.accept?.includes('text/html'));
