import { randomBytes } from 'node:crypto';
import timers from 'node:timers/promises';
import Database from 'better-sqlite3';
import { type Backend, type Commit, endOf, type Page, sameValue, type StoreEntry, storeFull } from '../backend';
import { inBatches } from './batches';
import { createTable, openDatabase, STAGING_PREFIX } from './sqlite-file';

// Taken at load, so that a test's fake timers cannot stall the launcher.
const { setImmediate: nextTurn } = timers;

interface WaitingCommit {
  readonly commit: Commit;
  readonly resolve: (applied: boolean) => void;
  readonly reject: (error: unknown) => void;
}

const explained = (error: unknown): unknown =>
  error instanceof Database.SqliteError && error.code === 'SQLITE_FULL'
    ? storeFull('The disk that holds the store is full.', error)
    : error;

/** A store in one file. Commits that arrive together share one transaction, and so one sync of the disk. */
export class SqliteBackend implements Backend {
  readonly name = 'sqlite';
  private readonly database: Database.Database;
  private readonly scans = new Set<Database.Database>();
  private waiting: WaitingCommit[] = [];
  private isReading = false;

  private readonly begin: Database.Statement<[]>;
  private readonly rollBack: Database.Statement<[]>;
  private readonly select: Database.Statement<[string], Buffer>;
  private readonly selectRange: Database.Statement<[string, string, string, number], StoreEntry>;
  private readonly upsert: Database.Statement<[string, Buffer]>;
  private readonly remove: Database.Statement<[string]>;
  private readonly inTransaction: Database.Transaction<(work: () => unknown) => unknown>;

  constructor(directory: string) {
    const database = (this.database = openDatabase(directory));
    this.begin = database.prepare('BEGIN');
    this.rollBack = database.prepare('ROLLBACK');
    this.select = database.prepare<[string], Buffer>('SELECT value FROM entries WHERE key = ?').pluck();
    this.selectRange = database.prepare(
      'SELECT key, value FROM entries WHERE key >= ? AND key < ? AND key <> ? ORDER BY key LIMIT ?',
    );
    this.upsert = database.prepare(
      'INSERT INTO entries VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value',
    );
    this.remove = database.prepare('DELETE FROM entries WHERE key = ?');
    this.inTransaction = database.transaction((work: () => unknown) => work());
  }

  get(key: string): Promise<Buffer | undefined> {
    return this.read(() => this.select.get(key));
  }

  list(prefix: string, { after = '', limit = -1 }: Page = {}): Promise<StoreEntry[]> {
    const start = after > prefix ? after : prefix;
    return this.read(() => this.selectRange.all(start, endOf(prefix), after, limit));
  }

  commit(commit: Commit): Promise<boolean> {
    return new Promise((resolve, reject) => {
      // The group is written once this turn of the event loop has read every request that was ready.
      if (this.waiting.push({ commit, resolve, reject }) === 1) void nextTurn().then(() => this.writeGroup());
    });
  }

  *scan(): Iterable<StoreEntry> {
    // A transaction on a connection of its own keeps seeing one moment, and holds up no writer.
    const reader = new Database(this.database.name, { readonly: true });
    this.scans.add(reader);
    try {
      reader.exec('BEGIN');
      const after = reader.prepare<[string], StoreEntry>(
        'SELECT key, value FROM entries WHERE key > ? ORDER BY key LIMIT 1',
      );
      for (let entry = after.get(''); entry; entry = after.get(entry.key)) yield entry;
    } finally {
      this.scans.delete(reader);
      reader.close();
    }
  }

  /** The entries gather in a table apart, so the store serves its old content until the swap. */
  async replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void> {
    const { database } = this;
    const staging = STAGING_PREFIX + randomBytes(8).toString('hex');
    try {
      this.write(() => database.exec(createTable(staging)));
      const insert = database.prepare<[string, Buffer]>(`INSERT INTO ${staging} VALUES (?, ?)`);
      for await (const batch of inBatches(entries)) {
        this.write(() => batch.map(({ key, value }) => insert.run(key, value)));
        await nextTurn();
      }
      this.write(() => database.exec(`DROP TABLE entries; ALTER TABLE ${staging} RENAME TO entries`));
    } catch (error) {
      this.discard(staging);
      throw explained(error);
    }
  }

  close(): Promise<void> {
    this.writeGroup();
    this.endReading();
    for (const reader of this.scans) reader.close();
    this.database.close();
    return Promise.resolve();
  }

  /**
   * Taking and releasing the file lock costs more than a read, so reads that run back to back share a transaction.
   * It ends before the process next hears from a client, so no request can see the store as it was before it came.
   */
  private read<T>(query: () => T): Promise<T> {
    return new Promise((resolve) => {
      if (!this.isReading) {
        this.begin.run();
        this.isReading = true;
        queueMicrotask(() => process.nextTick(() => this.endReading()));
      }
      resolve(query());
    });
  }

  private discard(staging: string): void {
    try {
      this.write(() => this.database.exec(`DROP TABLE IF EXISTS ${staging}`));
    } catch {
      // On a full disk even this can fail. The first error is the one to report, and the next start drops the table.
    }
  }

  private endReading(): void {
    if (this.isReading && this.database.inTransaction) this.rollBack.run();
    this.isReading = false;
  }

  /** Every write goes through here, since one inside the reading transaction would be rolled back with it. */
  private write<T>(work: () => T): T {
    this.endReading();
    return this.inTransaction.immediate(work) as T;
  }

  private writeGroup(): void {
    const group = this.waiting;
    if (group.length === 0) return;
    this.waiting = [];
    try {
      const applied = this.write(() => group.map(({ commit }) => this.apply(commit)));
      group.forEach(({ resolve }, index) => resolve(applied[index] === true));
    } catch (error) {
      for (const { reject } of group) reject(explained(error));
    }
  }

  private apply({ checks, writes }: Commit): boolean {
    for (const [key, expected] of checks) if (!sameValue(this.select.get(key), expected)) return false;
    for (const [key, value] of writes) {
      if (value) this.upsert.run(key, value);
      else this.remove.run(key);
    }
    return true;
  }
}
