import type { PageRange, StoreEntry } from './backend';
import { damaged, parseStored } from './store';
import type { StoreReader, Transaction } from './transaction';

/** Called for each document that does not parse, which is then skipped. Without this callback, the listing throws. */
type OnDamage = (error: unknown, id: string) => void;

/** JSON documents of one shape under one key prefix: the launcher's own bookkeeping, as opposed to records. */
export class Collection<T> {
  private readonly prefix: string;

  constructor(name: string) {
    this.prefix = `${name}/`;
  }

  async get(reader: StoreReader, id: string): Promise<T | undefined> {
    const value = await reader.get(this.prefix + id);
    return value && this.parse(this.prefix + id, value);
  }

  /** Yields the documents whose ids start with `idPrefix`, in id order and from one consistent view of the store. */
  async *each(reader: StoreReader, idPrefix = '', onDamage?: OnDamage): AsyncIterable<T> {
    for await (const entry of reader.each(this.prefix + idPrefix)) {
      const document = this.parseOrSkip(entry, onDamage);
      if (document !== undefined) yield document;
    }
  }

  async list(reader: StoreReader, idPrefix = '', onDamage?: OnDamage): Promise<T[]> {
    const documents: T[] = [];
    for await (const document of this.each(reader, idPrefix, onDamage)) documents.push(document);
    return documents;
  }

  /** Returns one page of documents with their ids. `after` is an id, not a full key. */
  async page(
    reader: StoreReader,
    idPrefix: string,
    { after, limit }: PageRange,
    onDamage?: OnDamage,
  ): Promise<[id: string, document: T][]> {
    const entries = await reader.list(this.prefix + idPrefix, { after: after && this.prefix + after, limit });
    return entries.flatMap((entry): [string, T][] => {
      const document = this.parseOrSkip(entry, onDamage);
      return document === undefined ? [] : [[entry.key.slice(this.prefix.length), document]];
    });
  }

  async ids(reader: StoreReader, limit?: number): Promise<string[]> {
    return (await reader.sizes(this.prefix, { limit })).map(({ key }) => key.slice(this.prefix.length));
  }

  put(transaction: Transaction, id: string, document: T): void {
    transaction.put(this.prefix + id, Buffer.from(JSON.stringify(document)));
  }

  delete(transaction: Transaction, id: string): void {
    transaction.delete(this.prefix + id);
  }

  private parseOrSkip({ key, value }: StoreEntry, onDamage: OnDamage | undefined): T | undefined {
    try {
      return this.parse(key, value);
    } catch (error) {
      if (!onDamage) throw error;
      onDamage(error, key.slice(this.prefix.length));
      return undefined;
    }
  }

  private parse(key: string, value: Buffer): T {
    const document = parseStored(key, value, (bytes) => JSON.parse(bytes.toString()) as T | null);
    if (document === null) throw damaged(key);
    return document;
  }
}
