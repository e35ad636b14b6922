import { LauncherError, reasonOf } from '../../core/errors';
import { KeyedQueue } from '../../core/keyed-queue';
import { type YieldIfBusy, createTimeSlicer } from '../../platform/time-slicer';
import { type Backend, type EntrySize, type EntryStream, type PageRange, sameValue, type StoreEntry } from './backend';
import { StaleReadError, type StoreReader, Transaction } from './transaction';

/** Entries under this prefix describe the launchers that use a store. They are not part of its content. */
export const RUNTIME = 'runtime';

/** Holds random bytes that identify the generation, and that each reset or load replaces. "era" is the stored name. */
export const GENERATION_KEY = `${RUNTIME}/era`;

/** Every `fill` reads and rewrites this key, so that two concurrent fills conflict. */
const FILLED_KEY = `${RUNTIME}/filled`;

/** A longer list is read with a scan, which needs a database connection of its own. */
const SHORT_LIST = 1000;

const isContent = ({ key }: { readonly key: string }): boolean => !key.startsWith(`${RUNTIME}/`);

const storeReplaced = (): LauncherError =>
  new LauncherError('StoreReplaced', 'A reset or a load came during this request, so it wrote nothing: send it again.');

function failure(kind: 'ReadFailure' | 'WriteFailure', cause: unknown): LauncherError {
  if (cause instanceof LauncherError) return cause;
  return new LauncherError(kind, `The store failed (${reasonOf(cause)}): try again once it is back.`, { cause });
}

const failRead = (cause: unknown): never => {
  throw failure('ReadFailure', cause);
};

const failWrite = (cause: unknown): never => {
  throw failure('WriteFailure', cause);
};

/** Parses a stored value. A parse error is reported as damage to the store, not as the caller's mistake. */
export function parseStored<T>(key: string, value: Buffer, parse: (value: Buffer) => T): T {
  try {
    return parse(value);
  } catch (cause) {
    throw damaged(key, cause);
  }
}

export const damaged = (key: string, cause?: unknown): LauncherError =>
  new LauncherError('ReadFailure', `The store is damaged at ${key}: restore it from a snapshot.`, { cause });

/**
 * A backend during one generation, which lasts until the next reset or load. It adds transactions, which cannot commit
 * in a later generation, and wraps failures in `LauncherError`. Long runs of reads yield to the event loop.
 */
export class Store implements StoreReader {
  private readonly queue = new KeyedQueue<string>();
  private latestFailure: LauncherError | undefined;
  private isOver = false;

  constructor(
    private readonly backend: Backend,
    private readonly generation?: Buffer,
    readonly yieldIfBusy: YieldIfBusy = createTimeSlicer(),
  ) {}

  get name(): Backend['name'] {
    return this.backend.name;
  }

  /** Returns this store or, if its generation has ended, a store for the current generation. */
  async latest(): Promise<Store> {
    const generation = await this.get(GENERATION_KEY);
    if (sameValue(generation, this.generation)) return this;
    this.isOver = true;
    return new Store(this.backend, generation, this.yieldIfBusy);
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.read(() => this.backend.get(key));
  }

  list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    return this.read(() => this.backend.list(prefix, page));
  }

  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return this.read(() => this.backend.sizes(prefix, page));
  }

  async *each(prefix: string): AsyncIterable<StoreEntry> {
    const first = await this.list(prefix, { limit: SHORT_LIST });
    yield* first.length < SHORT_LIST ? first : this.scan(prefix);
  }

  /**
   * Runs `work` and commits its writes. In this process, transactions with the same `queueKey` run one at a time.
   * `work` is retried only when another queue or another launcher has changed something that it read.
   */
  transact<T>(queueKey: string, work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    const failureOnArrival = this.latestFailure;
    return this.queue.run(queueKey, async () => {
      // If the store failed while this transaction was queued, fail now rather than wait for the same timeout.
      if (this.latestFailure && this.latestFailure !== failureOnArrival) throw this.latestFailure;
      for (;;) {
        if (this.isOver) throw storeReplaced();
        const transaction = new Transaction(this);
        let result: T;
        try {
          result = await work(transaction);
        } catch (error) {
          if (error instanceof StaleReadError || (await this.isOutOfDate(transaction, error))) continue;
          throw error;
        }
        if (transaction.writes.size === 0 || (await this.commit(transaction))) return result;
      }
    });
  }

  /** Yields the entries under `prefix` from one consistent view. A scan of the whole store skips runtime entries. */
  async *scan(prefix = ''): AsyncIterable<StoreEntry> {
    try {
      for await (const entry of this.backend.scan(prefix)) {
        if (prefix !== '' || isContent(entry)) yield entry;
        await this.yieldIfBusy();
      }
    } catch (cause) {
      failRead(cause);
    }
  }

  /** Replaces all content with `entries`, and starts the generation that the given bytes identify. */
  async replace(entries: EntryStream, generation: Buffer): Promise<void> {
    const { yieldIfBusy } = this;
    async function* withGeneration(): AsyncIterable<StoreEntry> {
      yield { key: GENERATION_KEY, value: generation };
      for await (const entry of entries) {
        if (isContent(entry)) yield entry;
        await yieldIfBusy();
      }
    }
    await this.backend.replace(withGeneration()).catch(failWrite);
  }

  /** Writes `entries` only if the store is empty, and returns whether it did. Of racing launchers, only one does. */
  fill(entries: readonly StoreEntry[], mark: Buffer): Promise<boolean> {
    return this.transact(FILLED_KEY, async (transaction) => {
      await transaction.get(FILLED_KEY);
      if (!(await this.isEmpty())) return false;
      for (const { key, value } of entries) transaction.put(key, value);
      transaction.put(FILLED_KEY, mark);
      return true;
    });
  }

  shrink(): Promise<void> {
    return this.backend.shrink();
  }

  async isEmpty(): Promise<boolean> {
    return !(await this.sizes('', { limit: SHORT_LIST })).some(isContent);
  }

  private read<T>(query: () => Promise<T>): Promise<T> {
    return (this.yieldIfBusy()?.then(query) ?? query()).catch(failRead);
  }

  private async commit(transaction: Transaction): Promise<boolean> {
    transaction.checks.set(GENERATION_KEY, this.generation);
    const isApplied = await this.backend.commit(transaction).catch((cause: unknown) => {
      const error = failure('WriteFailure', cause);
      if (error.kind === 'WriteFailure') this.latestFailure = error;
      throw error;
    });
    if (!isApplied && (await this.latest()) !== this) throw storeReplaced();
    return isApplied;
  }

  /** Whether the transaction may have failed only because of an old generation, a mixed state or an assumption. */
  private async isOutOfDate(transaction: Transaction, error: unknown): Promise<boolean> {
    if (!(error instanceof LauncherError) || error.kind === 'ReadFailure') return false;
    if (transaction.checks.size < 2 && !transaction.hasAssumption) return (await this.latest()) !== this;
    transaction.writes.clear();
    return !(await this.commit(transaction));
  }
}
