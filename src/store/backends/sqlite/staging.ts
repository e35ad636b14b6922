import { randomBytes } from 'node:crypto';
import { dirname } from 'node:path';
import { isBusy, SqliteDatabase } from './database';
import { createPrivately } from './file';
import { LOCK_FILE } from './names';

const PREFIX = 'staging_';

export const newStagingName = (): string => PREFIX + randomBytes(8).toString('hex');

/**
 * Distinguishes the staging tables of a running reset or load from abandoned ones. A process that uses such tables
 * holds a shared lock on an empty database. The lock survives a pause of the process, and is released if it dies.
 */
export class StagingTables {
  private readonly locks = new Set<SqliteDatabase>();

  constructor(private readonly database: SqliteDatabase) {}

  /** Holds the lock while `work` runs, so that no process treats a staging table as abandoned. */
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

  /** Returns the abandoned tables, or none while any process is running a reset or a load. */
  abandoned(): string[] {
    // List the tables before testing the lock, because the test says nothing about a table that is created after it.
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
