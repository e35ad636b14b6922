import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import {
  Document,
  isAlias,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  type Scalar,
  visit,
} from 'yaml';
import { type Keys, showKeys } from './flaw';

const isJsonPair = (node: unknown): boolean => isPair(node) && isScalar(node.key) && node.key.value === 'json';

const isExact = (value: unknown): boolean =>
  typeof value !== 'number' ||
  Math.abs(value) <= Number.MAX_SAFE_INTEGER ||
  (Number.isFinite(value) && !Number.isInteger(value));

/** A seed as it was written, in YAML or JSON or as an object. It knows the line of each key. */
export class SeedDocument {
  private constructor(
    private readonly document: Document,
    private readonly name: string,
    private readonly lines?: LineCounter,
  ) {}

  static of(seed: object): SeedDocument {
    return new SeedDocument(new Document(seed, { aliasDuplicateObjects: false }), 'seed');
  }

  static async read(path: string, name: string): Promise<SeedDocument> {
    const bytes = await readFile(path);
    if (!isUtf8(bytes)) throw new Error(`${name} is not UTF-8 text: save it as that`);
    const text = bytes.toString();
    const lineCounter = new LineCounter();
    const document = parseDocument(text, {
      lineCounter,
      merge: true,
      stringKeys: true,
      prettyErrors: false,
      resolveKnownTags: false,
    });
    const read = new SeedDocument(document, name, lineCounter);
    const [error] = [...document.errors, ...document.warnings];
    if (!error) return read;
    // The position can be at the end of the line before.
    const offset = error.pos[0] + Math.max(0, text.slice(error.pos[0]).search(/\S/));
    const key = error.code === 'DUPLICATE_KEY' ? `${text.slice(offset).replace(/[:\n].*/s, '')}: ` : '';
    throw new Error(`${read.placeOf(offset)}: ${key}${error.message}`);
  }

  /** Outside `json`, a number is the text that was written, so `1.10` and `007` stay what they are. */
  value(): unknown {
    visit(this.document, { Scalar: (_key, scalar, above) => this.settle(scalar, above.some(isJsonPair)) });
    return this.document.toJS() ?? {};
  }

  /** Such as `seed.yaml:7: accounts.alice.apps[0].token`. */
  describe(keys: Keys): string {
    const place = this.placeOf(this.offsetOf(keys));
    return keys.length === 0 ? place : `${place}: ${showKeys(keys)}`;
  }

  private settle(scalar: Scalar, isJson: boolean): void {
    const { value, source = String(value), range } = scalar;
    if (isJson && !isExact(value))
      throw new Error(`${this.placeOf(range?.[0])}: JSON would not keep the number ${source} exactly: quote it`);
    if (!isJson && ['number', 'bigint'].includes(typeof value)) scalar.value = source;
  }

  private placeOf(offset = 0): string {
    return this.lines ? `${this.name}:${this.lines.linePos(offset).line}` : this.name;
  }

  /** Where the deepest of `keys` that is there was written. */
  private offsetOf(keys: Keys): number | undefined {
    let node: unknown = this.document.contents;
    let offset: number | undefined;
    for (const key of keys) {
      if (isAlias(node)) node = node.resolve(this.document);
      const pair = isMap(node) ? node.items.find((each) => String(each.key) === key) : undefined;
      node = isSeq(node) ? node.items[Number(key)] : pair?.value;
      const written = pair?.key ?? node;
      if (isNode(written)) offset = (written as Node).range?.[0];
    }
    return offset;
  }
}
