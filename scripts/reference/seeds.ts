import type { TSchema } from '@sinclair/typebox';
import { SeedSchema, variantsOf } from '../../src/seed/schema';
import { code, splitDefault, table } from './markdown';
import { lookUp, type Page } from './page';

type Keys = Readonly<Record<string, TSchema>>;

/** The keys of the object that a schema describes, looking through any list, map or union around that object. */
function keysIn(schema: TSchema): Keys | undefined {
  if (schema.properties) return schema.properties as Keys;
  const inner = (schema.anyOf ?? [schema.items, ...Object.values((schema.patternProperties ?? {}) as Keys)]) as (
    TSchema | undefined
  )[];
  return inner.map((each) => each && keysIn(each)).find(Boolean);
}

/** Each object of a seed, by the name of the key that it lies under. */
function objectsIn(name: string, schema: TSchema): [string, Keys][] {
  const keys = keysIn(schema);
  return keys ? [[name, keys], ...Object.entries(keys).flatMap(([key, part]) => objectsIn(key, part))] : [];
}

const OBJECTS = Object.fromEntries(objectsIn('top', SeedSchema));

/** An entry is content and nothing else, so its table is the one that explains the keys of all content. */
const CONTENT = 'entries';

const KINDS: Readonly<Record<string, string>> = {
  string: 'text',
  integer: 'number',
  number: 'number',
  boolean: '`true` or `false`',
  object: 'map',
};

function valueOf(schema: TSchema): string {
  const variants = variantsOf(schema);
  if (variants.every((each) => 'const' in each)) return variants.map((each) => code(String(each.const))).join(', ');
  if (schema.type !== 'array') return KINDS[String(variants[0]?.type)] ?? 'anything';
  const item = schema.items as TSchema;
  return keysIn(item) ? 'list' : `list of ${valueOf(item)}`;
}

function keyTable(names: string[]): string {
  const keys = Object.fromEntries(names.flatMap((name) => Object.entries(lookUp(OBJECTS, name))));
  const rows = Object.entries(keys)
    .filter(([key]) => names.includes(CONTENT) || !(key in lookUp(OBJECTS, CONTENT)))
    .map(([key, schema]) => {
      const [meaning, byDefault = ''] = splitDefault({ name: key, comment: schema.description });
      return [code(key), valueOf(schema), byDefault, meaning];
    });
  return table(['Key', 'Value', 'Default', 'Meaning'], rows);
}

export const seedsPage: Page = { required: Object.keys(OBJECTS), sections: { keys: keyTable } };
