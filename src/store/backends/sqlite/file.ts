import {
  accessSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import type { Warn } from '../../../core/logger';
import { checkFormat, FORMAT_VERSION } from '../../kv/backend';
import { BUSY_TIMEOUT_MS, isBusy, type DatabaseFile, SqliteDatabase } from './database';
import { type Driver, hasWalResetBug, loadDriver } from './drivers';
import { DATABASE_FILE, STORE_FILES } from './names';
import { ReserveFile } from './reserve-file';

/** "SAFE" in ASCII. It distinguishes the launcher's file from another program's database. */
const APPLICATION_ID = 0x53414645;

/** These can be chosen only while a file is empty. */
const LAYOUT = [
  // Large pages, because each page of a chunk costs three system calls.
  'page_size = 16384',
  // Lets the file shrink a little at a time.
  'auto_vacuum = INCREMENTAL',
];

const SETTINGS = [
  'journal_mode = WAL',
  'synchronous = FULL',
  // Without this, a sync on macOS stops at the drive's cache.
  'fullfsync = ON',
  // Zeroes deleted content in pages that stay in use.
  'secure_delete = FAST',
  // A commit that splits a page walks the whole cache, so a large cache slows writes more than it speeds up reads.
  'cache_size = -4096',
  // In pages. A checkpoint syncs twice, and copies a page once however often it has changed.
  'wal_autocheckpoint = 4000',
  // Shrinks the log after a snapshot made it grow, but not below its usual size, since regrowing slows each sync.
  `journal_size_limit = ${80 * 1024 * 1024}`,
];

const RETRY_MS = 10;

/** Uses an index, not a primary key, because an index can be dropped first, which makes the table quick to empty. */
export const createTable = (name: string): string => `
  CREATE TABLE ${name} (key TEXT NOT NULL, value BLOB NOT NULL) STRICT;
  CREATE UNIQUE INDEX ${name}_by_key ON ${name} (key)`;

/** Creates a file that only its owner can read, since the store holds keys. SQLite's side files inherit the mode. */
export function createPrivately(directory: string, name: string): string {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const path = resolve(directory, name);
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return path;
}

/** Keeps the accounts' keys out of git. In a folder that has other files too, only the store's files are ignored. */
function ignoreInGit(directory: string): void {
  const path = join(directory, '.gitignore');
  const allFiles = `${STORE_FILES.join('\n')}\n`;
  try {
    const names = readdirSync(directory);
    if (names.includes('.gitignore')) {
      // The user may have edited the file, so extend it only if it is the shorter list that an earlier release wrote.
      const text = readFileSync(path, 'utf8');
      if (text.includes('.gitignore') && text !== allFiles && allFiles.startsWith(text)) writeFileSync(path, allFiles);
    } else {
      const isOwnFolder = names.every((name) => STORE_FILES.includes(name));
      writeFileSync(path, isOwnFolder ? '*\n' : allFiles, { flag: 'wx', mode: 0o600 });
    }
  } catch {
    // The store works without a `.gitignore`.
  }
}

/** SQLite would silently open an unwritable file as read-only, and would treat a one-byte file as empty. */
function checkIsUsable(path: string): void {
  accessSync(path, constants.W_OK);
  if (statSync(path).size === 1) throw new Error('file is not a database');
}

const formatOf = (database: SqliteDatabase): number => Number(database.pragma('user_version'));

function checkIsOurs(database: SqliteDatabase): void {
  if (database.pragma('application_id') !== APPLICATION_ID) {
    throw new Error("it holds another program's database");
  }
  checkFormat(formatOf(database));
}

function prepareSchema(database: SqliteDatabase): void {
  if (database.tables().length === 0) {
    database.exec(createTable('entries'));
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}`);
  }
  // Each format so far only extends the previous one, so an upgrade changes only the version number.
  if (formatOf(database) < FORMAT_VERSION) database.exec(`PRAGMA user_version = ${FORMAT_VERSION}`);
}

function connect(driver: Driver, path: string): SqliteDatabase {
  const database = new SqliteDatabase(driver, path);
  try {
    const isEmpty = database.tables().length === 0;
    if (isEmpty) for (const setting of LAYOUT) database.exec(`PRAGMA ${setting}`);
    else checkIsOurs(database);
    for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
    // A store that is up to date opens without the write lock, which another process may keep busy.
    if (isEmpty || formatOf(database) < FORMAT_VERSION) database.transaction(() => prepareSchema(database));
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** SQLite ignores its busy timeout wherever a reader becomes a writer, as it does in the switch to WAL. */
function retryWhileBusy<T>(work: () => T): T {
  const deadline = performance.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error) || performance.now() >= deadline) throw error;
    }
    // The pause depends on the process id, so that two processes that collided do not collide again.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS + (process.pid % RETRY_MS));
  }
}

/** In WAL mode every connection holds a shared lock, so an exclusive lock fails if another connection is open. */
function isOpenElsewhere(driver: Driver, path: string): boolean {
  const probe = new SqliteDatabase(driver, path);
  try {
    probe.withoutWaiting(() => probe.exec('PRAGMA locking_mode = EXCLUSIVE; PRAGMA schema_version'));
    return false;
  } catch (error) {
    // Any other failure occurs again, and is reported, when the database is opened.
    return isBusy(error);
  } finally {
    probe.close();
  }
}

/** Opens the database, creating it and `directory` if needed. A foreign or newer database is refused, unchanged. */
export function openDatabase(directory: string, warn?: Warn, driver = loadDriver()): SqliteDatabase {
  const path = createPrivately(directory, DATABASE_FILE);
  checkIsUsable(path);
  if (hasWalResetBug(driver) && isOpenElsewhere(driver, path)) {
    warn?.(
      `Another launcher or program has the store in ${directory} open, and SQLite ${driver.version} has a rare bug ` +
        'that can corrupt a shared store. Use a Node with SQLite 3.51.3 or later, or install the newest ' +
        'better-sqlite3@12, or give each launcher its own --data folder.',
    );
  }
  const database = new ReserveFile(directory).releaseFor(() => retryWhileBusy(() => connect(driver, path)));
  ignoreInGit(directory);
  return database;
}

/** Opens another writable connection to a database that is already open. */
export function joinDatabase(file: DatabaseFile): SqliteDatabase {
  const database = SqliteDatabase.join(loadDriver(), file);
  for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
  return database;
}
