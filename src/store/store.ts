import { LauncherError, reasonOf } from '../core/errors';
import { KeyedQueue } from '../core/keyed-queue';
import type { Backend, Commit, Page, StoreEntry } from './backend';

/** Reads from the store, either directly or as part of a transaction. */
export interface StoreReader {
  get(key: string): Promise<Buffer | undefined>;
  list(prefix: string, page?: Page): Promise<StoreEntry[]>;
}

const NO_KEYS: Commit['checks'] = new Map();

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

/** Parses a stored value. One that does not parse is the store's fault, never the caller's. */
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
 * Reads and writes that commit together, and only if every key that was read with `get` is unchanged by then.
 * A `list` is not checked: guard it by also reading a key that every change to the list rewrites.
 */
export class Transaction implements StoreReader, Commit {
  readonly checks = new Map<string, Buffer | undefined>();
  readonly writes = new Map<string, Buffer | undefined>();

  constructor(private readonly store: StoreReader) {}

  async get(key: string): Promise<Buffer | undefined> {
    if (this.writes.has(key)) return this.writes.get(key);
    if (!this.checks.has(key)) this.checks.set(key, await this.store.get(key));
    return this.checks.get(key);
  }

  list(prefix: string, page?: Page): Promise<StoreEntry[]> {
    return this.store.list(prefix, page);
  }

  put(key: string, value: Buffer): void {
    this.writes.set(key, value);
  }

  delete(key: string): void {
    this.writes.set(key, undefined);
  }
}

/** A backend, with transactions on top and with its failures turned into the launcher's errors. */
export class Store implements StoreReader {
  private readonly queue = new KeyedQueue<string>();
  private latestFailure: LauncherError | undefined;

  constructor(private readonly backend: Backend) {}

  get name(): Backend['name'] {
    return this.backend.name;
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.backend.get(key).catch(failRead);
  }

  list(prefix: string, page?: Page): Promise<StoreEntry[]> {
    return this.backend.list(prefix, page).catch(failRead);
  }

  /** Writes without a check, for a key that no two writers could give different values. */
  async put(key: string, value: Buffer): Promise<void> {
    await this.commit({ checks: NO_KEYS, writes: new Map([[key, value]]) });
  }

  /**
   * Runs `work` and commits what it wrote. Transactions of one `lane` take turns in this process, so `work`
   * runs again only when another launcher changed something that it read.
   */
  transact<T>(lane: string, work: (transaction: Transaction) => T | Promise<T>): Promise<T> {
    const failureOnArrival = this.latestFailure;
    return this.queue.run(lane, async () => {
      // Or else each of a long queue would wait out the same timeout in turn.
      if (this.latestFailure && this.latestFailure !== failureOnArrival) throw this.latestFailure;
      for (;;) {
        const transaction = new Transaction(this);
        let result: T;
        try {
          result = await work(transaction);
        } catch (error) {
          if (await this.sawTwoMoments(transaction, error)) continue;
          throw error;
        }
        if (transaction.writes.size === 0 || (await this.commit(transaction))) return result;
      }
    });
  }

  async *scan(): AsyncIterable<StoreEntry> {
    try {
      yield* this.backend.scan();
    } catch (cause) {
      failRead(cause);
    }
  }

  replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void> {
    return this.backend.replace(entries).catch(failWrite);
  }

  async isEmpty(): Promise<boolean> {
    return (await this.list('', { limit: 1 })).length === 0;
  }

  close(): Promise<void> {
    return this.backend.close();
  }

  private commit(commit: Commit): Promise<boolean> {
    return this.backend.commit(commit).catch((cause: unknown) => {
      const error = failure('WriteFailure', cause);
      if (error.kind === 'WriteFailure') this.latestFailure = error;
      throw error;
    });
  }

  /** A refusal that rests on several reads holds only if no other launcher wrote between them. */
  private async sawTwoMoments({ checks }: Transaction, error: unknown): Promise<boolean> {
    if (checks.size < 2 || !(error instanceof LauncherError) || error.kind === 'ReadFailure') return false;
    return !(await this.commit({ checks, writes: NO_KEYS }));
  }
}
