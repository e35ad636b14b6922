import type { FastifyRequest } from 'fastify';
import FindMyWay from 'find-my-way';
import { ACCESS_LEVELS, type Method, methodsOf, type Route, urlsOf } from '../route/route';
import { MAX_HEAD_BYTES } from '../sockets/socket-errors';
import { type Dispatch, dispatcher } from './dispatch';

/** A route's URL names its wildcard for the documentation, but the router takes only a bare `*`. */
export const patternOf = (url: string): string => url.replace(/\*\w+$/, '*');

/**
 * Finds the route for a request. It uses the same library as Fastify, but it belongs to no server and never changes, so
 * one router can serve many launchers. Mounting every route on Fastify would make each start several times slower.
 */
export class Router {
  private readonly routes = FindMyWay({
    caseSensitive: false,
    ignoreTrailingSlash: true,
    maxParamLength: 3 * MAX_HEAD_BYTES,
    // Fastify has already parsed the query.
    querystringParser: () => undefined,
  });

  constructor(routes: readonly Route[]) {
    for (const route of routes) {
      if (!ACCESS_LEVELS.includes(route.access)) throw new Error(`The route ${route.url} declares no access level`);
      const dispatch = dispatcher(route);
      // The library asks for a handler of Node's kind. It is never called, since `match` returns the stored value.
      for (const url of urlsOf(route)) this.routes.on([...methodsOf(route)], patternOf(url), () => undefined, dispatch);
    }
  }

  /** If a route matches, puts its path parameters on the request, and returns the function that serves it. */
  match(request: FastifyRequest): Dispatch | undefined {
    const found = this.routes.find(request.method as Method, request.url);
    if (!found) return undefined;
    request.params = found.params;
    return found.store as Dispatch;
  }

  has(method: Method, url: string): boolean {
    return this.routes.find(method, url) !== null;
  }
}
