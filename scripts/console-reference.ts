import { parse } from 'yaml';
import type { Body, Operation, Reference } from '../src/browser/console/reference-types';

/** As much of JSON Schema as the routes use. */
interface Schema {
  readonly $ref?: string;
  readonly type?: string;
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly additionalProperties?: Schema | boolean;
  readonly contentMediaType?: string;
  readonly format?: string;
}

type Content = Readonly<Record<string, { readonly schema: Schema }>>;

interface OpenApiOperation {
  readonly tags: readonly string[];
  readonly summary: string;
  readonly description?: string;
  readonly security?: readonly { readonly token?: readonly string[]; readonly adminToken?: readonly string[] }[];
  readonly parameters?: readonly { name: string; in: string; schema: Schema; description?: string }[];
  readonly requestBody?: { readonly content: Content };
  readonly responses: Readonly<Record<string, { description: string; content?: Content; headers?: object }>>;
}

interface OpenApi {
  readonly tags: readonly { readonly name: string }[];
  readonly paths: Readonly<Record<string, Readonly<Record<string, OpenApiOperation>>>>;
  readonly components: Readonly<Record<string, Readonly<Record<string, object>>>>;
}

/** The component that `part` refers to, or else `part` itself. */
function resolved<T extends object>(part: T, { components }: OpenApi): T {
  if (!('$ref' in part)) return part;
  const [section = '', name = ''] = String(part.$ref).split('/').slice(2);
  return components[section]?.[name] as T;
}

const MAX_LINE = 72;

function braced(members: readonly string[]): string {
  const line = `{ ${members.join(', ')} }`;
  if (line.length <= MAX_LINE && !line.includes('\n')) return members.length > 0 ? line : '{}';
  return `{\n${members.join(',\n').replace(/^/gm, '  ')}\n}`;
}

function shapeOf(schema: Schema, document: OpenApi): string {
  const { $ref, anyOf, items, properties = {}, required = [], additionalProperties } = schema;
  const inner = (part: Schema): string => shapeOf(part, document);
  const values = 'const' in schema ? [schema.const] : schema.enum;
  if ($ref) return inner(resolved(schema, document));
  if (values) return values.map((value) => JSON.stringify(value)).join(' | ');
  if (anyOf) return [...new Set(anyOf.map(inner))].join(' | ');
  if (items) {
    const item = resolved(items, document);
    return (item.anyOf ?? item.enum) ? `(${inner(item)})[]` : `${inner(item)}[]`;
  }
  if (schema.contentMediaType) return 'bytes';
  if (schema.format === 'byte') return 'base64';
  if (schema.type !== 'object') return schema.format ?? schema.type ?? 'unknown';
  const rest = typeof additionalProperties === 'object' ? [additionalProperties] : [];
  return braced([
    ...Object.entries(properties).map(([name, part]) => `${name}${required.includes(name) ? '' : '?'}: ${inner(part)}`),
    ...rest.map((part) => `[key]: ${inner(part)}`),
  ]);
}

function skeletonOf(schema: Schema, document: OpenApi): unknown {
  const { anyOf = [], enum: values = [], type, properties = {}, required = [] } = resolved(schema, document);
  if (anyOf[0]) return skeletonOf(anyOf[0], document);
  if (type === 'object')
    return Object.fromEntries(required.map((name) => [name, skeletonOf(properties[name] ?? {}, document)]));
  return values[0] ?? { array: [], boolean: false, integer: 0, number: 0 }[type ?? ''] ?? '';
}

function accessOf({ security = [] }: OpenApiOperation): string {
  if (security.some(({ adminToken }) => adminToken)) return 'Needs the admin token beyond loopback';
  const needed = security[0]?.token;
  if (!needed) return 'Needs no token';
  return needed.length > 0 ? `Needs a token with ${needed.join(', ')}` : 'Needs a token';
}

function operationOf(document: OpenApi, method: string, path: string, given: OpenApiOperation): Operation {
  const bodiesOf = (content: Content = {}): Body[] =>
    Object.entries(content).map(([mediaType, { schema }]) => ({ mediaType, shape: shapeOf(schema, document) }));
  const json = given.requestBody?.content['application/json'];
  return {
    method: method.toUpperCase(),
    path,
    summary: given.summary,
    description: given.description ?? '',
    access: accessOf(given),
    parameters: (given.parameters ?? []).map((parameter) => {
      const { name, in: place, schema, description = '' } = resolved(parameter, document);
      return { name, place, shape: shapeOf(schema, document), description };
    }),
    bodies: bodiesOf(given.requestBody?.content),
    skeleton: json ? JSON.stringify(skeletonOf(json.schema, document), null, 2) : '',
    responses: Object.entries(given.responses).map(([status, response]) => {
      const { description, content, headers = {} } = resolved(response, document);
      return { status, description, headers: Object.keys(headers), bodies: bodiesOf(content) };
    }),
  };
}

/** The console's reference, from the text of `openapi.yaml`. */
export function referenceOf(yaml: string): Reference {
  const document = parse(yaml) as OpenApi;
  return document.tags.map(({ name }) => ({
    name,
    operations: Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods)
        .filter(([, { tags }]) => tags.includes(name))
        .map(([method, operation]) => operationOf(document, method, path, operation)),
    ),
  }));
}
