import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { REPLY_HEADERS } from '../route/reply-headers';
import { type Exchange, methodsOf, parametersOf, type Route } from '../route/route';

/* Any origin may call the API. Access depends on bearer tokens, so CORS credentials are never allowed. */

const EXPOSED = Object.keys(REPLY_HEADERS).join(', ');

/** Lets a page read the reply. Without an `Origin` in the request, the long list of headers is left out. */
export function allowOrigin({ request, reply }: Exchange): void {
  if (request.headers.origin === undefined) return;
  reply.header('access-control-allow-origin', '*').header('access-control-expose-headers', EXPOSED);
}

function requestHeadersOf(routes: readonly Route[]): string {
  const declared = routes.flatMap(parametersOf).filter((parameter) => parameter.in === 'header');
  return [...new Set(['Authorization', 'Content-Type', ...declared.map(({ name }) => name)])].join(', ');
}

/** Answers every `OPTIONS` that has no other route. A separate plugin scope keeps its hooks off other requests. */
export function answerPreflights(fastify: FastifyInstance, routes: readonly Route[]): void {
  // The first preflight builds this list, so that it adds nothing to start-up.
  let known: string | undefined;
  void fastify.register(async (scope) => {
    scope.addHook('onRequest', (_request, reply, done) => {
      known ??= requestHeadersOf(routes);
      // If a preflight asks for headers, the plugin allows those instead. The routes ignore unknown headers anyway.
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
