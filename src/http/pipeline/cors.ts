import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { REPLY_HEADERS } from '../route/reply-headers';
import { type Exchange, methodsOf, parametersOf, type Route } from '../route/route';

/* Any origin may call the API, and never with credentials: tokens are the guard. */

const EXPOSED = Object.keys(REPLY_HEADERS).join(', ');

/** Lets a page read the reply. A request with no `Origin` is spared the long list of headers. */
export function allowOrigin({ request, reply }: Exchange): void {
  if (request.headers.origin === undefined) return;
  reply.header('access-control-allow-origin', '*').header('access-control-expose-headers', EXPOSED);
}

const requestHeadersOf = (route: Route): string[] =>
  parametersOf(route).flatMap((parameter) => (parameter.in === 'header' ? parameter.name : []));

/** Answers every `OPTIONS` that no other route claims. In a scope of its own, its hooks cost other requests nothing. */
export function answerPreflights(fastify: FastifyInstance, routes: readonly Route[]): void {
  const known = [...new Set(['Authorization', 'Content-Type', ...routes.flatMap(requestHeadersOf)])].join(', ');
  void fastify.register(async (scope) => {
    scope.addHook('onRequest', (_request, reply, done) => {
      // The plugin replaces this list by the headers that a preflight asks for, since unknown ones are ignored anyway.
      reply.header('access-control-allow-headers', known).header('access-control-allow-private-network', 'true');
      done();
    });
    await scope.register(cors, {
      origin: '*',
      methods: [...new Set(routes.flatMap(methodsOf))].join(', '),
      exposedHeaders: EXPOSED,
      maxAge: 600,
      strictPreflight: false,
    });
  });
}
