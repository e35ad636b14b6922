import { parseStored, type StoreReader, type Transaction } from './store';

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

  /** The documents whose ids start with `idPrefix`, in the order of their ids. */
  async list(reader: StoreReader, idPrefix = ''): Promise<T[]> {
    return (await reader.list(this.prefix + idPrefix)).map(({ key, value }) => this.parse(key, value));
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
