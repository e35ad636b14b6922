import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Response } from 'supertest';
import { parse } from 'yaml';
import { PROJECT_ROOT } from './scratch';

interface Operation {
  responses: Record<string, { content?: Record<string, { schema: object }> }>;
}

export const openApi = parse(readFileSync(join(PROJECT_ROOT, 'openapi.yaml'), 'utf8')) as {
  paths: Record<string, Record<string, Operation>>;
  components: object;
};

const ajv = addFormats(new Ajv({ strict: false })).addSchema({ components: openApi.components }, 'openapi');
const ERROR = { $ref: '#/components/schemas/Error' };

/** Parameters whose value may have slashes in it. */
const SPANNING = /\{(path|key|user)\}$|(?<=^\/structuredData\/handle\/)\{\w+\}$/;

const templates = Object.entries(openApi.paths)
  .map(([path, operations]) => ({
    operations,
    // As in the router, a fixed word wins over a parameter.
    order: path.replace(/\{\w+\}/g, '~'),
    pattern: new RegExp(`^${path.replace(SPANNING, '.+').replace(/\{\w+\}/g, '[^/]+')}/?$`, 'i'),
  }))
  .sort((a, b) => (a.order < b.order ? -1 : 1));

function findOperation(method: string, url: string) {
  const path = url
    .replace(/^\/0\.[56]|\?.*$/g, '')
    .replace(/(?<=^\/(structured-?data|appendable-data)(\/handle)?\/)[\w+/-]{43}=/i, 'NAME');
  return templates.find(({ pattern, operations }) => method in operations && pattern.test(path))?.operations[method];
}

function validate(schema: object, body: unknown, where: string) {
  const check = ajv.getSchema('$ref' in schema ? `openapi${schema.$ref}` : '-') ?? ajv.compile(schema);
  if (!check(body))
    throw new Error(`${where} breaks openapi.yaml: ${ajv.errorsText(check.errors)} in ${JSON.stringify(body)}`);
}

/** Throws unless `openapi.yaml` describes this reply: its status, its media type and its body. */
export function checkAgainstOpenApi(method: string, url: string, response: Response) {
  const where = `${method.toUpperCase()} ${url} (${response.status})`;
  if (response.status === 500) throw new Error(`${where} is an internal error`);
  const operation = findOperation(method, url);
  if (!operation && response.status < 400) throw new Error(`${where} is not in openapi.yaml`);
  const documented = operation?.responses[response.status];
  if (!documented && response.status < 400) throw new Error(`${where} has a status that openapi.yaml does not list`);
  const content = documented ? documented.content : { 'application/json': { schema: ERROR } };
  const isFile = response.get('Created-On') !== undefined;
  if (method === 'head' || !content || isFile) return;
  const schema = content[response.type]?.schema;
  if (!schema) throw new Error(`${where} has the type ${response.type}, which openapi.yaml does not list`);
  if (response.type === 'application/json') validate(schema, response.body, where);
  if (response.type === 'text/plain') validate(schema, response.text, where);
}
