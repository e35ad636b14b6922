import { createReadStream } from 'node:fs';
import { isError, reasonOf } from '../core/errors';
import type { StoreEntry } from '../store/kv/backend';
import { readSnapshot, writeSnapshot } from '../store/kv/snapshot';
import type { Dependencies } from './dependencies';

type SnapshotSource = string | URL | Uint8Array | AsyncIterable<Uint8Array>;

/** A file is opened only once the backend is ready to read it, or its failure would have no one listening. */
async function* piecesOf(source: SnapshotSource): AsyncIterable<Uint8Array> {
  if (ArrayBuffer.isView(source)) yield source;
  else if (typeof source === 'string' || !(Symbol.asyncIterator in source))
    yield* createReadStream(source) as AsyncIterable<Buffer>;
  else yield* source;
}

/** Works on the store as a whole. */
export class Maintenance {
  constructor(private readonly dependencies: Dependencies) {}

  get storeName(): string {
    return this.dependencies.store.name;
  }

  /** Fails as a request would, if the store cannot be read. */
  async checkHealth(): Promise<void> {
    await this.dependencies.store.get('health');
  }

  snapshot(): AsyncIterable<Buffer> {
    return writeSnapshot(this.dependencies.store.scan());
  }

  replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void> {
    return this.dependencies.store.replace(entries, this.dependencies.crypto.random(16));
  }

  /** If the disk has no room for a seed beside the old content, the old content goes first. */
  async resetTo(entries: readonly StoreEntry[]): Promise<void> {
    try {
      await this.replace(entries);
    } catch (error) {
      if (entries.length === 0 || !isError(error, 'NetworkFull')) throw error;
      await this.replace([]);
      await this.replace(entries);
    }
  }

  /** Replaces the store by a snapshot. A damaged one changes nothing. */
  load(snapshot: SnapshotSource): Promise<void> {
    return this.replace(readSnapshot(piecesOf(snapshot)));
  }

  /** Gives `false`, and changes nothing, if the store holds data. */
  fill(entries: readonly StoreEntry[]): Promise<boolean> {
    return this.dependencies.store.fill(entries, this.dependencies.crypto.random(16));
  }

  /** Loads the snapshot that a launcher is to start from, but only into a store that holds nothing. */
  async loadFirst(name: string): Promise<void> {
    try {
      if (!(await this.dependencies.store.isEmpty())) throw new Error('the store already holds data');
      await this.load(name);
    } catch (cause) {
      throw new Error(`Cannot load ${name}: ${reasonOf(cause)}`, { cause });
    }
  }

  sweepLeases(): Promise<void> {
    return this.dependencies.leases.sweep();
  }

  /** Deletes the garbage, which may take long, and gives its room back. */
  async freeSpace(): Promise<void> {
    await this.dependencies.garbage.drain();
    await this.dependencies.store.shrink();
  }

  /** Lets go of what this launcher holds. The garbage that is left is for the next to collect. */
  async close(): Promise<void> {
    await this.dependencies.leases.close();
    await this.dependencies.garbage.stop();
  }
}
