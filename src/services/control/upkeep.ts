import { reasonOf } from '../../core/errors';
import { readSnapshot, writeSnapshot } from '../../store/snapshot';
import type { Foundation } from '../foundation';

/** Works on the store as a whole. */
export class Upkeep {
  constructor(private readonly foundation: Foundation) {}

  get storeName(): string {
    return this.foundation.store.name;
  }

  /** Fails as a request would, if the store cannot be read. */
  async checkHealth(): Promise<void> {
    await this.foundation.store.get('health');
  }

  snapshot(): AsyncIterable<Buffer> {
    return writeSnapshot(this.foundation.store.scan());
  }

  /** Replaces the store by a snapshot, or else by nothing. A damaged snapshot changes nothing. */
  replace(snapshot?: AsyncIterable<Uint8Array>): Promise<void> {
    const { store, crypto } = this.foundation;
    return store.replace(snapshot ? readSnapshot(snapshot) : [], crypto.random(16));
  }

  /** Loads the snapshot that a launcher is to start from, but only into a store that holds nothing. */
  async loadFirst(name: string, open: () => AsyncIterable<Buffer>): Promise<void> {
    try {
      if (!(await this.foundation.store.isEmpty())) throw new Error('the store already holds data');
      // A file that is opened before the backend is ready to read it would fail with no one listening.
      await this.replace({ [Symbol.asyncIterator]: () => open()[Symbol.asyncIterator]() });
    } catch (cause) {
      throw new Error(`Cannot load ${name}: ${reasonOf(cause)}`, { cause });
    }
  }

  sweepLeases(): Promise<void> {
    return this.foundation.leases.sweep();
  }

  /** Deletes the garbage, which may take long, and gives its room back. */
  async freeSpace(): Promise<void> {
    await this.foundation.garbage.drain();
    await this.foundation.store.shrink();
  }

  /** Lets go of what this launcher holds. The garbage that is left is for the next to collect. */
  async close(): Promise<void> {
    await this.foundation.leases.close();
    await this.foundation.garbage.stop();
  }
}
