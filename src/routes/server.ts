import type { FastifyInstance } from 'fastify';
import { answerPreflights } from '../http/pipeline/cors';
import { dispatcher } from '../http/pipeline/dispatch';
import { SUBJECT } from '../http/pipeline/journalling';
import { ACCESS_LEVELS, isForApps, methodsOf, type NextContext, type Route, urlsOf } from '../http/route/route';
import { adminFallbackRoute } from './admin/console';
import { gatewayRoute } from './gateway/gateway';
import { ROUTE_FAMILIES } from './index';

export function mountRoute(fastify: FastifyInstance, route: Route, nextContext: NextContext): void {
  if (!ACCESS_LEVELS.includes(route.access)) throw new Error(`The route ${route.url} declares no access level`);
  const handler = dispatcher(route, nextContext);
  for (const url of urlsOf(route)) {
    fastify.route({ method: [...methodsOf(route)], url: url.replace(/\*\w+$/, '*'), handler });
  }
}

export function mountRoutes(fastify: FastifyInstance, nextContext: NextContext): void {
  const routes = Object.values(ROUTE_FAMILIES).flat();
  // Routes read their own bodies, whatever the Content-Type.
  for (const method of ['POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS', 'QUERY']) {
    fastify.addHttpMethod(method, { hasBody: false, overrideExisting: true });
  }
  fastify.decorateReply(SUBJECT, undefined);
  answerPreflights(fastify, routes.filter(isForApps));
  for (const route of [...routes, adminFallbackRoute, gatewayRoute]) mountRoute(fastify, route, nextContext);
  fastify.setNotFoundHandler(dispatcher(gatewayRoute, nextContext));
}
