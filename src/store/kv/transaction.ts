import type { Commit, EntrySize, PageRange, StoreEntry } from './backend';

export interface StoreReader {
  get(key: string): Promise<Buffer | undefined>;
  list(prefix: string, page?: PageRange): Promise<StoreEntry[]>;
  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]>;
  /** Like `list`, for a prefix that may have too many entries to hold in memory. */
  each(prefix: string): AsyncIterable<StoreEntry>;
}

/** A transaction's work throws this to be retried, when it detects that what it read is out of date. */
export class StaleReadError extends Error {}

/**
 * Reads and writes that commit together, and only if every key that was read with `get` is unchanged by then.
 * A `list` is not checked: guard it by also reading a key that every change to the list rewrites.
 */
export class Transaction implements StoreReader, Commit {
  readonly checks = new Map<string, Buffer | undefined>();
  readonly writes = new Map<string, Buffer | undefined>();
  /** Whether a check is only assumed, and has not been read from the store. */
  hasAssumption = false;

  constructor(private readonly store: StoreReader) {}

  async get(key: string): Promise<Buffer | undefined> {
    if (this.writes.has(key)) return this.writes.get(key);
    if (!this.checks.has(key)) this.checks.set(key, await this.store.get(key));
    return this.checks.get(key);
  }

  /** Saves the read of a key that is probably absent. The commit checks the assumption, as it does any read. */
  assumeAbsent(key: string): void {
    this.checks.set(key, undefined);
    this.hasAssumption = true;
  }

  list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    return this.store.list(prefix, page);
  }

  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return this.store.sizes(prefix, page);
  }

  each(prefix: string): AsyncIterable<StoreEntry> {
    return this.store.each(prefix);
  }

  put(key: string, value: Buffer): void {
    this.writes.set(key, value);
  }

  delete(key: string): void {
    this.writes.set(key, undefined);
  }

  /** Works like a savepoint: if `part` throws, its writes are undone, and the earlier writes can still commit. */
  async attempt<T>(part: () => Promise<T>): Promise<T> {
    const before = [...this.writes];
    try {
      return await part();
    } catch (error) {
      this.writes.clear();
      for (const [key, value] of before) this.writes.set(key, value);
      throw error;
    }
  }
}
