import { createReadStream } from 'node:fs';
import { isError, reasonOf } from '../core/errors';
import type { ReportProgress } from '../core/logger';
import type { StoreEntry } from '../store/kv/backend';
import { readSnapshot, writeSnapshot } from '../store/kv/snapshot';
import type { Upload } from './data/byte-source';
import { uploadOf } from './data/uploads';
import type { Dependencies } from './dependencies';

/** Returns what a reset puts in the store: the seed's entries, or none. */
export type SeedEntries = () => Promise<readonly StoreEntry[]>;

async function* reportingSize(pieces: AsyncIterable<Buffer>, report: ReportProgress): AsyncIterable<Buffer> {
  let bytes = 0;
  for await (const piece of pieces) {
    bytes += piece.length;
    report(`${(bytes / 2 ** 20).toFixed(1)} MiB`);
    yield piece;
  }
}

/** The operations on the store as a whole. */
export class Maintenance {
  constructor(private readonly dependencies: Dependencies) {}

  get storeName(): string {
    return this.dependencies.store.name;
  }

  /** Throws the error that a request would get, if the store cannot be read. */
  async checkHealth(): Promise<void> {
    await this.dependencies.store.get('health');
  }

  snapshot(): AsyncIterable<Buffer> {
    return writeSnapshot(this.dependencies.store.scan());
  }

  replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void> {
    return this.dependencies.store.replace(entries, this.dependencies.crypto.random(16));
  }

  /** If the disk has no room for both the old content and the seed, the old content is deleted first. */
  async resetTo(entries: readonly StoreEntry[]): Promise<void> {
    await this.dependencies.withProgress('Resetting the store', async () => {
      try {
        await this.replace(entries);
      } catch (error) {
        if (entries.length === 0 || !isError(error, 'NetworkFull')) throw error;
        await this.replace([]);
        await this.replace(entries);
      }
    });
  }

  /** Replaces the store by a snapshot. A damaged one changes nothing. */
  load(snapshot: Upload): Promise<void> {
    return this.dependencies.withProgress('Loading the snapshot', (report) =>
      this.replace(readSnapshot(reportingSize(snapshot.pieces, report))),
    );
  }

  /** Puts `entries` in an empty store. Returns `false`, and changes nothing, if the store holds data. */
  fill(entries: readonly StoreEntry[]): Promise<boolean> {
    const { store, crypto, withProgress } = this.dependencies;
    return withProgress('Storing the seed', () => store.fill(entries, crypto.random(16)));
  }

  /** Loads the snapshot that a launcher is to start from, but only into a store that holds nothing. */
  async loadFirst(name: string): Promise<void> {
    try {
      if (!(await this.dependencies.store.isEmpty())) throw new Error('the store already holds data');
      await this.load(uploadOf(createReadStream(name)));
    } catch (cause) {
      throw new Error(`Cannot load ${name}: ${reasonOf(cause)}`, { cause });
    }
  }

  sweepLeases(): Promise<void> {
    return this.dependencies.leases.sweep();
  }

  /** Deletes the garbage, which may take a long time, and returns the space to the disk. */
  async freeSpace(): Promise<void> {
    await this.dependencies.garbage.drain();
    await this.dependencies.store.shrink();
  }

  /** Releases this launcher's leases. Any garbage that is left is collected by the next launcher on this store. */
  async close(): Promise<void> {
    await this.dependencies.leases.close();
    await this.dependencies.garbage.stop();
  }
}
