import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { checkSeed } from './check';
import { parseJson } from './json-tree';
import { ObjectTreeBuilder } from './object-tree';
import { type CheckedSeed, SeedSchema } from './schema';
import { type KeyPath, type SeedError, showKeys, SourceError } from './seed-error';
import type { SeedNode } from './tree';
import { ValueReader } from './values';
import { YamlParser } from './yaml-parser';
import { YamlTreeBuilder } from './yaml-tree';

/** A seed in YAML, in JSON or as an object. For a file it keeps the place of each key, for error messages. */
export class SeedDocument {
  private tree: SeedNode | undefined;

  private constructor(
    private readonly name: string,
    private readonly source: string | object,
  ) {}

  static of(seed: object): SeedDocument {
    return new SeedDocument('seed', seed);
  }

  static async read(path: string, name: string): Promise<SeedDocument> {
    const bytes = await readFile(path);
    if (!isUtf8(bytes)) throw new Error(`${name} is not UTF-8 text: save it as that`);
    // The decoder drops a byte order mark.
    return new SeedDocument(name, new TextDecoder().decode(bytes).replace(/\r(?!\n)/g, '\n'));
  }

  /** Parses and checks the seed. Throws a `SeedError` or a `SourceError` for the first problem. */
  async parse(): Promise<CheckedSeed> {
    this.tree = await this.buildTree();
    return checkSeed((await new ValueReader().read(this.tree, SeedSchema)) ?? {});
  }

  /** Formats the location of an error, such as `seed.yaml:7: accounts.alice.apps[0].token`. */
  describe(error: SeedError | SourceError): string {
    if (error instanceof SourceError) return this.locationOf(error.offset);
    const location = this.locationOf(this.offsetOf(error.keys));
    return error.keys.length === 0 ? location : `${location}: ${showKeys(error.keys)}`;
  }

  private async buildTree(): Promise<SeedNode> {
    if (typeof this.source !== 'string') return new ObjectTreeBuilder().build(this.source);
    const json = await parseJson(this.source, /\.jsonc?$/i.test(this.name));
    return json ?? new YamlTreeBuilder().build(await new YamlParser(this.source).parse());
  }

  private locationOf(offset = 0): string {
    if (typeof this.source !== 'string') return this.name;
    return `${this.name}:${this.source.slice(0, offset).split('\n').length}`;
  }

  /** Returns the source offset of the deepest key in `keys` that exists. */
  private offsetOf(keys: KeyPath): number | undefined {
    let node = this.tree;
    let offset: number | undefined;
    for (const key of keys) {
      if (node?.kind === 'list') node = node.items[Number(key)];
      else node = node && 'entries' in node ? node.entries.get(String(key)) : undefined;
      offset = node?.offset ?? offset;
    }
    return offset;
  }
}
