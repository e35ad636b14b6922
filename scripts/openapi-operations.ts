import { ErrorSchema } from '../src/http/route/error-reply';
import { REPLY_HEADERS } from '../src/http/route/reply-headers';
import {
  type Access,
  type Method,
  type ParameterDoc,
  parametersOf,
  type ResponseDoc,
  type Route,
} from '../src/http/route/route';
import { ERROR_RESPONSES, errorsOf } from './openapi-errors';
import { ERROR_EXAMPLES, PARAMETER_EXAMPLES } from './openapi-examples';
import { asText, mapValues, NamedSchemas, sortedByKey } from './openapi-schemas';
import { Shared } from './openapi-sharing';

const SECURITY: Record<Access, Record<string, string[]>[]> = {
  open: [{}, { token: [] }],
  app: [{ token: [] }],
  lowLevel: [{ token: ['LOW_LEVEL_API'] }],
  admin: [{}, { adminToken: [] }],
  console: [],
  gateway: [],
};

export const PARAMETER = /[:*](\w+)/g;
const namesIn = (url: string): string[] => [...url.matchAll(PARAMETER)].map(([, name]) => name ?? '');

const pascalCase = (words: string): string =>
  words.replace(/(?:^|-)(\w)/g, (_all, first: string) => first.toUpperCase());

const operationIdOf = (method: Method, path: string): string =>
  method.toLowerCase() +
  path
    .replace(PARAMETER, 'by-$1')
    .replace(/[^a-z\d]+/gi, '_')
    .replace(/_$/, '');

/** Such as `Handle`, `OkWithHandleId` or `PartialFileContent`. It is empty if there is nothing to name it after. */
function nameOf({ name, status, content = {}, headers = [] }: ResponseDoc): string {
  const title = Object.values(content)[0]?.title;
  const last = headers.at(-1);
  const base = name ?? (title && last ? `${title}With${pascalCase(last)}` : title);
  return base ? `${{ 201: 'Created', 206: 'Partial' }[status] ?? ''}${base}` : '';
}

/** `path` is how the document spells `url`, whose parameters it may name differently. */
function pathParametersOf(route: Route, url: string, path: string): ParameterDoc[] {
  return namesIn(url).map((name, position) => {
    const declared = parametersOf(route).find((parameter) => parameter.in === 'path' && parameter.name === name);
    if (!declared) throw new Error(`${url} does not read its parameter "${name}"`);
    return { ...declared, name: namesIn(path)[position] ?? name, isRequired: true };
  });
}

/** Describes routes as operations, and gathers the components that those refer to. */
export class Operations {
  private readonly named = new NamedSchemas();
  private readonly responses = new Shared('responses');
  private readonly parameters = new Shared('parameters');

  describe(route: Route, tag: string, method: Method, url: string, path: string): object {
    const options = parametersOf(route).filter((parameter) => parameter.in !== 'path');
    const distinct = new Map(options.map((option) => [`${option.in} ${option.name}`, option]));
    const parameters = [...pathParametersOf(route, url, path), ...distinct.values()];
    return {
      operationId: operationIdOf(method, path),
      tags: [tag],
      summary: route.summary,
      description: route.description,
      security: SECURITY[route.access],
      parameters: parameters.length > 0 ? parameters.map((parameter) => this.parameterOf(parameter)) : undefined,
      requestBody: this.bodyOf(route),
      responses: this.responsesOf(route, method, parameters),
    };
  }

  /** To be called once, after the last `describe`. */
  components(): object {
    return {
      schemas: sortedByKey(this.named.schemas),
      responses: this.responses.settle(),
      parameters: this.parameters.settle(),
      examples: sortedByKey(this.named.examples),
    };
  }

  private parameterOf({ in: place, name, description, schema, isRequired }: ParameterDoc): object {
    const parameter = {
      name,
      in: place,
      description,
      required: isRequired ? true : undefined,
      schema: this.named.refer(asText(schema)),
      examples: name in PARAMETER_EXAMPLES ? { typical: { value: PARAMETER_EXAMPLES[name] } } : undefined,
    };
    if (place === 'path') return parameter;
    return this.parameters.use(`${isRequired ? 'Required' : ''}${pascalCase(name)}${pascalCase(place)}`, parameter);
  }

  private bodyOf({ input = {} }: Route): object | undefined {
    const bodies = Object.values(input).flatMap(({ bodies = [] }) => bodies);
    if (bodies.length === 0) return undefined;
    return {
      required: !bodies.some((body) => body.isOptional()),
      content: Object.fromEntries(bodies.map(({ type, schema }) => [type, this.named.mediaOf(schema)])),
    };
  }

  private responsesOf(route: Route, method: Method, parameters: readonly ParameterDoc[]): Record<string, object> {
    const responses: Record<string, object> = {};
    const errorBody = (example: unknown): object => ({
      'application/json': { schema: this.named.refer(ErrorSchema), example },
    });
    for (const status of new Set(errorsOf(route, parameters))) {
      const [name, description] = ERROR_RESPONSES[status];
      responses[status] = this.responses.use(name, { description, content: errorBody(ERROR_EXAMPLES[status]) });
    }
    for (const response of route.reply.responses) {
      const { status, description, content, headers = [] } = response;
      const bodies = content && mapValues(content, (schema) => this.named.mediaOf(schema));
      const described = headers.map(
        (name) => [name, { description: REPLY_HEADERS[name], schema: { type: 'string' } }] as const,
      );
      const name = nameOf(response);
      responses[status] = this.responses.use(name && method === 'HEAD' ? `HeadOf${name}` : name, {
        description,
        headers: headers.length > 0 ? Object.fromEntries(described) : undefined,
        // A reply with an error's status is a second form of that error.
        content: method === 'HEAD' ? undefined : status in responses ? { ...errorBody(undefined), ...bodies } : bodies,
      });
    }
    return responses;
  }
}
