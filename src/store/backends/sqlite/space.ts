import { BATCH_BYTES, BATCH_ENTRIES, QUICK_BYTES } from '../batches';
import { isDiskFull, type SqliteDatabase } from './database';
import type { Reserve } from './reserve';

/** A few free pages are kept, since ordinary updates free and take some all the time. */
const SPARE_BYTES = 256 * 1024;

const SMALLEST_STEP_BYTES = 16 * 1024;

/** Returns the database's unused space to the disk. The generators yield between short steps, outside transactions. */
export class FileSpace {
  /** The file gets shorter only at the checkpoint after its free pages were removed. */
  private needsCheckpoint = false;

  constructor(
    private readonly database: SqliteDatabase,
    private readonly reserve: Reserve,
  ) {}

  /** Drops a table in steps, as `DROP TABLE` would read it all at once. Another process may be dropping it too. */
  *drop(table: string): Iterable<void> {
    const { database } = this;
    const indexOf = database.prepareValue<[string, string], string>(
      'SELECT name FROM pragma_index_list(?) WHERE origin = ?',
    );
    // A format 1 table has a primary key instead of a droppable index, which makes deleting in steps far too slow.
    if (indexOf(table, 'pk') === undefined) {
      const index = indexOf(table, 'c');
      if (index !== undefined) this.step(() => database.exec(`DROP INDEX IF EXISTS ${index}`));
      do yield;
      while (this.step((bytes) => database.tables().includes(table) && this.removeNewest(table, bytes)));
    }
    this.step(() => database.exec(`DROP TABLE IF EXISTS ${table}`));
  }

  /** Drops a table, and leaves nothing of it in the file or the log. */
  *erase(table: string): Iterable<void> {
    yield* this.drop(table);
    this.needsCheckpoint = true;
    // A file created in format 1 cannot shrink in steps until `VACUUM` has rewritten it once.
    if (!this.shrinksInSteps() || this.bytesOf('page_count') < QUICK_BYTES) {
      this.reserve.borrow(() => this.database.exec('PRAGMA auto_vacuum = INCREMENTAL; VACUUM'));
    }
    yield* this.shrink(0);
  }

  *shrink(spareBytes = SPARE_BYTES): Iterable<void> {
    while (this.bytesOf('freelist_count') > spareBytes && this.shrinksInSteps()) {
      this.step((bytes) => this.cutFreePages(bytes));
      yield;
    }
    // If a reader keeps the log from being emptied, the next `shrink` tries again.
    if (this.needsCheckpoint) this.needsCheckpoint = !this.reserve.emptyLog();
    // A store that has never been written to has nothing to delete, and needs no reserve.
    if (this.database.prepareValue('SELECT 1 FROM entries')() !== undefined) this.reserve.resize();
  }

  /** Runs a transaction that handles about `bytes`, and retries with fewer if the disk is full. */
  private step<T>(work: (bytes: number) => T, bytes = BATCH_BYTES): T {
    try {
      return this.reserve.borrowingTransaction(() => work(bytes));
    } catch (error) {
      if (!isDiskFull(error) || bytes <= SMALLEST_STEP_BYTES) throw error;
      return this.step(work, bytes / 4);
    }
  }

  /** Deletes the newest rows, which are at the end of the file, so few pages move. Returns whether there were any. */
  private removeNewest(table: string, maxBytes: number): boolean {
    const rows = this.database
      .prepare<[], { id: number; size: number }>(
        `SELECT rowid AS id, length(value) AS size FROM ${table} ORDER BY rowid DESC LIMIT ${BATCH_ENTRIES}`,
      )
      .all();
    let bytes = 0;
    const last = rows.find(({ size }) => (bytes += size) >= maxBytes) ?? rows.at(-1);
    if (!last) return false;
    this.database.prepare(`DELETE FROM ${table} WHERE rowid >= ?`).run(last.id);
    // Remove the freed pages now: a write that reused one would leave old bytes in the part that it does not fill.
    this.cutFreePages(2 * maxBytes);
    return true;
  }

  private cutFreePages(bytes: number): void {
    this.database.exec(`PRAGMA incremental_vacuum(${bytes / this.valueOf('page_size')})`);
    this.needsCheckpoint = true;
  }

  private shrinksInSteps(): boolean {
    return this.valueOf('auto_vacuum') !== 0;
  }

  private bytesOf(pages: 'page_count' | 'freelist_count'): number {
    return this.valueOf(pages) * this.valueOf('page_size');
  }

  private valueOf(pragma: string): number {
    return Number(this.database.pragma(pragma));
  }
}
