import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDiskFull, type SqliteDatabase } from './database';
import { ReserveFile } from './reserve-file';

/*
 * Even a delete needs room on the disk, since SQLite first appends each changed page to its log. The log can be emptied
 * only by a checkpoint, and that needs room for the pages that the main file does not have yet: the backlog. So the
 * reserve has two parts, the backlog and the working room for one delete.
 */

/** The working room is this much more than the size of the database, which bounds what one transaction can change. */
export const MIN_WORKING_BYTES = 256 * 1024;

/** One step of freeing changes fewer than a thousand pages, however large the database is. */
const MAX_WORKING_BYTES = 16 * 1024 * 1024;

/** A larger backlog is checkpointed before the next commit, which keeps the reserve small. */
const MAX_BACKLOG_BYTES = 8 * 1024 * 1024;

/** Gives whether `work` found enough room. */
function fits(work: () => unknown): boolean {
  try {
    work();
    return true;
  } catch (error) {
    if (isDiskFull(error)) return false;
    throw error;
  }
}

/** Keeps enough of the disk for deletes and resets to work when it is full. */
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

  /** A transaction that leaves the whole reserve in place, or fails as on a full disk. */
  transaction<T>(work: () => T): T {
    if (this.lastBacklog > MAX_BACKLOG_BYTES) this.database.exec('PRAGMA wal_checkpoint(PASSIVE)');
    return this.keeping(() => this.workingBytes(), work);
  }

  /** A transaction for which the working room is released if need be. It is taken back afterwards. */
  borrowingTransaction<T>(work: () => T): T {
    return this.borrow(() => this.keeping(() => 0, work));
  }

  /** As `borrowingTransaction`, for work that cannot run in a transaction and does not grow the database. */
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
   * Throws the disk's error unless there is room for the database to gain `bytes`. `allowance` is given the working
   * room, and says how much of it may be missing afterwards.
   */
  checkRoomFor(bytes: number, allowance: (workingBytes: number) => number): void {
    const hold = (): void => {
      const growth = Math.max(0, bytes - Number(this.database.pragma('freelist_count')) * this.pageBytes);
      const working = this.workingBytes(growth);
      this.hold(this.backlog() + growth + working - allowance(working));
    };
    if (fits(hold)) return;
    this.reclaimLog();
    hold();
  }

  /** Makes the file as large as it has to be now, as far as the disk allows. */
  resize(): void {
    const bytes = this.backlog() + this.workingBytes();
    this.file.shrinkTo(bytes);
    fits(() => this.file.growTo(bytes));
  }

  /** Gives whether the log is empty now. It does not wait for a reader, such as a snapshot under way. */
  emptyLog(): boolean {
    return this.file.releaseFor(() =>
      this.database.withoutWaiting(() => this.database.pragma('wal_checkpoint(TRUNCATE)') === 0),
    );
  }

  /** Gives the log's room back to the disk, if that is possible. */
  private reclaimLog(): void {
    fits(() => this.emptyLog());
  }

  /** The reserve grows before the commit, so the log never holds a backlog for which no room is kept. */
  private keeping<T>(workingBytes: () => number, work: () => T): T {
    return this.database.transaction(() => {
      const result = work();
      this.hold(this.backlog() + workingBytes());
      return result;
    });
  }

  private hold(bytes: number): void {
    try {
      this.file.growTo(bytes);
    } catch (error) {
      // Any other fault of the reserve is no reason to refuse a write. The next `resize` reports it.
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
