import { accessSync, closeSync, constants, mkdirSync, openSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { checkFormat, FORMAT_VERSION } from '../backend';
import { type OpenFile, SqliteDatabase } from './sqlite-database';
import { loadDriver } from './sqlite-drivers';
import { DATABASE_FILE, STORE_FILES } from './sqlite-names';

/** "SAFE": tells our file from any other program's database. */
const APPLICATION_ID = 0x53414645;

/** These can be chosen only while a file is empty. */
const LAYOUT = [
  // Each page of a chunk costs three system calls.
  'page_size = 16384',
  // Lets the file shrink a little at a time.
  'auto_vacuum = INCREMENTAL',
];

const SETTINGS = [
  'journal_mode = WAL',
  'synchronous = FULL',
  // Without this, a sync on macOS stops at the drive's cache.
  'fullfsync = ON',
  // Blanks what is deleted from a page that stays in use.
  'secure_delete = FAST',
  // A commit that split a page walks the whole cache, so a large one slows writes more than it speeds reads.
  'cache_size = -4096',
  // In pages. A checkpoint syncs twice, and copies a page once however often it has changed.
  'wal_autocheckpoint = 4000',
  // Lets the log shrink after a snapshot has held it open, but not below its usual size: growing slows each sync.
  `journal_size_limit = ${80 * 1024 * 1024}`,
];

export const STAGING_PREFIX = 'staging_';

/** Unlike a primary key, this index can be dropped by itself, which makes the table far quicker to empty. */
export const createTable = (name: string): string => `
  CREATE TABLE ${name} (key TEXT NOT NULL, value BLOB NOT NULL) STRICT;
  CREATE UNIQUE INDEX ${name}_by_key ON ${name} (key)`;

/** The store holds the accounts' keys. SQLite gives its side files the mode of the main one. */
function createPrivately(directory: string): string {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const path = resolve(directory, DATABASE_FILE);
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return path;
}

/** Keeps the keys out of git. A folder that holds other things, such as a project's own, hides only the store. */
function ignoreInGit(directory: string): void {
  try {
    const patterns = readdirSync(directory).every((name) => STORE_FILES.includes(name)) ? ['*'] : STORE_FILES;
    writeFileSync(join(directory, '.gitignore'), `${patterns.join('\n')}\n`, { flag: 'wx', mode: 0o600 });
  } catch {
    // One that is there is the user's to edit, and the store works without one.
  }
}

/** SQLite would open a file that it cannot write as read-only, and would take a file of one byte for an empty one. */
function checkIsUsable(path: string): void {
  accessSync(path, constants.W_OK);
  if (statSync(path).size === 1) throw new Error('file is not a database');
}

const tablesOf = (database: SqliteDatabase): string[] =>
  database
    .prepare<[], { name: string }>("SELECT name FROM sqlite_schema WHERE type = 'table'")
    .all()
    .map(({ name }) => name);

const formatOf = (database: SqliteDatabase): number => Number(database.pragma('user_version'));

function checkIsOurs(database: SqliteDatabase): void {
  if (database.pragma('application_id') !== APPLICATION_ID) {
    throw new Error("it holds another program's database");
  }
  checkFormat(formatOf(database));
}

function prepareSchema(database: SqliteDatabase): void {
  const tables = tablesOf(database);
  if (tables.length === 0) {
    database.exec(createTable('entries'));
    database.exec(`PRAGMA application_id = ${APPLICATION_ID}`);
  }
  // Each format so far only adds to the one before, so the number is all that changes.
  if (formatOf(database) < FORMAT_VERSION) database.exec(`PRAGMA user_version = ${FORMAT_VERSION}`);
  // Left by a process that died in the course of a reset or a load.
  for (const table of tables) if (table.startsWith(STAGING_PREFIX)) database.exec(`DROP TABLE ${table}`);
}

/** Opens the database in `directory`, making both if need be. One that is not ours to write is left untouched. */
export function openDatabase(directory: string): SqliteDatabase {
  const driver = loadDriver();
  const path = createPrivately(directory);
  checkIsUsable(path);
  const database = new SqliteDatabase(driver, path);
  try {
    if (tablesOf(database).length > 0) checkIsOurs(database);
    else for (const setting of LAYOUT) database.exec(`PRAGMA ${setting}`);
    for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
    database.transaction(() => prepareSchema(database));
    ignoreInGit(directory);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** A further connection that writes to a database which is open already. */
export function joinDatabase(file: OpenFile): SqliteDatabase {
  const database = SqliteDatabase.join(loadDriver(), file);
  for (const setting of SETTINGS) database.exec(`PRAGMA ${setting}`);
  return database;
}
