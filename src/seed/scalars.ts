import { type TSchema, TypeGuard } from '@sinclair/typebox';
import { variantsOf } from './schema';
import { SeedError, type KeyPath } from './seed-error';

const significantDigits = (numeral: string): string => numeral.replace(/e.*|[+.-]/gi, '').replace(/^0+|0+$/g, '');

/** Whether JSON preserves a number. `1.50` passes, but `01234` is probably a code, and a long number gets rounded. */
const survivesJson = (value: number, written: string): boolean =>
  Number.isFinite(value) &&
  !/^[+-]?0\d/.test(written) &&
  significantDigits(String(value)) === significantDigits(written);

function subschemaOf(schema: TSchema | undefined, key: string | number): TSchema | undefined {
  if (!schema || TypeGuard.IsUnknown(schema)) return schema;
  const container = variantsOf(schema).find(({ type }) => type === 'object' || type === 'array');
  if (TypeGuard.IsRecord(container)) return Object.values(container.patternProperties)[0];
  if (TypeGuard.IsObject(container))
    return Object.hasOwn(container.properties, key) ? container.properties[key] : undefined;
  return TypeGuard.IsArray(container) ? container.items : undefined;
}

/**
 * Keeps each scalar as its source text, except where the schema asks for a boolean or for JSON. Otherwise YAML would
 * turn `1.10`, `007` and `True` into different bytes than the user wrote.
 */
export function resolveScalars(
  typed: unknown,
  written: unknown,
  schema: TSchema | undefined,
  keys: KeyPath = [],
): unknown {
  if (typeof typed === 'object' && typed !== null) {
    const resolve = (value: unknown, key: string | number): unknown =>
      resolveScalars(value, (written as Record<string, unknown>)[key], subschemaOf(schema, key), [...keys, key]);
    if (Array.isArray(typed)) return typed.map(resolve);
    return Object.fromEntries(Object.entries(typed).map(([key, value]) => [key, resolve(value, key)]));
  }
  if (!TypeGuard.IsUnknown(schema)) return TypeGuard.IsBoolean(schema) ? typed : written;
  if (typeof typed !== 'number' || survivesJson(typed, String(written))) return typed;
  throw new SeedError(keys, `JSON would not keep the number ${String(written)} as it is: quote it.`);
}
