import { reasonOf } from '../../core/errors';
import { readSnapshot, writeSnapshot } from '../../store/snapshot';
import type { FolderSites } from '../files/folder-sites';
import type { Foundation } from '../foundation';

/** Works on the store as a whole. */
export class Upkeep {
  constructor(
    private readonly foundation: Foundation,
    private readonly folderSites: FolderSites,
  ) {}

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
    return this.foundation.store.replace(snapshot ? readSnapshot(snapshot) : []);
  }

  /** Gets the store ready to serve. A snapshot is loaded only into a store that holds nothing. */
  async start(snapshot?: { readonly name: string; readonly open: () => AsyncIterable<Buffer> }): Promise<void> {
    if (snapshot) {
      try {
        if (!(await this.foundation.store.isEmpty())) throw new Error('the store already holds data');
        // A file that is opened before the backend is ready to read it would fail with no one listening.
        await this.replace({ [Symbol.asyncIterator]: () => snapshot.open()[Symbol.asyncIterator]() });
      } catch (cause) {
        throw new Error(`Cannot load ${snapshot.name}: ${reasonOf(cause)}`, { cause });
      }
    }
    await this.folderSites.publishAll();
  }
}
