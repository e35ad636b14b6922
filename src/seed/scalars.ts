import { type TSchema, TypeGuard } from '@sinclair/typebox';
import { variantsOf } from './schema';
import { SeedError, type KeyPath } from './seed-error';

const significant = (numeral: string): string => numeral.replace(/e.*|[+.-]/gi, '').replace(/^0+|0+$/g, '');

/** `1.50` is the same number as `1.5`, but `01234` is most likely a code, and a long number would be rounded. */
const isKept = (value: number, written: string): boolean =>
  Number.isFinite(value) && !/^[+-]?0\d/.test(written) && significant(String(value)) === significant(written);

function partOf(schema: TSchema | undefined, key: string | number): TSchema | undefined {
  if (!schema || TypeGuard.IsUnknown(schema)) return schema;
  const whole = variantsOf(schema).find(({ type }) => type === 'object' || type === 'array');
  if (TypeGuard.IsRecord(whole)) return Object.values(whole.patternProperties)[0];
  if (TypeGuard.IsObject(whole)) return Object.hasOwn(whole.properties, key) ? whole.properties[key] : undefined;
  return TypeGuard.IsArray(whole) ? whole.items : undefined;
}

/**
 * YAML would read `1.10`, `007` and `True` as other bytes than were written. So a scalar stays its text, except where
 * the schema asks for a boolean or for JSON.
 */
export function resolveScalars(
  typed: unknown,
  written: unknown,
  schema: TSchema | undefined,
  keys: KeyPath = [],
): unknown {
  if (typeof typed === 'object' && typed !== null) {
    const settle = (value: unknown, key: string | number): unknown =>
      resolveScalars(value, (written as Record<string, unknown>)[key], partOf(schema, key), [...keys, key]);
    if (Array.isArray(typed)) return typed.map(settle);
    return Object.fromEntries(Object.entries(typed).map(([key, value]) => [key, settle(value, key)]));
  }
  if (!TypeGuard.IsUnknown(schema)) return TypeGuard.IsBoolean(schema) ? typed : written;
  if (typeof typed !== 'number' || isKept(typed, String(written))) return typed;
  throw new SeedError(keys, `JSON would not keep the number ${String(written)} as it is: quote it.`);
}
