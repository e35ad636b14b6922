import swagger from '@fastify/swagger';
import { type TSchema, Type } from '@sinclair/typebox';
import Fastify, { type FastifySchema } from 'fastify';
import { stringify } from 'yaml';
import { version } from '../package.json';
import { ROUTE_FAMILIES } from '../src/routes';
import { ErrorSchema } from '../src/routes/http/error-reply';
import { REPLY_HEADERS } from '../src/routes/http/reply-headers';
import { type Access, type Method, methodsOf, type ParameterDoc, type Route, urlsOf } from '../src/routes/http/route';

const DESCRIPTION = `The SAFE Launcher API v0.6, and this emulator's additions to it.

Every route also answers under \`/0.5\` and \`/0.6\`, with or without a trailing slash, and fixed words in a path \
ignore letter case. Request bodies are read whatever their \`Content-Type\`.`;

const SECURITY: Record<Access, Record<string, string[]>[]> = {
  open: [{}, { token: [] }],
  app: [{ token: [] }],
  lowLevel: [{ token: ['LOW_LEVEL_API'] }],
  admin: [{}, { adminToken: [] }],
  console: [],
  gateway: [],
};

const ERROR_CONTENT = { 'application/json': { schema: { $ref: 'Error#' } } };

const PARAMETER = /[:*](\w+)/g;
const namesIn = (url: string): string[] => [...url.matchAll(PARAMETER)].map(([, name]) => name ?? '');

const asContent = (schemas: [type: string, schema: TSchema][]): object =>
  Object.fromEntries(schemas.map(([type, schema]) => [type, { schema }]));

const asObject = (parameters: readonly ParameterDoc[]): TSchema | undefined =>
  parameters.length === 0
    ? undefined
    : Type.Partial(
        Type.Object(
          Object.fromEntries(parameters.map(({ name, schema, description }) => [name, { ...schema, description }])),
        ),
      );

function errorsOf({ access }: Route): Record<string, string> {
  return {
    400: 'Bad input, or an operation that the rules refuse',
    401: 'A token is missing, or is not live',
    ...(access === 'lowLevel' && { 403: 'The token lacks `LOW_LEVEL_API`, or the caller may not do this' }),
    default: 'Any other error',
  };
}

function responsesOf(route: Route): Record<string, object> {
  const responses: Record<string, { description: string; content?: object; headers?: object }> = {};
  for (const [status, description] of Object.entries(errorsOf(route)))
    responses[status] = { description, content: ERROR_CONTENT };
  for (const { status, description, content, headers = [] } of route.reply.responses) {
    responses[status] = {
      description,
      ...(content
        ? { content: { ...responses[status]?.content, ...asContent(Object.entries(content)) } }
        : { type: 'null' }),
      ...(headers.length > 0 && {
        headers: Object.fromEntries(
          headers.map((name) => [name, { type: 'string', description: REPLY_HEADERS[name] }]),
        ),
      }),
    };
  }
  return responses;
}

/** `path` is how the document spells `url`, whose parameters it may name differently. */
function schemaOf(route: Route, tag: string, method: Method, url: string, path: string): FastifySchema {
  const inputs = Object.values(route.input ?? {});
  const parameters = [...inputs, route.reply].flatMap((each) => each.parameters ?? []);
  const inPath = namesIn(url).map((name, position): ParameterDoc => {
    const declared = parameters.find((parameter) => parameter.in === 'path' && parameter.name === name);
    if (!declared) throw new Error(`${method} ${url} does not read its parameter "${name}"`);
    return { ...declared, name: namesIn(path)[position] ?? name };
  });
  const bodies = inputs.flatMap((input) => input.bodies ?? []);
  const schema = {
    operationId: `${method.toLowerCase()}${path
      .replace(PARAMETER, 'by-$1')
      .replace(/[^a-z\d]+/gi, '_')
      .replace(/_$/, '')}`,
    tags: [tag],
    summary: route.summary,
    description: route.description,
    security: SECURITY[route.access],
    params: asObject(inPath),
    querystring: asObject(parameters.filter((parameter) => parameter.in === 'query')),
    headers: asObject(parameters.filter((parameter) => parameter.in === 'header')),
    body: bodies.length > 0 ? { content: asContent(bodies.map(({ type, schema }) => [type, schema])) } : undefined,
    response: responsesOf(route),
  };
  return Object.fromEntries(Object.entries(schema).filter(([, value]) => value !== undefined));
}

/** The OpenAPI document of the declared routes, in YAML. */
export async function openApiYaml(): Promise<string> {
  const fastify = Fastify({ exposeHeadRoutes: false });
  // The schemas are only described here, so none needs compiling.
  fastify.setValidatorCompiler(() => () => true);
  fastify.setSerializerCompiler(() => String);
  await fastify.register(swagger, {
    exposeHeadRoutes: true,
    // The plugin adds this to the id of every HEAD route, and ours already name their method.
    transform: ({ schema, url }) => ({
      schema: { ...schema, operationId: schema.operationId?.replace(/-head$/, '') },
      url,
    }),
    refResolver: { buildLocalReference: ({ $id }) => $id as string },
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'safe-launcher-emulator',
        description: DESCRIPTION,
        version,
        license: { name: 'MIT', identifier: 'MIT' },
      },
      servers: [{ url: 'http://localhost:8100' }, { url: 'http://api.safenet' }],
      tags: Object.keys(ROUTE_FAMILIES).map((name) => ({ name })),
      components: {
        securitySchemes: {
          token: { type: 'http', scheme: 'bearer', description: 'From `POST /auth`' },
          adminToken: { type: 'http', scheme: 'bearer', description: '`--admin-token`, needed beyond loopback' },
        },
      },
    },
  });
  fastify.addSchema({ ...ErrorSchema, $id: 'Error' });

  // OpenAPI forbids two paths that differ only in the names of their parameters, so the first spelling serves all.
  const pathByShape = new Map<string, string>();
  for (const [tag, routes] of Object.entries(ROUTE_FAMILIES)) {
    for (const route of routes) {
      for (const url of urlsOf(route)) {
        const shape = url.replace(PARAMETER, ':');
        const path = pathByShape.get(shape) ?? url.replace('*', ':');
        pathByShape.set(shape, path);
        for (const method of methodsOf(route)) {
          fastify.route({
            method,
            url: path,
            schema: schemaOf(route, tag, method, url, path),
            handler: () => undefined,
          });
        }
      }
    }
  }
  await fastify.ready();
  // Not every OpenAPI tool follows YAML aliases.
  return stringify(fastify.swagger(), { aliasDuplicateObjects: false, lineWidth: 0 });
}
