import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDiskFull, type SqliteDatabase } from './database';
import { ReserveFile } from './reserve-file';

/*
 * Even a delete needs disk space, since SQLite first appends each changed page to its write-ahead log. Only a
 * checkpoint empties the log, and it needs space for the pages that the main file does not have yet: the backlog. So
 * the reserve has two parts: space for the backlog, and working space for one delete.
 */

/** The working space is this plus the size of the database, since no transaction can change more than that. */
export const MIN_WORKING_BYTES = 256 * 1024;

/** Enough for any database, because one step of garbage collection changes fewer than a thousand pages. */
const MAX_WORKING_BYTES = 16 * 1024 * 1024;

/** A larger backlog is checkpointed before the next commit, which keeps the reserve small. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

/** Runs `work`, and returns `false` if it failed because the disk is full. */
function fits(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (isDiskFull(error)) return false;
    throw error;
  }
}

/** Reserves enough disk space for deletes and resets to work when the disk is full. */
export class Reserve {
  private readonly file: ReserveFile;
  private readonly pageBytes: number;
  private readonly pageCount: () => number | undefined;
  private lastBacklog = 0;

  constructor(private readonly database: SqliteDatabase) {
    this.file = new ReserveFile(dirname(database.path));
    this.pageBytes = Number(database.pragma('page_size'));
    this.pageCount = database.prepareValue<[], number>('PRAGMA page_count');
  }

  /** Runs a transaction that may not use the reserve. Throws a disk-full error if the whole reserve does not fit. */
  transaction<T>(work: () => T): T {
    if (this.lastBacklog > MAX_BACKLOG_BYTES) this.database.exec('PRAGMA wal_checkpoint(PASSIVE)');
    return this.transactionWithReserve(() => this.workingBytes(), work);
  }

  /** Runs a transaction that may use the working space if the disk is full. The reserve is restored afterwards. */
  borrowingTransaction<T>(work: () => T): T {
    return this.borrow(() => this.transactionWithReserve(() => 0, work));
  }

  /** Like `borrowingTransaction`, for work that cannot run in a transaction and does not grow the database. */
  borrow<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!isDiskFull(error)) throw error;
    }
    try {
      this.reclaimLog();
      return this.file.releaseFor(work);
    } finally {
      this.reclaimLog();
      this.resize();
    }
  }

  /**
   * Throws a disk-full error unless the database can grow by `bytes`. `allowance` receives the size of the working
   * space, and returns how much of that space the growth may use.
   */
  checkRoomFor(bytes: number, allowance: (workingBytes: number) => number): void {
    const reserve = (): void => {
      const growth = Math.max(0, bytes - Number(this.database.pragma('freelist_count')) * this.pageBytes);
      const working = this.workingBytes(growth);
      this.ensureReserved(this.backlog() + growth + working - allowance(working));
    };
    if (fits(reserve)) return;
    this.reclaimLog();
    reserve();
  }

  /** Grows or shrinks the reserve file to the size that is needed now, as far as the disk allows. */
  resize(): void {
    const bytes = this.backlog() + this.workingBytes();
    this.file.shrinkTo(bytes);
    fits(() => this.file.growTo(bytes));
  }

  /** Tries to empty the log, and returns whether it did. It does not wait for readers, such as a running snapshot. */
  emptyLog(): boolean {
    return this.file.releaseFor(() =>
      this.database.withoutWaiting(() => this.database.pragma('wal_checkpoint(TRUNCATE)') === 0),
    );
  }

  private reclaimLog(): void {
    fits(() => this.emptyLog());
  }

  /** Grows the reserve before the commit, so that the log never holds a backlog with no space reserved for it. */
  private transactionWithReserve<T>(workingBytes: () => number, work: () => T): T {
    return this.database.transaction(() => {
      const result = work();
      this.ensureReserved(this.backlog() + workingBytes());
      return result;
    });
  }

  private ensureReserved(bytes: number): void {
    try {
      this.file.growTo(bytes);
    } catch (error) {
      // Any other failure of the reserve file is no reason to refuse a write. The next `resize` reports it.
      if (isDiskFull(error)) throw error;
    }
  }

  private databaseBytes(): number {
    return (this.pageCount() ?? 0) * this.pageBytes;
  }

  private workingBytes(growth = 0): number {
    return Math.min(MIN_WORKING_BYTES + this.databaseBytes() + growth, MAX_WORKING_BYTES);
  }

  private backlog(): number {
    const fileBytes = statSync(this.database.path, { throwIfNoEntry: false })?.size ?? Infinity;
    return (this.lastBacklog = Math.max(0, this.databaseBytes() - fileBytes));
  }
}
