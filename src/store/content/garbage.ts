import { CHUNK_BYTES } from '../../core/chunk';
import type { OnFailure } from '../../core/logger';
import { damaged, type Store } from '../kv/store';
import type { Transaction } from '../kv/transaction';
import { blobPrefix, CHUNKS_AT_ONCE } from './chunks';
import { blobTargets, GARBAGE, removeLinks, garbageKey } from './links';

const STEP_WRITES = 200;
const STEP_BYTES = CHUNKS_AT_ONCE * CHUNK_BYTES;

export const GARBAGE_COLLECTION = 'Freeing unused content';

/** Removes up to `limit` children of a directory, drops their links, and returns how many it removed. */
type EmptyDirectory = (transaction: Transaction, id: string, limit: number) => Promise<number>;

/** Deletes unlinked blobs and trees in small commits. If a launcher dies midway, any other launcher can continue. */
export class GarbageCollector {
  private draining: Promise<void> | undefined;
  private isStopped = false;
  /** The entries that have failed since the last drain began. */
  private readonly skipped = new Set<string>();

  constructor(
    private readonly store: Store,
    private readonly emptyDirectory: EmptyDirectory,
    private readonly onFailure: OnFailure,
  ) {}

  /** Call after making garbage. Awaits two steps (a directory, then its files), so a loop cannot outrun collection. */
  async collect(): Promise<void> {
    if ((await this.step()) && (await this.step())) void this.drain();
  }

  drain(): Promise<void> {
    return (this.draining ??= this.takeSteps().finally(() => (this.draining = undefined)));
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    await this.draining;
  }

  private async takeSteps(): Promise<void> {
    this.skipped.clear();
    while (!this.isStopped && (await this.step()));
  }

  /** Returns whether there may be more to do. After a failure, the garbage stays for a later attempt. */
  private async step(): Promise<boolean> {
    try {
      return await this.store.transact('garbage', (transaction) => this.deleteSome(transaction));
    } catch (error) {
      this.onFailure(GARBAGE_COLLECTION, error);
      return false;
    }
  }

  private async deleteSome(transaction: Transaction): Promise<boolean> {
    const listed = await GARBAGE.ids(transaction, STEP_WRITES + this.skipped.size);
    const names = listed.filter((name) => !this.skipped.has(name));
    let bytes = 0;
    for (const name of names) {
      if (transaction.writes.size >= STEP_WRITES || bytes >= STEP_BYTES) break;
      try {
        bytes += await transaction.attempt(() => this.deletePart(transaction, name));
      } catch (error) {
        this.skipped.add(name);
        this.onFailure(GARBAGE_COLLECTION, error);
      }
    }
    return names.length > 0;
  }

  /** Deletes part of one garbage blob or tree, and returns the number of chunk bytes deleted. */
  private async deletePart(transaction: Transaction, name: string): Promise<number> {
    const garbage = await GARBAGE.get(transaction, name);
    if (garbage === undefined) return 0;
    if (garbageKey(garbage) !== name) throw damaged(`garbage/${name}`);
    const isTree = garbage.kind === 'tree';
    const chunks = isTree ? [] : await transaction.sizes(blobPrefix(garbage.id), { limit: CHUNKS_AT_ONCE });
    for (const { key } of chunks) transaction.delete(key);
    const isGone = isTree
      ? (await this.emptyDirectory(transaction, garbage.id, STEP_WRITES)) < STEP_WRITES
      : chunks.length < CHUNKS_AT_ONCE;
    if (isGone) {
      GARBAGE.delete(transaction, name);
      await removeLinks(transaction, blobTargets(garbage.parts ?? []));
    } else {
      GARBAGE.put(transaction, name, { ...garbage, steps: garbage.steps + 1 });
    }
    return chunks.reduce((bytes, { size }) => bytes + size, 0);
  }
}
