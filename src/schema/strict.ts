import type { TSchema } from '@sinclair/typebox';
import { badRequest, invalidField, isMissing, type LauncherError } from '../core/errors';
import { type Field, isAbsent, isObject } from './fields';
import { normaliseKey, suggestKey } from './suggestions';

const MAX_SHOWN = 100;

/** `advice` is what to do instead. */
export function unknownOption(given: string, advice: string): LauncherError {
  const shown = given.slice(0, MAX_SHOWN);
  return badRequest(invalidField(shown, '').description, `There is no option "${shown}" here: ${advice}`);
}

function adviceOn(given: string, names: readonly string[]): string {
  const meant = suggestKey(given, names);
  return meant ? `did you mean "${meant}"?` : `the keys are ${names.join(', ')}.`;
}

/**
 * Returns the value with each key spelled as in the schema, at any depth, and calls `onUnknown` for every other key.
 * `outer` are the keys of the enclosing object.
 */
function withCanonicalKeys(
  value: unknown,
  schema: TSchema,
  onUnknown: (key: string, names: string[]) => void,
  outer: readonly string[] = [],
): unknown {
  const { items, properties } = schema as { items?: TSchema; properties?: Record<string, TSchema> };
  if (items && Array.isArray(value)) return value.map((item) => withCanonicalKeys(item, items, onUnknown));
  if (!properties || !isObject(value)) return value;
  const known = Object.entries(properties);
  const result: Record<string, unknown> = {};
  for (const [key, given] of Object.entries(value)) {
    const [name, part] = known.find(([each]) => normaliseKey(each) === normaliseKey(key)) ?? [];
    if (isAbsent(given)) continue;
    if (!name && schema.additionalProperties === true && !suggestKey(key, [...Object.keys(properties), ...outer]))
      continue;
    if (!name || !part) onUnknown(key, Object.keys(properties));
    else if (name in result) throw invalidField(name, `be given once, and not also as "${key}"`);
    else result[name] = withCanonicalKeys(given, part, onUnknown, Object.keys(properties));
  }
  return result;
}

/**
 * Refuses unknown keys, and accepts known ones in any letter case. The launcher's own routes and methods use this,
 * while those of v0.6 ignore unknown keys. `ignored` are the keys of a reply that may be sent back unchanged.
 */
export const strict = <T>(inner: Field<T>, ignored: readonly string[] = []): Field<T> => ({
  ...inner,
  read(value, name) {
    const unknownKeys: LauncherError[] = [];
    const canonical = withCanonicalKeys(value, inner.schema, (key, names) => {
      if (unknownKeys.length === 0 && !ignored.includes(key))
        unknownKeys.push(unknownOption(key, adviceOn(key, names)));
    });
    const [unknownKey] = unknownKeys;
    if (!unknownKey) return inner.read(canonical, name);
    try {
      inner.read(canonical, name);
    } catch (error) {
      // A bad value is reported first. A missing value was most likely given under the unknown key.
      if (!isMissing(error)) throw error;
    }
    throw unknownKey;
  },
});

/** Lets an object in a strict field have extra keys, unless one looks misspelt or belongs to the enclosing object. */
export const allowingExtraKeys = <T>(inner: Field<T>): Field<T> => ({
  ...inner,
  schema: { ...inner.schema, additionalProperties: true },
});
