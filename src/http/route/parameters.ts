import { isUtf8 } from 'node:buffer';
import { invalidField } from '../../core/errors';
import { type Field, integer, text, withLegacyErrors } from '../../schema/fields';
import type { Context, ErrorStatus, Exchange, Input, ParameterDoc } from './route';

/** An input that is read synchronously, so other inputs can be built from it. */
export interface Parameter<T> extends Input<T> {
  readonly parameters: readonly ParameterDoc[];
  read(exchange: Exchange, context: Context): T;
}

export function percentDecode(raw: string, name: string): string {
  try {
    return raw.includes('%') ? decodeURIComponent(raw) : raw;
  } catch {
    throw invalidField(name, 'be percent-encoded UTF-8, with "%25" for a percent sign');
  }
}

/** Returns a path parameter still percent-encoded. The router does not decode, so each is decoded exactly once. */
export const rawParam = ({ request }: Exchange, name: string): string | undefined => {
  const raw = (request.params as Record<string, string | undefined>)[name];
  return raw === '' ? undefined : raw;
};

/** Reads `:name` from the route's URL. A `name` that starts with `*` reads the rest of the path. */
export function pathParam<T>(name: string, value: Field<T>, description: string): Parameter<T> {
  const [key, shown] = name.startsWith('*') ? ['*', name.slice(1)] : [name, name];
  return {
    parameters: [{ in: 'path', name: shown, schema: value.schema, description }],
    read(exchange) {
      const raw = rawParam(exchange, key);
      return value.read(raw === undefined ? raw : percentDecode(raw, shown), shown);
    },
  };
}

export const handleParam = (description: string, name = 'handleId'): Parameter<number> =>
  pathParam(name, integer, description);

export const index = withLegacyErrors(integer, { invalid: 'index must be a valid number' });

export const indexParam = pathParam('index', index, 'A position in the list, from 0');

export const queryParam = <T>(name: string, value: Field<T>, description: string): Parameter<T> => ({
  parameters: [{ in: 'query', name, schema: value.schema, description, isRequired: !value.isOptional }],
  read({ request }) {
    const raw = (request.query as Record<string, unknown>)[name];
    if (!Array.isArray(raw) || value.schema.type === 'array') return value.read(raw === '' ? undefined : raw, name);
    if (new Set(raw).size > 1) throw invalidField(name, 'be given only once');
    return value.read(raw[0], name);
  },
});

/** Node decodes headers as Latin-1, which browsers send. curl sends UTF-8, so valid UTF-8 is decoded as UTF-8. */
function headerText(raw: string | string[] | undefined): string | undefined {
  if (typeof raw !== 'string' || raw === '') return undefined;
  if (!/[^ -~]/.test(raw)) return raw;
  const bytes = Buffer.from(raw, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : raw;
}

export function header<T>(name: string, value: Field<T>, description: string): Parameter<T> {
  const key = name.toLowerCase();
  return {
    parameters: [{ in: 'header', name, schema: value.schema, description, isRequired: !value.isOptional }],
    read: ({ request }) => value.read(headerText(request.headers[key]), name),
  };
}

/** Reads free text from a header. As in replies, `NAME-Encoding: percent` marks the text as percent-encoded. */
export function encodedTextHeader(name: string, description: string): Parameter<string | undefined> {
  const key = name.toLowerCase();
  const encodingKey = `${name}-encoding`.toLowerCase();
  return {
    parameters: [
      { in: 'header', name, schema: text.schema, description },
      {
        in: 'header',
        name: `${name}-Encoding`,
        schema: text.schema,
        description: '`percent` if it is percent-encoded',
      },
    ],
    read({ request: { headers } }) {
      const value = headerText(headers[key]);
      return value && headers[encodingKey] === 'percent' ? percentDecode(value, name) : value;
    },
  };
}

/** Documents that every route with this parameter may reply with these error statuses. */
export const withErrorStatuses = <T>(errors: readonly ErrorStatus[], inner: Parameter<T>): Parameter<T> => ({
  ...inner,
  parameters: inner.parameters.map((parameter) => ({ ...parameter, errors })),
});

/** Reads a value that may come in any of several parameters. Throws if two of them disagree. */
export const eitherOf = <T>(...sources: Parameter<T | undefined>[]): Parameter<T | undefined> => ({
  parameters: sources.flatMap(({ parameters }) => parameters),
  read(exchange, context) {
    let found: T | undefined;
    let foundIn = '';
    for (const source of sources) {
      const value = source.read(exchange, context);
      if (value === undefined) continue;
      const name = source.parameters[0]?.name ?? '';
      if (found !== undefined && found !== value) throw invalidField(foundIn, `agree with ${name}, if both are given`);
      found = value;
      foundIn = name;
    }
    return found;
  },
});

/** Reads several parameters into one object with the same keys. */
export const together = <P extends Record<string, Parameter<unknown>>>(
  parts: P,
): Parameter<{ [Key in keyof P]: ReturnType<P[Key]['read']> }> => ({
  parameters: Object.values(parts).flatMap(({ parameters }) => parameters),
  read: (exchange, context) =>
    Object.fromEntries(Object.entries(parts).map(([key, part]) => [key, part.read(exchange, context)])) as {
      [Key in keyof P]: ReturnType<P[Key]['read']>;
    },
});

/** Builds a parameter that is computed from others, and documented as those others. */
export const derived = <T>(
  from: readonly Parameter<unknown>[],
  read: (exchange: Exchange, context: Context) => T,
): Parameter<T> => ({ parameters: from.flatMap(({ parameters }) => parameters), read });
