// The floor: bare Fastify returning a constant of 1 KiB. Plain JavaScript, so that no loader slows its start.
const body = Buffer.alloc(1024, 'x');

require('fastify')()
  .get('/health', (_request, reply) => void reply.send(body))
  .listen({ port: 0, host: '127.0.0.1' })
  .then((url) => console.log(url));
