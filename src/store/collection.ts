import type { Page } from './backend';
import { parseStored } from './store';
import type { StoreReader, Transaction } from './transaction';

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

  /** The documents whose ids start with `idPrefix`, in the order of their ids and as of one moment. */
  async *each(reader: StoreReader, idPrefix = ''): AsyncIterable<T> {
    for await (const { key, value } of reader.each(this.prefix + idPrefix)) yield this.parse(key, value);
  }

  async list(reader: StoreReader, idPrefix = ''): Promise<T[]> {
    const documents: T[] = [];
    for await (const document of this.each(reader, idPrefix)) documents.push(document);
    return documents;
  }

  /** Some of them, with their ids. `after` is an id too. */
  async page(reader: StoreReader, idPrefix: string, { after, limit }: Page): Promise<[id: string, document: T][]> {
    const entries = await reader.list(this.prefix + idPrefix, { after: after && this.prefix + after, limit });
    return entries.map(({ key, value }) => [key.slice(this.prefix.length), this.parse(key, value)]);
  }

  put(transaction: Transaction, id: string, document: T): void {
    transaction.put(this.prefix + id, Buffer.from(JSON.stringify(document)));
  }

  delete(transaction: Transaction, id: string): void {
    transaction.delete(this.prefix + id);
  }

  private parse(key: string, value: Buffer): T {
    return parseStored(key, value, (bytes) => JSON.parse(bytes.toString()) as T);
  }
}
