import Fastify, { type FastifyInstance } from 'fastify';
import type { HttpSettings } from '../core/http-settings';
import { answerPreflights } from '../http/pipeline/cors';
import { dispatcher } from '../http/pipeline/dispatch';
import { routerUrl, targetOf } from '../http/pipeline/target';
import { endpointNotFound, refusalOf, sendRefusal } from '../http/route/error-reply';
import { REQUEST_STATE } from '../http/route/request-state';
import { ACCESS_LEVELS, isForApps, methodsOf, type NextContext, type Route, urlsOf } from '../http/route/route';
import { MAX_HEAD_BYTES, refuseUnparsable } from '../http/sockets/socket-errors';
import { adminFallbackRoute } from './admin/console';
import { gatewayRoute } from './gateway/gateway';
import { answerConnect } from './gateway/tunnel';
import { ROUTE_FAMILIES } from './index';

export function mountRoute(fastify: FastifyInstance, route: Route, nextContext: NextContext): void {
  if (!ACCESS_LEVELS.includes(route.access)) throw new Error(`The route ${route.url} declares no access level`);
  const handler = dispatcher(route, nextContext);
  for (const url of urlsOf(route)) {
    fastify.route({ method: [...methodsOf(route)], url: url.replace(/\*\w+$/, '*'), handler });
  }
}

function mountRoutes(fastify: FastifyInstance, nextContext: NextContext): void {
  const routes = Object.values(ROUTE_FAMILIES).flat();
  // Routes read their own bodies, whatever the Content-Type.
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY']) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  fastify.decorateReply(REQUEST_STATE, undefined);
  answerPreflights(fastify, routes.filter(isForApps));
  for (const route of [...routes, adminFallbackRoute, gatewayRoute]) mountRoute(fastify, route, nextContext);
  fastify.setNotFoundHandler(dispatcher(gatewayRoute, nextContext));
}

/** Builds the HTTP server with all its routes. It does not listen yet. */
export async function createServer(
  nextContext: NextContext,
  settings: HttpSettings & { readonly stallTimeout: number },
): Promise<FastifyInstance> {
  const fastify = Fastify({
    http: { maxHeaderSize: MAX_HEAD_BYTES },
    routerOptions: { caseSensitive: false, ignoreTrailingSlash: true, maxParamLength: 3 * MAX_HEAD_BYTES },
    // Many GET routes make a handle, which a HEAD would leak.
    exposeHeadRoutes: false,
    connectionTimeout: Math.ceil(settings.stallTimeout * 1000),
    rewriteUrl: (raw) => routerUrl(raw.method, targetOf(raw, raw.url ?? '/', settings.host)),
    clientErrorHandler: refuseUnparsable,
    frameworkErrors: (_error, _request, reply) => sendRefusal(reply, refusalOf(endpointNotFound(), false)),
  });
  // Node would otherwise drop the reply to a client that has closed only its sending side, as `nc -N` does.
  Object.assign(fastify.server, { httpAllowHalfOpen: true });
  fastify.server.on('connect', answerConnect);
  mountRoutes(fastify, nextContext);
  await fastify.ready();
  return fastify;
}
