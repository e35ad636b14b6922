import { isDeepStrictEqual } from 'node:util';
import { annotationsOf } from '../src/schema/annotations';
import { EXAMPLES } from './openapi-examples';

/** As much of JSON Schema as needs rewriting. Any other keyword passes through. */
export interface Schema {
  readonly title?: string;
  readonly type?: string;
  readonly description?: string;
  readonly default?: unknown;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly items?: Schema;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly patternProperties?: Readonly<Record<string, Schema>>;
  readonly [keyword: string]: unknown;
}

export const mapValues = <T, U>(from: Readonly<Record<string, T>>, convert: (value: T) => U): Record<string, U> =>
  Object.fromEntries(Object.entries(from).map(([key, value]) => [key, convert(value)]));

export const sortedByKey = <T>(entries: Iterable<[string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

const alternativesOf = (schema: Schema): Schema[] => schema.anyOf?.flatMap(alternativesOf) ?? [schema];

/** What a field can be in a URL or a header, where no object has a spelling and `true` is a boolean. */
export function asText(schema: Schema): Schema {
  if (isDeepStrictEqual(schema.enum, ['true', 'false'])) return { type: 'boolean', default: schema.default };
  const all = alternativesOf(schema);
  const scalars = all.filter(({ type }) => type !== 'object');
  if (scalars.length === all.length) return schema;
  return scalars.length === 1 && scalars[0] ? scalars[0] : { anyOf: scalars };
}

/** openapi-typescript makes a property that has a `default` a required one, so the default is given in words. */
function withDefaultInWords({ default: byDefault, ...schema }: Schema): Schema {
  if (byDefault === undefined) return schema;
  const words = `\`${JSON.stringify(byDefault)}\` by default`;
  return { ...schema, description: schema.description ? `${schema.description}; ${words}` : words };
}

/** The document's named schemas and their examples, gathered from the titles in the route declarations. */
export class NamedSchemas {
  readonly schemas = new Map<string, Schema>();
  readonly examples = new Map<string, { value: unknown }>();

  /** The schema, with a reference in place of each part that has a title. */
  refer({ title, default: byDefault, ...schema }: Schema): Schema {
    const body = this.withReferences(schema);
    if (title === undefined) return { ...body, default: byDefault };
    const example = EXAMPLES[title];
    // The example of an object goes beside each body, since here it would be copied into the generated types.
    const named = example === undefined || typeof example === 'object' ? body : { ...body, examples: [example] };
    // As JSON, since TypeBox marks an optional property with a symbol.
    const isSame = JSON.stringify(this.schemas.get(title) ?? named) === JSON.stringify(named);
    if (!isSame) throw new Error(`Two schemas are titled ${title}`);
    this.schemas.set(title, named);
    return { $ref: `#/components/schemas/${title}`, default: byDefault };
  }

  /** A body of this schema, with its example if it or its items have one. */
  mediaOf(schema: Schema): object {
    const title = schema.title ?? schema.items?.title ?? '';
    const example = EXAMPLES[title];
    if (example === undefined) return { schema: this.refer(schema) };
    const [name, value] = schema.title ? [title, example] : [`${title}List`, [example]];
    this.examples.set(name, { value });
    return { schema: this.refer(schema), examples: { [name]: { $ref: `#/components/examples/${name}` } } };
  }

  private propertyOf(schema: Schema): Schema {
    const { comment } = annotationsOf(schema);
    return withDefaultInWords({ ...this.refer(schema), ...(comment && { description: comment.replace(/\.$/, '') }) });
  }

  private withReferences({ anyOf, items, properties, patternProperties = {}, ...rest }: Schema): Schema {
    // TypeBox spells a record as a pattern that every key matches, which few generators understand.
    const [values] = Object.values(patternProperties);
    return {
      ...rest,
      ...(rest.contentEncoding === 'base64' && { format: 'byte' }),
      ...(anyOf && { anyOf: anyOf.map((part) => this.refer(part)) }),
      ...(items && { items: this.refer(items) }),
      ...(properties && { properties: mapValues(properties, (part) => this.propertyOf(part)) }),
      ...(values && { additionalProperties: this.refer(values) }),
    };
  }
}
