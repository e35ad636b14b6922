import { Type } from '@sinclair/typebox';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { ERRORS, LauncherError } from '../../core/errors';
import { named, sendJson } from './replies';
import { API_METHODS, type Method, type Refusal, type Route } from './route';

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

/** Maps every error to its HTTP status. v0.6 routes use few statuses; `/v1`, admin and sites use the precise ones. */
export function refusalOf(error: unknown, hasRealStatuses: boolean): Refusal {
  if (!(error instanceof LauncherError)) return INTERNAL;
  const { status, restStatus } = ERRORS[error.kind];
  const { errorCode, description, message: detail } = error;
  return { status: hasRealStatuses ? restStatus : status, errorCode, description, detail };
}

/** Reports a store's read failure as a write failure if it happened during a write request. */
export function errorForRequest({ method }: FastifyRequest, route: Route, error: unknown): unknown {
  const isStoreRead = error instanceof LauncherError && error.kind === 'ReadFailure' && error.cause !== undefined;
  if (!isStoreRead || route.isReadOnly || method === 'GET' || method === 'HEAD') return error;
  return new LauncherError('WriteFailure', error.message, { cause: error.cause });
}

export function sendRefusal(reply: FastifyReply, { status, errorCode, description, detail }: Refusal): void {
  // These headers may have been set for content that then failed to load, or for a write that then failed to commit.
  reply.removeHeader('content-disposition').removeHeader('location');
  if (status !== 416) reply.removeHeader('content-range').removeHeader('etag');
  sendJson(reply.code(status), { errorCode, description, detail });
}

export const endpointNotFound = (): LauncherError =>
  new LauncherError('EndpointNotFound', 'No route has this method and path: /openapi.yaml lists them all.');

/** The name under which Fastify holds the router. */
export const ROUTER = 'router';

/** Like `endpointNotFound`, but lists the accepted methods if the path exists. */
export function noRouteFor({ server, method, url }: FastifyRequest): LauncherError {
  const router = server.getDecorator<{ has(method: Method, url: string): boolean }>(ROUTER);
  const methods = API_METHODS.filter((other) => router.has(other, url));
  if (methods.length === 0) return endpointNotFound();
  return new LauncherError('EndpointNotFound', `This path takes ${methods.join(', ')}, and not ${method}.`);
}
