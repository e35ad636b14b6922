import { Type } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ERRORS, LauncherError } from '../../core/errors';
import { named, sendJson } from './replies';
import type { Refusal } from './route';

export const ErrorSchema = named('Error', {
  errorCode: Type.Integer(),
  description: Type.String({ description: 'Fixed text, as the original launcher had it' }),
  detail: Type.String({ description: 'One sentence on the cause and the cure' }),
});

const INTERNAL: Refusal = {
  status: 500,
  errorCode: 500,
  description: 'Internal error',
  detail: 'This is a bug in the launcher: its log has the cause.',
};

/** The one place where an error gets its HTTP status. v0.6 had few; `/v1`, the admin API and sites use the real ones. */
export function refusalOf(error: unknown, hasRealStatuses: boolean): Refusal {
  if (!(error instanceof LauncherError)) return INTERNAL;
  const { status, restStatus } = ERRORS[error.kind];
  const { errorCode, description, message: detail } = error;
  return { status: hasRealStatuses ? restStatus : status, errorCode, description, detail };
}

/** A store that fails in the course of a write has failed that write, even if it was being read at the time. */
export function asFailureOf(method: string, error: unknown): unknown {
  const isStoreRead = error instanceof LauncherError && error.kind === 'ReadFailure' && error.cause !== undefined;
  if (!isStoreRead || method === 'GET' || method === 'HEAD') return error;
  return new LauncherError('WriteFailure', error.message, { cause: error.cause });
}

export function sendRefusal(reply: FastifyReply, { status, errorCode, description, detail }: Refusal): void {
  // These may have been set for content that then could not be read.
  if (status !== 416) reply.removeHeader('content-range').removeHeader('etag');
  sendJson(reply.code(status), { errorCode, description, detail });
}

export const endpointNotFound = (): LauncherError =>
  new LauncherError('EndpointNotFound', 'No route has this method and path: /openapi.yaml lists them all.');

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** As `endpointNotFound`, but if the path is known it says which methods that takes. */
export function noRouteFor({ server, method, url }: FastifyRequest): LauncherError {
  const methods = METHODS.filter((other) => {
    const found = server.findRoute({ method: other, url }) as { params: object } | null;
    // What takes any method under `/_admin` and `/_gateway` does so only to refuse it.
    return found !== null && !(url.startsWith('/_') && ('*' in found.params || url.startsWith('/_gateway')));
  });
  if (methods.length === 0) return endpointNotFound();
  return new LauncherError('EndpointNotFound', `This path takes ${methods.join(', ')}, and not ${method}.`);
}
