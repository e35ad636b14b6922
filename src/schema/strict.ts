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

/** The value with each key as the schema spells it, at any depth. `onUnknown` hears of the others. `outer` are the keys one level up. */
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
 * For the launcher's own routes and methods, which unlike those of v0.6 ignore no key: one in another letter case is
 * understood, and any other refused. `spare` keys are those of a reply that may be sent back as it came.
 */
export const strict = <T>(inner: Field<T>, spare: readonly string[] = []): Field<T> => ({
  ...inner,
  read(value, name) {
    const strays: LauncherError[] = [];
    const tidy = withCanonicalKeys(value, inner.schema, (key, names) => {
      if (strays.length === 0 && !spare.includes(key)) strays.push(unknownOption(key, adviceOn(key, names)));
    });
    const [stray] = strays;
    if (!stray) return inner.read(tidy, name);
    try {
      inner.read(tidy, name);
    } catch (error) {
      // A bad value is reported first. A missing one is most likely under the stray key.
      if (!isMissing(error)) throw error;
    }
    throw stray;
  },
});

/** Inside a strict field: an object that may have further keys, unless one looks like a slip or belongs one level up. */
export const allowingExtraKeys = <T>(inner: Field<T>): Field<T> => ({
  ...inner,
  schema: { ...inner.schema, additionalProperties: true },
});
