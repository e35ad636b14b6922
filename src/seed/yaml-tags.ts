import { parseBase64 } from '../core/spelling';
import { repeatedKey, SourceError } from './seed-error';
import type { MapNode, SeedNode } from './tree';

/** What a tag must be put on, and how it reads that. `read` returns something falsy if the value does not fit. */
type TagRule = readonly [expected: string, read: (node: SeedNode) => SeedNode | false | undefined];

const TIMESTAMP = /^\d{4}-\d\d?-\d\d?(?:(?:t|\s+)\d\d?:\d\d:\d\d(?:\.\d*)?\s*(?:z|[+-]\d\d?(?::\d\d)?)?)?$/i;

const valueOf = (node: SeedNode): unknown => (node.kind === 'scalar' ? node.value : undefined);

const textOf = (node: SeedNode): string | undefined =>
  node.kind === 'scalar' && typeof node.value === 'string' ? node.value : undefined;

const isPair = (node: SeedNode): node is MapNode => node.kind === 'map' && node.entries.size === 1;

/** The parser leaves `!!float 1` as text, although YAML allows it. */
function readFloat(node: SeedNode): SeedNode | false {
  const written = textOf(node) ?? '';
  if (/^[+-]?\d+$/.test(written)) return { kind: 'scalar', value: Number(written), written, offset: node.offset };
  return typeof valueOf(node) === 'number' && node;
}

function readBinary(node: SeedNode): SeedNode | undefined {
  const base64 = textOf(node)?.replace(/\s+/g, '');
  return base64 === undefined ? undefined : parseBase64(base64) && { kind: 'binary', base64, offset: node.offset };
}

function readSet(node: SeedNode): SeedNode | false {
  if (node.kind !== 'map') return false;
  return [...node.entries.values()].every((value) => valueOf(value) === null) && { ...node, kind: 'set' };
}

function readOrderedMap(node: SeedNode): SeedNode | false {
  if (node.kind !== 'list' || !node.items.every(isPair)) return false;
  const entries = new Map<string, SeedNode>();
  for (const [key, value] of node.items.flatMap((pair) => [...pair.entries])) {
    if (entries.has(key)) throw repeatedKey(value.offset, key);
    entries.set(key, value);
  }
  return { kind: 'map', entries, offset: node.offset };
}

const RULES = new Map<string, TagRule>([
  ['!!str', ['text', (node) => node.kind === 'scalar' && node]],
  ['!!int', ['a whole number', (node) => typeof valueOf(node) === 'number' && node]],
  ['!!float', ['a number', readFloat]],
  ['!!bool', ['true or false', (node) => typeof valueOf(node) === 'boolean' && node]],
  ['!!null', ['null', (node) => valueOf(node) === null && node]],
  ['!!map', ['a map', (node) => node.kind === 'map' && node]],
  ['!!seq', ['a list', (node) => node.kind === 'list' && node]],
  ['!!binary', ['base64', readBinary]],
  ['!!timestamp', ['a date such as 2016-12-21', (node) => TIMESTAMP.test(textOf(node) ?? '') && node]],
  ['!!set', ['a map of keys without values', readSet]],
  ['!!omap', ['a list of maps with one key each', readOrderedMap]],
  ['!!pairs', ['a list of maps with one key each', (node) => node.kind === 'list' && node.items.every(isPair) && node]],
  ['!!merge', ['the key <<', (node) => textOf(node) === '<<' && node]],
]);

/** Reads a value as its tag says, and refuses a tag that is not standard or does not fit the value. */
export function applyTag(tag: string | undefined, node: SeedNode): SeedNode {
  if (tag === undefined || tag === '!') return node;
  const name = tag.replace('tag:yaml.org,2002:', '!!');
  const rule = RULES.get(name);
  if (!rule)
    throw new SourceError(
      node.offset,
      `${name} is not one of YAML's standard tags. If it is part of a text, quote it.`,
    );
  const [expected, read] = rule;
  const tagged = read(node);
  if (!tagged) throw new SourceError(node.offset, `A value with the tag ${name} must be ${expected}.`);
  return tagged;
}
