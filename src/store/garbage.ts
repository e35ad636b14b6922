import { CHUNK_BYTES } from '../core/chunk';
import { blobPrefix, CHUNKS_AT_ONCE } from './chunks';
import { GARBAGE } from './links';
import type { Store } from './store';
import type { Transaction } from './transaction';

const STEP_WRITES = 200;
const STEP_BYTES = CHUNKS_AT_ONCE * CHUNK_BYTES;

/** Takes up to `limit` children out of a directory, lets go of what each holds, and gives how many they were. */
type EmptyDirectory = (transaction: Transaction, id: string, limit: number) => Promise<number>;

/** Deletes what nothing holds any more, in commits that are each small. Any launcher may carry on where one died. */
export class Garbage {
  private draining: Promise<void> | undefined;
  private isStopped = false;

  constructor(
    private readonly store: Store,
    private readonly emptyDirectory: EmptyDirectory,
  ) {}

  /** Whoever makes garbage waits for two steps, a directory and its files, so that a loop cannot outrun them. */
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
    while (!this.isStopped && (await this.step()));
  }

  /** Gives whether it did anything. A failure only leaves the garbage for later. */
  private step(): Promise<boolean> {
    return this.store.transact('garbage', (transaction) => this.deleteSome(transaction)).catch(() => false);
  }

  private async deleteSome(transaction: Transaction): Promise<boolean> {
    let bytes = 0;
    for (const [name] of await GARBAGE.page(transaction, '', { limit: STEP_WRITES })) {
      if (transaction.writes.size >= STEP_WRITES || bytes >= STEP_BYTES) break;
      const garbage = await GARBAGE.get(transaction, name);
      if (!garbage) continue;
      let isGone: boolean;
      if (garbage.kind === 'tree') {
        isGone = (await this.emptyDirectory(transaction, garbage.id, STEP_WRITES)) < STEP_WRITES;
      } else {
        const chunks = await transaction.sizes(blobPrefix(garbage.id), { limit: CHUNKS_AT_ONCE });
        for (const { key, size } of chunks) {
          transaction.delete(key);
          bytes += size;
        }
        isGone = chunks.length < CHUNKS_AT_ONCE;
      }
      if (isGone) GARBAGE.delete(transaction, name);
      else GARBAGE.put(transaction, name, { ...garbage, steps: garbage.steps + 1 });
    }
    return transaction.writes.size > 0;
  }
}
