import type { TSchema } from '@sinclair/typebox';
import { Errors, type ValueError, ValueErrorType } from '@sinclair/typebox/errors';
import { suggestKey } from '../schema/suggestions';
import { type CheckedSeed, SeedSchema, variantsOf } from './schema';
import { SeedError, type KeyPath } from './seed-error';

const TYPE_DESCRIPTIONS: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map',
};

const isMap = (value: unknown): boolean => typeof value === 'object' && value !== null && !Array.isArray(value);

/** If a map matches no variant of a union, returns the error from the map variant, which is more specific. */
function innermost(error: ValueError): ValueError {
  const mapVariant = isMap(error.value) ? variantsOf(error.schema).findIndex(({ type }) => type === 'object') : -1;
  const inner = error.errors[mapVariant]?.First();
  return inner ? innermost(inner) : error;
}

function keyPathOf(pointer: string, seed: unknown): KeyPath {
  let parent = seed;
  return pointer
    .split('/')
    .slice(1)
    .map((escaped) => {
      const name = escaped.replaceAll('~1', '/').replaceAll('~0', '~');
      const key = Array.isArray(parent) ? Number(name) : name;
      parent = (parent as Record<string, unknown>)[name];
      return key;
    });
}

function describeUnknownKey(key: string, schema: TSchema): string {
  const names = Object.keys(schema.properties as object);
  const suggestion = suggestKey(key, names);
  if (suggestion) return `There is no such key: did you mean "${suggestion}"?`;
  let advice = '';
  if (names.includes('json')) advice = ', and a JSON value goes under "json"';
  if (names.includes('accounts')) advice = ', and a key that only holds anchors must start with "x-"';
  return `There is no such key: the keys here are ${names.join(', ')}${advice}.`;
}

function describeWrongValue({ schema, value }: ValueError): string {
  const variants = variantsOf(schema).flatMap(variantsOf);
  const isContent = variants.some(({ properties }) => 'json' in Object(properties));
  if (isContent)
    return `Content must be text, or a map with text, json, base64 or file${value === null ? ': "" is empty text' : ''}.`;
  const expected = variants.flatMap(
    (variant) => (variant.const as string | undefined) ?? TYPE_DESCRIPTIONS[variant.type as string] ?? [],
  );
  return `This must be ${expected.join(' or ')}.`;
}

/** Checks a seed against the schema, and throws a `SeedError` for the first problem. */
export function checkSeed(seed: unknown): CheckedSeed {
  const first = Errors(SeedSchema, seed).First();
  if (!first) return seed as CheckedSeed;
  const error = innermost(first);
  const keys = keyPathOf(error.path, seed);
  const isUnknown = error.type === ValueErrorType.ObjectAdditionalProperties;
  const reason = isUnknown ? describeUnknownKey(String(keys.at(-1)), error.schema) : describeWrongValue(error);
  throw new SeedError(keys, reason);
}
