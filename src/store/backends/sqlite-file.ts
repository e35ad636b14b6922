import { accessSync, closeSync, constants, mkdirSync, openSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import Database from 'better-sqlite3';
import { checkFormat, FORMAT_VERSION } from '../backend';

/** "SAFE": tells our file from any other program's database. */
const APPLICATION_ID = 0x53414645;

const SETTINGS = [
  // Each page of a chunk costs three system calls. This comes first, since the next line fixes a new file's page size.
  'page_size = 16384',
  'journal_mode = WAL',
  'synchronous = FULL',
  // Without this, a sync on macOS stops at the drive's cache.
  'fullfsync = ON',
  // A commit that split a page walks the whole cache, so a large one slows writes more than it speeds reads.
  'cache_size = -4096',
  // In pages. A checkpoint syncs twice, and copies a page once however often it has changed.
  'wal_autocheckpoint = 2000',
  // Lets the log shrink again after a snapshot has held it open.
  'journal_size_limit = 67108864',
];

export const STAGING_PREFIX = 'staging_';

export const createTable = (name: string): string =>
  `CREATE TABLE ${name} (key TEXT PRIMARY KEY NOT NULL, value BLOB NOT NULL) STRICT`;

/** The store holds the accounts' keys. SQLite gives its side files the mode of the main one. */
function createPrivately(directory: string): string {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const path = resolve(directory, 'store.sqlite');
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return path;
}

/** SQLite would open a file that it cannot write as read-only, and would take a file of one byte for an empty one. */
function checkIsUsable(path: string): void {
  accessSync(path, constants.W_OK);
  if (statSync(path).size === 1) throw new Error('file is not a database');
}

const tablesOf = (database: Database.Database): string[] =>
  database.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all();

function checkIsOurs(database: Database.Database): void {
  if (tablesOf(database).length === 0) return;
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new Error("it holds another program's database");
  }
  checkFormat(Number(database.pragma('user_version', { simple: true })));
}

function prepareSchema(database: Database.Database): void {
  const tables = tablesOf(database);
  if (tables.length === 0) {
    database.exec(createTable('entries'));
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${FORMAT_VERSION}`);
  }
  // Left by a process that died while it loaded a snapshot.
  for (const table of tables) if (table.startsWith(STAGING_PREFIX)) database.exec(`DROP TABLE ${table}`);
}

/** Opens the database in `directory`, making both if need be. One that is not ours to write is left untouched. */
export function openDatabase(directory: string): Database.Database {
  const path = createPrivately(directory);
  checkIsUsable(path);
  const database = new Database(path);
  try {
    checkIsOurs(database);
    for (const setting of SETTINGS) database.pragma(setting);
    database.transaction(prepareSchema).immediate(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
