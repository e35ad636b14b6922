import { reasonOf } from '../../../core/errors';
import { KeyedQueue } from '../../../core/keyed-queue';
import type { Warn } from '../../../core/logger';
import { nextTurn } from '../../../platform/next-turn';
import { TaskWorker } from '../../../platform/worker';
import {
  type Backend,
  type Bounds,
  boundsOf,
  type Commit,
  type EntrySize,
  type EntryStream,
  type PageRange,
  type StoreEntry,
  storeFull,
} from '../../kv/backend';
import { inBatches } from '../batches';
import { Committer, SELECT_VALUE, SMALL_BYTES } from './commits';
import { isDiskFull, type SqliteDatabase } from './database';
import type { Statement } from './drivers';
import { createTable, openDatabase } from './file';
import { Reserve } from './reserve';
import { FileSpace } from './space';
import { newStagingName, StagingTables } from './staging';

interface WaitingCommit {
  readonly commit: Commit;
  readonly resolve: (applied: boolean) => void;
  readonly reject: (error: unknown) => void;
}

type Range = [...Bounds, limit: number];

/**
 * With more commits waiting than this, a group takes half of them. If one group held every client's commit, the event
 * loop would be idle during each sync, and the commit thread would be idle between syncs.
 */
const SMALL_GROUP = 16;

const IN_RANGE = 'FROM entries WHERE key >= ? AND key < ? AND key <> ? ORDER BY key LIMIT ?';

const rangeOf = (prefix: string, { after, limit = -1 }: PageRange = {}): Range => [...boundsOf(prefix, after), limit];

const asStoreError = (error: unknown): unknown =>
  isDiskFull(error) ? storeFull('The disk that holds the store is full: free some room, and try again.', error) : error;

/** A store in one file. Commits that arrive together share one transaction, and so one sync of the disk. */
export class SqliteBackend implements Backend {
  readonly name = 'sqlite';
  private readonly database: SqliteDatabase;
  private readonly reserve: Reserve;
  private readonly space: FileSpace;
  private readonly staging: StagingTables;
  private readonly committer: Committer;
  private readonly scans = new Set<SqliteDatabase>();
  private readonly waiting: WaitingCommit[] = [];
  private isReading = false;
  /** The values that the open read transaction has found. They cannot change before it ends. */
  private readonly valuesRead = new Map<string, Buffer>();

  private readonly select: (key: string) => Buffer | undefined;
  private readonly selectRange: Statement<Range, StoreEntry>;
  private readonly selectSizes: Statement<Range, EntrySize>;
  private readonly commitWorker: TaskWorker<readonly Commit[], boolean[]>;
  /**
   * Serialises the writes of the commit thread and the main thread. The main thread then never waits for the other's
   * file lock, and neither writes while the other checkpoints, which can corrupt the database in an older SQLite.
   */
  private readonly writeQueue = new KeyedQueue<'write'>();

  constructor(
    directory: string,
    private readonly warn: Warn,
  ) {
    const database = openDatabase(directory, warn);
    this.database = database;
    this.reserve = new Reserve(database);
    this.space = new FileSpace(database, this.reserve);
    this.staging = new StagingTables(database);
    this.committer = new Committer(database, this.reserve);
    this.select = database.prepareValue<[string], Buffer>(SELECT_VALUE);
    this.selectRange = database.prepare(`SELECT key, value ${IN_RANGE}`);
    this.selectSizes = database.prepare(`SELECT key, length(value) AS size ${IN_RANGE}`);
    const { path, identity } = database;
    // We keep the commit thread: measured side by side, it gives 1.39 times the creates of a launcher without it.
    const commitInline = (group: readonly Commit[]): boolean[] => this.committer.commitGroup(group);
    this.commitWorker = new TaskWorker({ role: 'commits', path, identity }, commitInline, warn);
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.read(() => {
      const value = this.valuesRead.get(key) ?? this.select(key);
      if (value) this.valuesRead.set(key, value);
      return value;
    });
  }

  list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    return this.read(() => this.selectRange.all(...rangeOf(prefix, page)));
  }

  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return this.read(() => this.selectSizes.all(...rangeOf(prefix, page)));
  }

  commit(commit: Commit): Promise<boolean> {
    return new Promise((resolve, reject) => {
      // A group is written once the event loop has read every ready request and the previous group is synced.
      if (this.waiting.push({ commit, resolve, reject }) > 1) return;
      void nextTurn().then(() => this.queueWrite(() => this.writeGroup()));
    });
  }

  *scan(prefix = ''): Iterable<StoreEntry> {
    // A transaction on a separate connection keeps a consistent view, and blocks no writer.
    const reader = this.database.openReader();
    this.scans.add(reader);
    try {
      reader.beginReading();
      const range = reader.prepare<Range, StoreEntry>(`SELECT key, value ${IN_RANGE}`);
      const next = (after?: string): StoreEntry | undefined => range.get(...rangeOf(prefix, { after, limit: 1 }));
      for (let entry = next(); entry; entry = next(entry.key)) yield entry;
    } finally {
      this.scans.delete(reader);
      reader.close();
    }
  }

  /** Collects the entries in a staging table, so that the store serves its old content until the swap. */
  async replace(entries: EntryStream): Promise<void> {
    await this.cleanUp(this.eraseAbandoned());
    try {
      await this.staging.protect(() => this.swapIn(entries));
    } catch (error) {
      throw asStoreError(error);
    }
  }

  async shrink(): Promise<void> {
    await this.cleanUp(this.eraseAbandoned());
    await this.cleanUp(this.space.shrink());
  }

  async close(): Promise<void> {
    do await this.queueWrite(() => this.writeGroup());
    while (this.waiting.length > 0);
    await this.commitWorker.close();
    this.endReading();
    for (const reader of this.scans) reader.close();
    this.staging.close();
    this.database.close();
  }

  /**
   * Taking and releasing the file lock costs more than a read, so back-to-back reads share a transaction. The
   * transaction ends before the process handles more input, so no request sees a state from before it arrived.
   */
  private read<T>(query: () => T): Promise<T> {
    return new Promise((resolve) => {
      if (!this.isReading) {
        this.database.beginReading();
        this.isReading = true;
        queueMicrotask(() => process.nextTick(() => this.endReading()));
      }
      resolve(query());
    });
  }

  private async swapIn(entries: EntryStream): Promise<void> {
    const staging = newStagingName();
    const retired = newStagingName();
    try {
      await this.stage(staging, entries);
      await this.write(() =>
        this.database.exec(`ALTER TABLE entries RENAME TO ${retired}; ALTER TABLE ${staging} RENAME TO entries`),
      );
    } catch (error) {
      await this.cleanUp(this.space.drop(staging));
      throw error;
    }
    await this.cleanUp(this.space.erase(retired));
  }

  private async stage(table: string, entries: EntryStream): Promise<void> {
    await this.write(() => this.database.exec(createTable(table)));
    const insert = this.database.prepare<[string, Buffer]>(`INSERT INTO ${table} VALUES (?, ?)`);
    for await (const batch of inBatches(entries)) {
      const bytes = batch.reduce((sum, { key, value }) => sum + key.length + value.length, 0);
      await this.queueWrite(() => {
        // A plain reset stages almost nothing. A larger batch must leave half the working space, to drop a table later.
        if (bytes > SMALL_BYTES) this.reserve.checkRoomFor(bytes, (workingBytes) => workingBytes / 2);
        this.reserve.borrowingTransaction(() => batch.map(({ key, value }) => insert.run(key, value)));
      });
      await nextTurn();
    }
  }

  /** Erases what a reset or a load left behind because its process died, or its clean-up failed. */
  private *eraseAbandoned(): Iterable<void> {
    for (const table of this.staging.abandoned()) yield* this.space.erase(table);
  }

  /** Runs one step per event loop turn. A failure only wastes disk space, and the next `shrink` tries again. */
  private async cleanUp(steps: Iterable<void>): Promise<void> {
    const iterator = steps[Symbol.iterator]();
    try {
      do await nextTurn();
      while (!(await this.queueWrite(() => iterator.next().done)));
    } catch (error) {
      this.warn(
        `The maintenance of ${this.database.path} failed, so it may take more room than it needs: ${reasonOf(error)}`,
      );
    }
  }

  private endReading(): void {
    this.valuesRead.clear();
    if (this.isReading) this.database.rollBack();
    this.isReading = false;
  }

  /** Every write goes through here, because a write inside the shared read transaction would be rolled back with it. */
  private queueWrite<T>(work: () => T | Promise<T>): Promise<T> {
    return this.writeQueue.run('write', () => {
      this.endReading();
      return work();
    });
  }

  private write(work: () => unknown): Promise<unknown> {
    return this.queueWrite(() => this.reserve.borrowingTransaction(work));
  }

  private async writeGroup(): Promise<void> {
    const group = this.waiting.splice(0, Math.max(SMALL_GROUP, this.waiting.length / 2));
    if (group.length === 0) return;
    if (this.waiting.length > 0) void this.queueWrite(() => this.writeGroup());
    try {
      const commits = group.map(({ commit: { checks, writes } }) => ({ checks, writes }));
      const applied = await this.commitWorker.run(commits);
      // A read transaction that began meanwhile would not see the commits that are about to be acknowledged.
      this.endReading();
      group.forEach(({ resolve }, index) => resolve(applied[index] === true));
    } catch (error) {
      if (isDiskFull(error)) await this.writeSingly(group);
      else for (const { reject } of group) reject(error);
    }
  }

  /** On a full disk, commits run one by one, so that a commit that does not fit cannot fail the group's deletes. */
  private async writeSingly(group: readonly WaitingCommit[]): Promise<void> {
    for (const { commit, resolve, reject } of group) {
      await nextTurn();
      try {
        this.endReading();
        resolve(this.committer.commitOnFullDisk(commit));
      } catch (error) {
        reject(asStoreError(error));
      }
    }
  }
}
