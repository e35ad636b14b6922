import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { isPromise } from 'node:util/types';
import {
  Document,
  isAlias,
  isMap,
  isNode,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
  visit,
  type YAMLError,
} from 'yaml';
import { type KeyPath, showKeys } from './seed-error';

/** Rejects values that the YAML library would silently corrupt: bytes would become a map, and a promise be lost. */
function rejectUnsupported(key: unknown, value: unknown): unknown {
  if (ArrayBuffer.isView(value)) throw new Error(`${String(key)} is bytes: give them as { base64 }`);
  if (isPromise(value)) throw new Error('a promise is no part of a seed: await it first');
  return value;
}

function reasonFor({ code, message }: YAMLError, rest: string): string {
  if (code === 'DUPLICATE_KEY') return `${rest.replace(/[:\n].*/s, '')}: This key is given twice.`;
  if (code === 'MULTIPLE_DOCS') return 'A seed is one document: take out the "---".';
  return `This is neither YAML nor JSON. ${message}`;
}

/** A seed parsed from YAML, JSON or an object. For a file it keeps the line of each key, for error messages. */
export class SeedDocument {
  private constructor(
    private readonly document: Document,
    private readonly name: string,
    private readonly lines?: LineCounter,
  ) {}

  static of(seed: object): SeedDocument {
    return new SeedDocument(new Document(seed, rejectUnsupported, { aliasDuplicateObjects: false }), 'seed');
  }

  static async read(path: string, name: string): Promise<SeedDocument> {
    const bytes = await readFile(path);
    if (!isUtf8(bytes)) throw new Error(`${name} is not UTF-8 text: save it as that`);
    const text = bytes.toString().replace(/\r(?!\n)/g, '\n');
    const lineCounter = new LineCounter();
    const document = parseDocument(text, {
      lineCounter,
      schema: 'core',
      merge: true,
      stringKeys: true,
      prettyErrors: false,
      resolveKnownTags: false,
    });
    const read = new SeedDocument(document, name, lineCounter);
    const [error] = [...document.errors, ...document.warnings];
    if (!error) return read;
    // The reported position can be at the end of the previous line, so skip white space.
    const offset = error.pos[0] + Math.max(0, text.slice(error.pos[0]).search(/\S/));
    throw new Error(`${read.locationOf(offset)}: ${reasonFor(error, text.slice(offset))}`);
  }

  /** Returns the seed twice: `typed` as YAML parses it, and `written` with numbers and booleans as source text. */
  values(): { typed: unknown; written: unknown } {
    const asWritten = this.document.clone();
    visit(asWritten, {
      Alias: (_key, alias) => {
        if (!alias.resolve(asWritten))
          throw new Error(`${this.locationOf(alias.range?.[0])}: There is no anchor &${alias.source} above.`);
      },
      Scalar(_key, scalar) {
        if (['number', 'bigint', 'boolean'].includes(typeof scalar.value))
          scalar.value = scalar.source ?? String(scalar.value);
      },
    });
    return { typed: this.document.toJS() ?? {}, written: asWritten.toJS() ?? {} };
  }

  /** Formats the location of a value, such as `seed.yaml:7: accounts.alice.apps[0].token`. */
  describe(keys: KeyPath): string {
    const location = this.locationOf(this.offsetOf(keys));
    return keys.length === 0 ? location : `${location}: ${showKeys(keys)}`;
  }

  private locationOf(offset = 0): string {
    return this.lines ? `${this.name}:${this.lines.linePos(offset).line}` : this.name;
  }

  /** Returns the source offset of the deepest key in `keys` that exists. */
  private offsetOf(keys: KeyPath): number | undefined {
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
