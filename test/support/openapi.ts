import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv, { type ValidateFunction } from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import type { Response } from 'supertest';
import { parse } from 'yaml';
import { ERRORS } from '../../src/core/errors';
import { LIMITS } from '../../src/core/limits';
import { PROJECT_ROOT } from './scratch';

export type Content = Record<
  string,
  { schema: object; example?: unknown; examples?: Record<string, { value: unknown }> }
>;

export interface Operation {
  parameters?: Content[string][];
  requestBody?: { required: boolean; content: Content };
  responses: Record<string, { content?: Content }>;
}

export const openApi = parse(readFileSync(join(PROJECT_ROOT, 'openapi.yaml'), 'utf8')) as {
  paths: Record<string, Record<string, Operation>>;
  components: Record<string, Record<string, object>>;
};

/** The component that `part` refers to, or else `part` itself. */
export function resolved<T extends object>(part: T): T {
  if (!('$ref' in part)) return part;
  const [section, name] = String(part.$ref).split('/').slice(2);
  return openApi.components[section!]![name!] as T;
}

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

const checks = new Map<object, ValidateFunction>();

export function validate(schema: object, body: unknown, where: string) {
  const check = checks.get(schema) ?? ajv.compile(JSON.parse(JSON.stringify(schema).replaceAll('"#/', '"openapi#/')));
  checks.set(schema, check);
  if (!check(body))
    throw new Error(`${where} breaks openapi.yaml: ${ajv.errorsText(check.errors)} in ${JSON.stringify(body)}`);
}

/** The errors that any route may give, which `openapi.yaml` leaves to its `default` response. */
const isOtherError = ({ status, body }: Response) =>
  [304, 412, 503].includes(status) ||
  [ERRORS.StoreReplaced.description, ERRORS.EndpointNotFound.description].includes(body.description) ||
  [LIMITS.maxHandleBytes.counts, 'a fault that was asked for'].some((words) => String(body.detail).includes(words));

/** Throws unless `openapi.yaml` describes this reply: its status, its media type and its body. */
export function checkAgainstOpenApi(method: string, url: string, response: Response) {
  const where = `${method.toUpperCase()} ${url} (${response.status})`;
  if (response.status === 500) throw new Error(`${where} is an internal error`);
  const operation = findOperation(method, url);
  if (!operation && response.status < 400) throw new Error(`${where} is not in openapi.yaml`);
  const documented = operation?.responses[response.status];
  if (operation && !documented && !isOtherError(response))
    throw new Error(`${where} has a status that openapi.yaml does not list`);
  const content = documented ? resolved(documented).content : { 'application/json': { schema: ERROR } };
  const isFile = response.get('Created-On') !== undefined;
  if (method === 'head' || response.status === 304 || !content || isFile) return;
  const schema = (content[response.type] ?? content['*/*'])?.schema;
  if (!schema) throw new Error(`${where} has the type ${response.type}, which openapi.yaml does not list`);
  if (response.type === 'application/json') validate(schema, response.body, where);
  if (response.type === 'text/plain') validate(schema, response.text, where);
}
