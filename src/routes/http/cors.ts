import cors from '@fastify/cors';
import type { FastifyInstance } from 'fastify';
import { REPLY_HEADERS } from './reply-headers';
import { methodsOf, type Route } from './route';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** `false` keeps every CORS header off a route. */
    cors?: false;
  }
}

const requestHeadersOf = ({ input = {}, reply }: Route): string[] =>
  [...Object.values(input), reply]
    .flatMap(({ parameters = [] }) => parameters)
    .flatMap((parameter) => (parameter.in === 'header' ? parameter.name : []));

/** Any origin may call the API, and never with credentials: tokens are the guard. */
export function allowAnyOrigin(fastify: FastifyInstance, routes: readonly Route[]): void {
  const known = [...new Set(['Authorization', 'Content-Type', ...routes.flatMap(requestHeadersOf)])].join(', ');
  fastify.addHook('onRequest', (request, reply, done) => {
    if (request.method === 'OPTIONS' && request.routeOptions.config.cors !== false) {
      // The plugin replaces this list by the headers that a preflight asks for, since unknown ones are ignored anyway.
      void reply.header('access-control-allow-headers', known).header('access-control-allow-private-network', 'true');
    }
    done();
  });
  void fastify.register(cors, {
    origin: '*',
    methods: [...new Set(routes.flatMap(methodsOf))].join(', '),
    exposedHeaders: Object.keys(REPLY_HEADERS).join(', '),
    maxAge: 600,
    strictPreflight: false,
  });
}
