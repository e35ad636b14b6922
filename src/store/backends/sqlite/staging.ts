import { randomBytes } from 'node:crypto';
import { dirname } from 'node:path';
import { isBusy, SqliteDatabase } from './database';
import { createPrivately } from './file';
import { LOCK_FILE } from './names';

const PREFIX = 'staging_';

export const newStagingName = (): string => PREFIX + randomBytes(8).toString('hex');

/**
 * Tells the staging tables of a reset or a load under way from those that were abandoned. Whoever has such tables holds
 * a shared lock on an empty database. The system keeps that lock while the process is paused, and ends it if it dies.
 */
export class StagingTables {
  private readonly locks = new Set<SqliteDatabase>();

  constructor(private readonly database: SqliteDatabase) {}

  /** No process takes any staging table for abandoned until `work` has ended. */
  async protect(work: () => Promise<void>): Promise<void> {
    const lock = this.openLock();
    this.locks.add(lock);
    try {
      lock.beginReading();
      // SQLite takes the lock at the first read.
      lock.pragma('schema_version');
      await work();
    } finally {
      this.locks.delete(lock);
      lock.close();
    }
  }

  /** It gives none while any process has a reset or a load under way. */
  abandoned(): string[] {
    // They are listed first, since the lock says nothing of a table that is made after it was tried.
    const tables = this.database.tables().filter((name) => name.startsWith(PREFIX));
    return tables.length > 0 && !this.isLocked() ? tables : [];
  }

  close(): void {
    for (const lock of this.locks) lock.close();
  }

  private isLocked(): boolean {
    const lock = this.openLock();
    try {
      // With its journal in memory, the transaction writes nothing to the disk.
      lock.withoutWaiting(() => lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE; ROLLBACK'));
      return false;
    } catch (error) {
      if (isBusy(error)) return true;
      throw error;
    } finally {
      lock.close();
    }
  }

  private openLock(): SqliteDatabase {
    const { driver, path } = this.database;
    return new SqliteDatabase(driver, createPrivately(dirname(path), LOCK_FILE));
  }
}
