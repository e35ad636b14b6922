import Fastify, { type FastifyInstance, type RouteHandlerMethod } from 'fastify';
import type { HttpSettings } from '../core/http-settings';
import { answerPreflights } from '../http/pipeline/cors';
import { dispatcher } from '../http/pipeline/dispatch';
import { patternOf, Router } from '../http/pipeline/router';
import { routerUrl, targetOf } from '../http/pipeline/target';
import { endpointNotFound, refusalOf, ROUTER, sendRefusal } from '../http/route/error-reply';
import { REQUEST_STATE } from '../http/route/request-state';
import { API_METHODS, isForApps, methodsOf, type NextContext, type Route } from '../http/route/route';
import { MAX_HEAD_BYTES, refuseUnparsable } from '../http/sockets/socket-errors';
import { adminFallbackRoute } from './admin/console';
import { gatewayRoute } from './gateway/gateway';
import { answerConnect } from './gateway/tunnel';
import { ROUTE_FAMILIES } from './index';

const ROUTES = Object.values(ROUTE_FAMILIES).flat();

/** The first launcher builds this. It holds nothing but the declarations, so later launchers can use it too. */
let sharedRouter: Router | undefined;

function mountRoutes(fastify: FastifyInstance, nextContext: NextContext): void {
  const router = (sharedRouter ??= new Router(ROUTES));

  function routeOrElse(fallback: Route): RouteHandlerMethod {
    const dispatchFallback = dispatcher(fallback);
    return (request, reply) => (router.match(request) ?? dispatchFallback)(request, reply, nextContext);
  }

  // Routes read their own bodies, whatever the Content-Type.
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY']) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  fastify.decorate(ROUTER, router);
  fastify.decorateReply(REQUEST_STATE, undefined);
  answerPreflights(fastify, ROUTES.filter(isForApps));
  // The fallbacks are mounted at their own paths so that they, and not the CORS plugin, answer `OPTIONS` there.
  for (const route of [adminFallbackRoute, gatewayRoute]) {
    fastify.route({ method: [...methodsOf(route)], url: patternOf(route.url), handler: routeOrElse(route) });
  }
  fastify.route({ method: [...API_METHODS], url: '*', handler: routeOrElse(gatewayRoute) });
  fastify.setNotFoundHandler(routeOrElse(gatewayRoute));
}

/** Builds the HTTP server with all its routes. It does not listen yet. */
export async function createServer(
  nextContext: NextContext,
  settings: HttpSettings & { readonly stallTimeout: number },
): Promise<FastifyInstance> {
  const fastify = Fastify({
    http: { maxHeaderSize: MAX_HEAD_BYTES },
    routerOptions: { caseSensitive: false, ignoreTrailingSlash: true },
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
