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

type Entries = AsyncIterable<StoreEntry> | Iterable<StoreEntry>;

type Range = [...Bounds, limit: number];

/**
 * A larger group is halved. Were every client in one, the event loop would stand idle during each sync, and the
 * writer's thread between them.
 */
const SMALL_GROUP = 16;

const IN_RANGE = 'FROM entries WHERE key >= ? AND key < ? AND key <> ? ORDER BY key LIMIT ?';

const rangeOf = (prefix: string, { after, limit = -1 }: PageRange = {}): Range => [...boundsOf(prefix, after), limit];

const explained = (error: unknown): unknown =>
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

  private readonly select: (key: string) => Buffer | undefined;
  private readonly selectRange: Statement<Range, StoreEntry>;
  private readonly selectSizes: Statement<Range, EntrySize>;
  private readonly writer: TaskWorker<readonly Commit[], boolean[]>;
  /**
   * The writer's thread and this one take turns. So this one never waits for the file's lock, and one never writes while
   * the other checkpoints, which an older SQLite does not always survive.
   */
  private readonly turns = new KeyedQueue<'write'>();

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
    this.writer = new TaskWorker(
      { role: 'commits', path, identity },
      (group) => this.committer.commitGroup(group),
      warn,
    );
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.read(() => this.select(key));
  }

  list(prefix: string, page?: PageRange): Promise<StoreEntry[]> {
    return this.read(() => this.selectRange.all(...rangeOf(prefix, page)));
  }

  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]> {
    return this.read(() => this.selectSizes.all(...rangeOf(prefix, page)));
  }

  commit(commit: Commit): Promise<boolean> {
    return new Promise((resolve, reject) => {
      // A group is written once the event loop has read every request that was ready, and the group before is synced.
      if (this.waiting.push({ commit, resolve, reject }) > 1) return;
      void nextTurn().then(() => this.inTurn(() => this.writeGroup()));
    });
  }

  *scan(prefix = ''): Iterable<StoreEntry> {
    // A transaction on a connection of its own keeps seeing one moment, and holds up no writer.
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

  /** The entries gather in a table apart, so the store serves its old content until the swap. */
  async replace(entries: Entries): Promise<void> {
    await this.cleanUp(this.eraseAbandoned());
    try {
      await this.staging.protect(() => this.swapIn(entries));
    } catch (error) {
      throw explained(error);
    }
  }

  async shrink(): Promise<void> {
    await this.cleanUp(this.eraseAbandoned());
    await this.cleanUp(this.space.shrink());
  }

  async close(): Promise<void> {
    do await this.inTurn(() => this.writeGroup());
    while (this.waiting.length > 0);
    await this.writer.close();
    this.endReading();
    for (const reader of this.scans) reader.close();
    this.staging.close();
    this.database.close();
  }

  /**
   * Taking and releasing the file lock costs more than a read, so reads that run back to back share a transaction.
   * It ends before the process next hears from a client, so no request can see the store as it was before it came.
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

  private async swapIn(entries: Entries): Promise<void> {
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

  private async stage(table: string, entries: Entries): Promise<void> {
    await this.write(() => this.database.exec(createTable(table)));
    const insert = this.database.prepare<[string, Buffer]>(`INSERT INTO ${table} VALUES (?, ?)`);
    for await (const batch of inBatches(entries)) {
      const bytes = batch.reduce((sum, { key, value }) => sum + key.length + value.length, 0);
      await this.inTurn(() => {
        // A plain reset stages next to nothing. Any other leaves half of the working room, to drop a table afterwards.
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

  /** A failure costs only room, and the next `shrink` tries again. */
  private async cleanUp(steps: Iterable<void>): Promise<void> {
    const iterator = steps[Symbol.iterator]();
    try {
      do await nextTurn();
      while (!(await this.inTurn(() => iterator.next().done)));
    } catch (error) {
      this.warn(
        `The upkeep of ${this.database.path} failed, so it may take more room than it needs: ${reasonOf(error)}`,
      );
    }
  }

  private endReading(): void {
    if (this.isReading) this.database.rollBack();
    this.isReading = false;
  }

  /** Every write goes through here, since one inside the reading transaction would be rolled back with it. */
  private inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    return this.turns.run('write', () => {
      this.endReading();
      return work();
    });
  }

  private write(work: () => unknown): Promise<unknown> {
    return this.inTurn(() => this.reserve.borrowingTransaction(work));
  }

  private async writeGroup(): Promise<void> {
    const group = this.waiting.splice(0, Math.max(SMALL_GROUP, this.waiting.length / 2));
    if (group.length === 0) return;
    if (this.waiting.length > 0) void this.inTurn(() => this.writeGroup());
    try {
      const applied = await this.writer.run(group.map(({ commit: { checks, writes } }) => ({ checks, writes })));
      // A read that began meanwhile would not see what is about to be acknowledged.
      this.endReading();
      group.forEach(({ resolve }, index) => resolve(applied[index] === true));
    } catch (error) {
      if (isDiskFull(error)) await this.writeSingly(group);
      else for (const { reject } of group) reject(error);
    }
  }

  /** On a full disk each commit is judged alone, so one that has no room does not fail the deletes beside it. */
  private async writeSingly(group: readonly WaitingCommit[]): Promise<void> {
    for (const { commit, resolve, reject } of group) {
      await nextTurn();
      try {
        this.endReading();
        resolve(this.committer.commitOnFullDisk(commit));
      } catch (error) {
        reject(explained(error));
      }
    }
  }
}
