import { type Alias, isAlias, isMap, isScalar, type ParsedNode, type Scalar, type YAMLMap } from 'yaml';
import { createTimeSlicer } from '../platform/time-slicer';
import { repeatedKey, SourceError } from './seed-error';
import { MAX_REPEATED, type SeedNode } from './tree';
import { applyTag } from './yaml-tags';

const MEASURES = ['values', 'characters'] as const;

type Size = Record<(typeof MEASURES)[number], number>;

interface Anchor {
  /** Absent while the anchor's value is still being built. */
  result?: { readonly node: SeedNode; readonly size: Size };
}

const isMergeKey = (key: ParsedNode): boolean =>
  isScalar(key) && key.source === '<<' && (key.tag ? key.tag.endsWith(':merge') : key.type === 'PLAIN');

function scalarOf({ value, source, range }: Scalar.Parsed): SeedNode {
  const written = typeof value === 'number' || typeof value === 'boolean' ? source : undefined;
  return { kind: 'scalar', value, written, offset: range[0] };
}

/** Adds the entries of a map, or of each map in a list, except for keys that `entries` already has. */
function merge(entries: Map<string, SeedNode>, merged: SeedNode, offset: number): void {
  for (const source of merged.kind === 'list' ? merged.items : [merged]) {
    if (source.kind !== 'map') throw new SourceError(offset, 'Only a map, or a list of maps, can be merged with "<<".');
    for (const [key, value] of source.entries) if (!entries.has(key)) entries.set(key, value);
  }
}

/**
 * Resolves the aliases, merge keys and tags of parsed YAML, and refuses repeated keys. The library's own ways to
 * resolve aliases and to find repeated keys take quadratic time, and cannot yield to the event loop.
 */
export class YamlTreeBuilder {
  private readonly yieldIfBusy = createTimeSlicer();
  /** The latest value with each anchor. */
  private readonly anchors = new Map<string, Anchor>();
  /** The size of the seed so far with its aliases expanded, and the part of it that they added. */
  private readonly total: Size = { values: 0, characters: 0 };
  private readonly repeated: Size = { values: 0, characters: 0 };

  async build(parsed: ParsedNode | null): Promise<SeedNode> {
    await this.yieldIfBusy();
    if (!parsed) return { kind: 'scalar', value: null };
    if (isAlias(parsed)) return this.repeat(parsed);
    if (!parsed.anchor) return applyTag(parsed.tag, await this.convert(parsed));
    const anchor: Anchor = {};
    this.anchors.set(parsed.anchor, anchor);
    const { values, characters } = this.total;
    const node = applyTag(parsed.tag, await this.convert(parsed));
    const size = { values: this.total.values - values, characters: this.total.characters - characters };
    anchor.result = { node, size };
    return node;
  }

  private repeat({ source, range: [offset] }: Alias.Parsed): SeedNode {
    const anchor = this.anchors.get(source);
    if (!anchor) throw new SourceError(offset, `There is no anchor &${source} above.`);
    if (!anchor.result) throw new SourceError(offset, `The alias *${source} is inside its own anchor.`);
    for (const measure of MEASURES) {
      this.total[measure] += anchor.result.size[measure];
      this.repeated[measure] += anchor.result.size[measure];
      if (this.repeated[measure] <= MAX_REPEATED[measure]) continue;
      const limit = `${MAX_REPEATED[measure].toLocaleString('en')} ${measure}`;
      throw new SourceError(offset, `With *${source}, the seed's aliases expand to more than the limit of ${limit}.`);
    }
    return { ...anchor.result.node, offset };
  }

  private async convert(parsed: Exclude<ParsedNode, Alias.Parsed>): Promise<SeedNode> {
    this.total.values++;
    if (isScalar(parsed)) {
      this.total.characters += parsed.source.length;
      return scalarOf(parsed);
    }
    const [offset] = parsed.range;
    if (isMap(parsed)) return { kind: 'map', entries: await this.entriesOf(parsed), offset };
    const items: SeedNode[] = [];
    for (const item of parsed.items) items.push(await this.build(item));
    return { kind: 'list', items, offset };
  }

  private async entriesOf({ items }: YAMLMap.Parsed): Promise<Map<string, SeedNode>> {
    const entries = new Map<string, SeedNode>();
    const ownKeys = new Set<string>();
    for (const { key, value } of items) {
      const [offset] = key.range;
      const name = await this.nameOf(key);
      if (ownKeys.has(name)) throw repeatedKey(offset, name);
      ownKeys.add(name);
      const node = await this.build(value);
      if (isMergeKey(key)) merge(entries, node, offset);
      else entries.set(name, { ...node, offset });
    }
    return entries;
  }

  /** A key is always the text that was written, so `007` and `7` are two keys. */
  private async nameOf(key: ParsedNode): Promise<string> {
    const node = await this.build(key);
    if (node.kind !== 'scalar')
      throw new SourceError(key.range[0], 'A key must be text. If this is text that starts with { or [, quote it.');
    return isScalar(key) ? key.source : (node.written ?? String(node.value));
  }
}
