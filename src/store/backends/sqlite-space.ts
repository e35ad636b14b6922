import { BATCH_BYTES, BATCH_ENTRIES, QUICK_BYTES } from './batches';
import type { SqliteDatabase } from './sqlite-database';

/** A few free pages are kept, since ordinary updates free and take some all the time. */
const SPARE_BYTES = 256 * 1024;

/** Gives a file's unused room back to the disk. Each generator does one short step at a time, outside any transaction. */
export class FileSpace {
  /** Whether the file is waiting for a checkpoint to cut it short. */
  private isLogStale = false;

  constructor(private readonly database: SqliteDatabase) {}

  /** `DROP TABLE` alone would read all of the table in one go. */
  *drop(table: string): Iterable<void> {
    const { database } = this;
    const index = database.prepareValue<[string], string>("SELECT name FROM pragma_index_list(?) WHERE origin = 'c'")(
      table,
    );
    // The table of format 1 has a primary key instead, with which deleting by degrees would be far too slow.
    if (index !== undefined) {
      database.exec(`DROP INDEX ${index}`);
      do yield;
      while (database.transaction(() => this.removeNewest(table)));
    }
    database.exec(`DROP TABLE ${table}`);
  }

  /** Drops a table, and leaves nothing of it in the file or the log. */
  *erase(table: string): Iterable<void> {
    yield* this.drop(table);
    // A file that format 1 made cannot shrink in steps until it has been rewritten once.
    if (!this.shrinksInSteps() || this.bytesOf('page_count') < QUICK_BYTES) {
      this.database.exec('PRAGMA auto_vacuum = INCREMENTAL; VACUUM');
    }
    this.isLogStale = true;
    yield* this.shrink(0);
  }

  *shrink(spareBytes = SPARE_BYTES): Iterable<void> {
    while (this.bytesOf('freelist_count') > spareBytes && this.shrinksInSteps()) {
      this.cutFreePages();
      yield;
    }
    if (this.isLogStale) this.emptyLog();
  }

  /** The newest rows lie at the end of the file, so few pages have to move. Gives whether there were any. */
  private removeNewest(table: string): boolean {
    const rows = this.database
      .prepare<[], { id: number; size: number }>(
        `SELECT rowid AS id, length(value) AS size FROM ${table} ORDER BY rowid DESC LIMIT ${BATCH_ENTRIES}`,
      )
      .all();
    let bytes = 0;
    const last = rows.find(({ size }) => (bytes += size) >= BATCH_BYTES) ?? rows.at(-1);
    if (!last) return false;
    this.database.prepare(`DELETE FROM ${table} WHERE rowid >= ?`).run(last.id);
    // At once, since a free page that a write took would keep old bytes beyond the new ones.
    this.cutFreePages(2 * BATCH_BYTES);
    return true;
  }

  private cutFreePages(bytes = BATCH_BYTES): void {
    this.database.exec(`PRAGMA incremental_vacuum(${bytes / this.valueOf('page_size')})`);
    this.isLogStale = true;
  }

  /** It does not wait for a reader, such as a snapshot under way: the next `shrink` tries again. */
  private emptyLog(): void {
    const patience = this.valueOf('busy_timeout');
    this.database.exec('PRAGMA busy_timeout = 0');
    try {
      this.isLogStale = this.valueOf('wal_checkpoint(TRUNCATE)') !== 0;
    } finally {
      this.database.exec(`PRAGMA busy_timeout = ${patience}`);
    }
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
