import { statSync } from 'node:fs';
import type { DriverConnection, Driver, Statement } from './drivers';

/** How long to wait for another connection's lock. The drivers' own defaults differ. */
export const BUSY_TIMEOUT_MS = 5000;

const SQLITE_BUSY = 5;
const SQLITE_FULL = 13;
/** SQLite could not enlarge the index of its log, which is the first thing that it writes on opening a database. */
const SQLITE_IOERR_SHMSIZE = 4874;

/** better-sqlite3 reports SQLite's extended error code by name in `code`, and Node by number in `errcode`. */
const codesOf = (error: unknown): { code?: unknown; errcode?: unknown } => Object(error) as object;

export function isDiskFull(error: unknown): boolean {
  const { code, errcode } = codesOf(error);
  if (errcode === SQLITE_FULL || errcode === SQLITE_IOERR_SHMSIZE) return true;
  return code === 'SQLITE_FULL' || code === 'SQLITE_IOERR_SHMSIZE' || code === 'ENOSPC';
}

/** Whether another connection held a lock that was needed. */
export function isBusy(error: unknown): boolean {
  const { code, errcode } = codesOf(error);
  return String(code).startsWith('SQLITE_BUSY') || (Number(errcode) & 0xff) === SQLITE_BUSY;
}

export type DatabaseFile = Pick<SqliteDatabase, 'path' | 'identity'>;

function identityOf(driver: Driver, path: string): string {
  const { dev, ino } = statSync(path, { bigint: true });
  return `${driver.name} ${dev} ${ino}`;
}

/** A connection that behaves the same under either driver. */
export class SqliteDatabase {
  /** Identifies the driver and the open file, by device and inode. */
  readonly identity: string;
  private readonly connection: DriverConnection;
  private readonly statements: Readonly<Record<'read' | 'write' | 'commit' | 'rollBack', Statement<[]>>>;
  private isOpen = true;

  constructor(
    readonly driver: Driver,
    readonly path: string,
    readOnly = false,
  ) {
    this.connection = driver.open(path, readOnly);
    this.identity = identityOf(driver, path);
    this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    this.statements = {
      read: this.prepare('BEGIN'),
      write: this.prepare('BEGIN IMMEDIATE'),
      commit: this.prepare('COMMIT'),
      rollBack: this.prepare('ROLLBACK'),
    };
  }

  /**
   * Opens another connection to an open database. The file and driver must be the same: the path may now lead to
   * another launcher's store, and two copies of SQLite in one process would not see each other's locks.
   */
  static join(driver: Driver, { path, identity }: DatabaseFile, readOnly = false): SqliteDatabase {
    if (identityOf(driver, path) !== identity) throw new Error(`${path} is not the store that was opened`);
    return new SqliteDatabase(driver, path, readOnly);
  }

  openReader(): SqliteDatabase {
    return SqliteDatabase.join(this.driver, this, true);
  }

  prepare<Values extends unknown[] = unknown[], Row = unknown>(sql: string): Statement<Values, Row> {
    return this.connection.prepare(sql) as Statement<Values, Row>;
  }

  /** Prepares a query that returns the first column of the first row. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- only the caller knows its SQL
  prepareValue<Values extends unknown[], Value>(sql: string): (...values: Values) => Value | undefined {
    return this.connection.prepareValue(sql) as (...values: Values) => Value | undefined;
  }

  exec(sql: string): void {
    this.connection.exec(sql);
  }

  /** Returns the first value of a pragma's result. Use `exec` for a pragma that only sets something. */
  pragma(name: string): unknown {
    return this.connection.prepareValue(`PRAGMA ${name}`)();
  }

  tables(): string[] {
    return this.prepare<[], { name: string }>("SELECT name FROM sqlite_schema WHERE type = 'table'")
      .all()
      .map(({ name }) => name);
  }

  /** Runs `work` with no busy timeout, so that it fails immediately instead of waiting for a lock. */
  withoutWaiting<T>(work: () => T): T {
    this.exec('PRAGMA busy_timeout = 0');
    try {
      return work();
    } finally {
      this.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    }
  }

  /** Until `rollBack`, all reads see the same state of the database. */
  beginReading(): void {
    this.begin('read');
  }

  /** Runs `work` under the write lock, and commits all of its writes or none. */
  transaction<T>(work: () => T): T {
    this.begin('write');
    try {
      const result = work();
      this.statements.commit.run();
      return result;
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  /** Tolerates a transaction that SQLite has already rolled back, which Node cannot detect before version 22.16. */
  rollBack(): void {
    try {
      this.statements.rollBack.run();
    } catch (error) {
      if (!String(error).includes('no transaction is active')) throw error;
    }
  }

  close(): void {
    if (this.isOpen) this.connection.close();
    this.isOpen = false;
  }

  private begin(kind: 'read' | 'write'): void {
    // Node's own error would say only that a statement has been finalized.
    if (!this.isOpen) throw new Error('The database connection is not open');
    this.statements[kind].run();
  }
}
