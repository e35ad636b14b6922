import type { FastifyRequest } from 'fastify';
import { LauncherError } from '../../core/errors';
import type { Session, Sessions } from '../../handles/sessions';
import type { Route } from '../route/route';

export const bearerToken = ({ headers }: FastifyRequest): string | undefined =>
  /^bearer +(\S+)$/i.exec(headers.authorization ?? '')?.[1];

/** The original launcher's description of this error differed between its families of routes. */
const unauthorised = (url: string, detail: string): LauncherError =>
  new LauncherError('Unauthorised', detail, /^\/(auth|nfs|dns)\b/.test(url) ? { description: 'Unauthorised' } : {});

/** Returns the session of the request's token, or `undefined` if the request has no valid token. */
export function sessionOf(request: FastifyRequest, sessions: Sessions): ReturnType<Sessions['resume']> {
  const token = bearerToken(request);
  return token === undefined ? undefined : sessions.resume(token);
}

function adviceFor(token: string | undefined): string {
  if (token === undefined) return 'send the word Bearer, a space and the token from POST /auth';
  if (/^(undefined|null|\[object|["'$])/.test(token))
    return 'it holds a placeholder or quotes, so send the token from POST /auth itself';
  return 'it has expired, was revoked or is from before a reset, so get a new one from POST /auth';
}

/** Throws unless the caller may use the route. A token that is sent must be valid, even if the route needs none. */
export function checkAccess({ access, url }: Route, request: FastifyRequest, session: Session | undefined): void {
  if (session) {
    if (access !== 'lowLevel' || session.app.permissions.includes('LOW_LEVEL_API')) return;
    throw new LauncherError('LowLevelApiNotGranted', 'Ask POST /auth for a token with the LOW_LEVEL_API permission.');
  }
  if (request.headers.authorization !== undefined) {
    throw unauthorised(url, `The Authorization header is not a live bearer token: ${adviceFor(bearerToken(request))}.`);
  }
  if (access !== 'open') throw unauthorised(url, 'Send "Authorization: Bearer TOKEN", with a token from POST /auth.');
}
