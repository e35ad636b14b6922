import { types } from 'node:util';
import { type TSchema, Type } from '@sinclair/typebox';
import { badRequest, invalidField, LauncherError, missingField, withDetail } from '../core/errors';
import { parseAddress, parseBase64, parseNumber, parseU64 } from '../core/spelling';

/**
 * One value in a request. Old clients compare the text of errors and depend on their order, and no schema validator
 * can reproduce those. So each field has a schema for the documentation, and a reader of its own.
 */
export interface Field<T> {
  readonly schema: TSchema;
  readonly isOptional?: boolean;
  /** `null` and `undefined` both mean absent. */
  read(value: unknown, name: string): T;
}

export const isAbsent = (value: unknown): value is null | undefined => value === undefined || value === null;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A required field. `parse` returns `undefined` for a bad value, and `expectation` completes "NAME must …". */
export const field = <T>(
  schema: TSchema,
  expectation: string,
  parse: (value: unknown, name: string) => T | undefined,
): Field<T> => ({
  schema,
  read(value, name) {
    if (isAbsent(value)) throw missingField(name);
    const parsed = parse(value, name);
    if (parsed === undefined) throw invalidField(name, expectation);
    return parsed;
  },
});

export function optional<T>(inner: Field<T>): Field<T | undefined>;
export function optional<T>(inner: Field<T>, byDefault: NoInfer<T>): Field<T>;
export function optional<T>(inner: Field<T>, byDefault?: T): Field<T | undefined> {
  const isShowable = ['string', 'boolean', 'number'].includes(typeof byDefault);
  return {
    schema: isShowable ? { ...inner.schema, default: byDefault } : inner.schema,
    isOptional: true,
    read: (value, name) => (isAbsent(value) ? byDefault : inner.read(value, name)),
  };
}

export const mapped = <T, U>(inner: Field<T>, convert: (value: T, name: string) => U): Field<U> => ({
  ...inner,
  read: (value, name) => convert(inner.read(value, name), name),
});

/** Gives a field the name that it has in `openapi.yaml`, and so in generated clients. */
export const titled = <T>(title: string, inner: Field<T>): Field<T> => ({
  ...inner,
  schema: { ...inner.schema, title },
});

/** Replaces the `description` of a field's errors by the original launcher's text. The `detail` is unchanged. */
export const withLegacyErrors = <T>(inner: Field<T>, words: { missing?: string; invalid?: string }): Field<T> => ({
  ...inner,
  read(value, name) {
    try {
      return inner.read(value, name);
    } catch (error) {
      const description = isAbsent(value) || value === '' ? (words.missing ?? words.invalid) : words.invalid;
      throw error instanceof LauncherError && description ? badRequest(description, error.message) : error;
    }
  },
});

export const text = field(Type.String(), 'be a string of Unicode text', (value) =>
  typeof value === 'string' && value.isWellFormed() ? value : undefined,
);

export const boolean = field(Type.Boolean(), 'be true or false', (value) =>
  typeof value === 'boolean' ? value : undefined,
);

export const number = field(Type.Number(), 'be a number', parseNumber);

export const integer = field(Type.Integer(), 'be an integer', (value) => {
  const parsed = parseNumber(value);
  // A run of digits too long for a double is still an integer, though no handle or index is that large.
  return parsed !== undefined && parsed === Math.trunc(parsed) ? parsed : undefined;
});

/** For a part of a URL that takes either a number or other text. */
export const NumberOrTextSchema = Type.Union([Type.Integer(), Type.String()]);

export const U64Schema = Type.Union([Type.Integer({ minimum: 0 }), Type.String({ pattern: '^\\d+$' })], {
  title: 'U64',
  description: 'An unsigned 64-bit integer: a number, or a decimal string past 2^53 - 1',
});

export const u64 = field(U64Schema, 'be an integer from 0 to 2^64 - 1, as a decimal string past 2^53 - 1', parseU64);

/** One of a few words, in any letter case. `spellings` maps each of them to its value. */
export const wordOf = <const T>(spellings: Readonly<Record<string, T>>): Field<T> => {
  const words = Object.keys(spellings);
  const byLowerCase = new Map(words.map((word) => [word.toLowerCase(), spellings[word]]));
  return field(Type.String({ enum: words }), `be one of ${words.join(', ')}`, (value) =>
    typeof value === 'string' ? byLowerCase.get(value.toLowerCase()) : undefined,
  );
};

/** A boolean in a URL. */
export const flag = wordOf({ true: true, false: false });

export const oneOf = <T extends string>(words: readonly T[]): Field<T> =>
  wordOf(Object.fromEntries(words.map((word) => [word, word])));

/** Like `oneOf`, but letter case counts. */
export const exactly = <T extends string>(words: readonly T[]): Field<T> =>
  field(Type.String({ enum: words }), `be one of ${words.join(', ')}`, (value) => words.find((word) => word === value));

export const Base64Schema = Type.String({ title: 'Base64', contentEncoding: 'base64' });

const BytesSchema = Type.Union(
  [
    Base64Schema,
    Type.Object({ type: Type.Literal('Buffer'), data: Type.Array(Type.Integer({ minimum: 0, maximum: 255 })) }),
  ],
  { title: 'Bytes', description: 'Base64, or what `JSON.stringify` makes of a Buffer' },
);

export const isByte = (value: unknown): boolean => typeof value === 'number' && (value & 0xff) === value;

/** Base64, what `JSON.stringify` makes of a Buffer or, from the library's caller, the bytes themselves. */
function parseBytes(value: unknown): Buffer | undefined {
  if (typeof value === 'string') return parseBase64(value);
  if (types.isUint8Array(value)) return Buffer.from(value);
  if (!isObject(value) || value.type !== 'Buffer') return undefined;
  // The parser of long JSON has already turned the array into a Buffer.
  if (Buffer.isBuffer(value.data)) return value.data;
  return Array.isArray(value.data) && value.data.every(isByte) ? Buffer.from(value.data as number[]) : undefined;
}

export const bytes = field(BytesSchema, 'be base64', parseBytes);

/** Bytes that are decoded only when they are asked for, since a bad handle is reported before bad base64. */
export const lazyBytes = field(BytesSchema, 'be base64', (value, name) =>
  typeof value === 'string' || isObject(value) ? (): Buffer => bytes.read(value, name) : undefined,
);

export const bytesOfLength = (length: number): Field<Buffer> =>
  field(BytesSchema, `be ${length} bytes in base64`, (value) => {
    const parsed = parseBytes(value);
    return parsed?.length === length ? parsed : undefined;
  });

export const bytes32 = bytesOfLength(32);

export const address = field(Type.String(), 'be 32 bytes in URL-safe base64 or hex', (value) =>
  typeof value === 'string' ? parseAddress(value) : undefined,
);

/** An error in an item names the list, and its detail says which item. */
export const listOf = <T>(item: Field<T>): Field<T[]> =>
  field(Type.Array(item.schema), 'be an array', (value, name) => {
    if (!Array.isArray(value)) return undefined;
    return value.map((each, index) => {
      try {
        return item.read(each, name);
      } catch (error) {
        throw error instanceof LauncherError ? withDetail(error, `At index ${index}: ${error.message}`) : error;
      }
    });
  });

export type Shape = Readonly<Record<string, Field<unknown>>>;

export type ValuesOf<S extends Shape> = { [Name in keyof S]: ReturnType<S[Name]['read']> };

export interface ObjectField<S extends Shape> extends Field<ValuesOf<S>> {
  readonly fields: S;
}

/**
 * Reads the fields in the order written, and ignores any others. With `whenMissing`, it first checks that
 * every required field is present and not empty.
 */
export function object<S extends Shape>(shape: S, whenMissing?: (name: string) => LauncherError): ObjectField<S> {
  const fields = Object.entries(shape);
  const properties = fields.map(
    ([name, { schema, isOptional }]) => [name, isOptional ? Type.Optional(schema) : schema] as const,
  );
  const whole = field(Type.Object(Object.fromEntries(properties)), 'be a JSON object', (value) => {
    if (!isObject(value)) return undefined;
    const missing = whenMissing && fields.find(([name, { isOptional }]) => !isOptional && (value[name] ?? '') === '');
    if (missing) throw whenMissing(missing[0]);
    return Object.fromEntries(fields.map(([name, each]) => [name, each.read(value[name], name)])) as ValuesOf<S>;
  });
  return { ...whole, fields: shape };
}
