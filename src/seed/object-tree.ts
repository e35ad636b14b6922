import { isBoxedPrimitive, isMap, isPromise } from 'node:util/types';
import { createTimeSlicer } from '../platform/time-slicer';
import { SeedError } from './seed-error';
import { isExtensionKey, MAX_REPEATED, type SeedNode } from './tree';

function unwrap(value: unknown): unknown {
  if (isBoxedPrimitive(value)) return (value as object).valueOf();
  const { toJSON } = Object(value) as { toJSON?: unknown };
  return typeof toJSON === 'function' ? toJSON.call(value) : value;
}

/** Converts a seed that was given as an object. An object that occurs twice is treated as an alias. */
export class ObjectTreeBuilder {
  private readonly yieldIfBusy = createTimeSlicer();
  private readonly keys: (string | number)[] = [];
  /** Each object seen so far, with the number of values in it. One that is still being converted has no result. */
  private readonly seen = new Map<object, { node: SeedNode; values: number } | undefined>();
  private values = 0;
  private repeated = 0;

  async build(given: unknown): Promise<SeedNode> {
    await this.yieldIfBusy();
    if (typeof given !== 'object' || given === null) return this.convert(given);
    if (ArrayBuffer.isView(given)) this.refuse(`${String(this.keys.at(-1))} is bytes: give them as { base64 }.`);
    if (isPromise(given)) this.refuse('A promise is no part of a seed: await it first.');
    if (this.seen.has(given)) return this.repeat(given);
    this.seen.set(given, undefined);
    const before = this.values;
    const node = await this.convert(unwrap(given));
    this.seen.set(given, { node, values: this.values - before });
    return node;
  }

  private repeat(given: object): SeedNode {
    const { node, values } = this.seen.get(given) ?? this.refuse('This object contains itself.');
    this.values += values;
    this.repeated += values;
    if (this.repeated <= MAX_REPEATED.values) return node;
    this.refuse(`Shared objects may repeat at most ${MAX_REPEATED.values.toLocaleString('en')} values in a seed.`);
  }

  private async convert(value: unknown): Promise<SeedNode> {
    this.values++;
    if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
      return { kind: 'scalar', value, written: String(value) };
    if (typeof value !== 'object' || value === null) return { kind: 'scalar', value: value ?? null };
    if (Symbol.iterator in value && !isMap(value)) {
      const items: SeedNode[] = [];
      for (const item of value as Iterable<unknown>) items.push(await this.child(items.length, item));
      return { kind: 'list', items };
    }
    const entries = new Map<string, SeedNode>();
    for (const [name, item] of isMap(value) ? value : Object.entries(value)) {
      const key = String(name);
      const isIgnored = item === undefined || (this.keys.length === 0 && isExtensionKey(key));
      if (!isIgnored) entries.set(key, await this.child(key, item));
    }
    return { kind: 'map', entries };
  }

  private async child(key: string | number, value: unknown): Promise<SeedNode> {
    this.keys.push(key);
    const node = await this.build(value);
    this.keys.pop();
    return node;
  }

  private refuse(reason: string): never {
    throw new SeedError(this.keys, reason);
  }
}
