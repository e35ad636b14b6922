import { type TSchema, TypeGuard } from '@sinclair/typebox';
import { createTimeSlicer } from '../platform/time-slicer';
import { SeedSchema, variantsOf } from './schema';
import { SeedError, TOO_DEEP } from './seed-error';
import { isExtensionKey, type MapNode, type ScalarNode, type SeedNode } from './tree';

/** `JSON.stringify` runs out of stack not far beyond this depth. */
const MAX_DEPTH = 2000;

/** Numerals that are probably a code, a phone number or a hash. Scientific notation such as `1e6` does not match. */
const CODE = /^[+-]?0\d|^\+\d{7,}$|^-?\d{22,}$|^(?![1-9]e[1-9])\d+e\d+$/i;

const significantDigits = (numeral: string): string => numeral.replace(/e.*|[+.-]/gi, '').replace(/^0+|0+$/g, '');

/** Whether JSON preserves a number. `1.50` passes, but `01234` is probably a code, and a long number gets rounded. */
const survivesJson = (value: number, written: string): boolean =>
  Number.isFinite(value) && !CODE.test(written) && significantDigits(String(value)) === significantDigits(written);

const isJson = (schema: TSchema | undefined): boolean => schema?.type === undefined && TypeGuard.IsUnknown(schema);

function subschemaOf(schema: TSchema | undefined, key: string | number): TSchema | undefined {
  if (!schema || isJson(schema)) return schema;
  const container = variantsOf(schema).find(({ type }) => type === 'object' || type === 'array');
  const { properties, patternProperties, items } = (container ?? {}) as {
    properties?: Record<string, TSchema>;
    patternProperties?: Record<string, TSchema>;
    items?: TSchema;
  };
  if (properties) return Object.hasOwn(properties, key) ? properties[key] : undefined;
  return patternProperties ? Object.values(patternProperties)[0] : items;
}

/** Expands a seed's tree into plain values. What a scalar or a tagged value means depends on its place in the schema. */
export class ValueReader {
  private readonly yieldIfBusy = createTimeSlicer();
  private readonly keys: (string | number)[] = [];

  async read(node: SeedNode, schema: TSchema | undefined): Promise<unknown> {
    await this.yieldIfBusy();
    if (node.kind === 'scalar') return this.scalar(node, schema);
    if (node.kind === 'binary') return this.binary(node.base64, schema);
    if (node.kind === 'set' && schema?.type === 'array') return [...node.entries.keys()];
    if (node.kind !== 'list') return this.map(node, schema);
    const items: unknown[] = [];
    for (const item of node.items) items.push(await this.child(items.length, item, schema));
    return items;
  }

  private async map({ entries }: MapNode, schema: TSchema | undefined): Promise<object> {
    const values: [string, unknown][] = [];
    for (const [key, value] of entries) {
      if (schema !== SeedSchema || !isExtensionKey(key)) values.push([key, await this.child(key, value, schema)]);
    }
    return Object.fromEntries(values);
  }

  private async child(key: string | number, node: SeedNode, parentSchema: TSchema | undefined): Promise<unknown> {
    if (this.keys.length >= MAX_DEPTH) throw new SeedError(this.keys.slice(0, 8), TOO_DEEP);
    this.keys.push(key);
    const value = await this.read(node, subschemaOf(parentSchema, key));
    this.keys.pop();
    return value;
  }

  /**
   * Keeps a scalar as its source text, except where the schema asks for a boolean or for JSON. Otherwise YAML would
   * turn `1.10`, `007` and `True` into different bytes than the user wrote.
   */
  private scalar({ value, written }: ScalarNode, schema: TSchema | undefined): unknown {
    if (written === undefined || schema?.type === 'boolean') return value;
    if (!isJson(schema)) return written;
    if (typeof value === 'boolean' || (typeof value === 'number' && survivesJson(value, written))) return value;
    throw new SeedError(this.keys, `JSON would not keep the number ${written} as it is: quote it.`);
  }

  private binary(base64: string, schema: TSchema | undefined): unknown {
    if (subschemaOf(schema, 'base64')?.type === 'string' && schema?.anyOf) return { base64 };
    if (this.keys.at(-1) === 'base64' && schema?.type === 'string') return base64;
    throw new SeedError(this.keys, 'Bytes cannot go here: give !!binary as the whole content, or under "base64".');
  }
}
