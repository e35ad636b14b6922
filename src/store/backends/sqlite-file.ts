import { closeSync, mkdirSync, openSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { checkFormat, FORMAT_VERSION } from '../backend';

/** "SAFE": tells our file from any other program's database. */
const APPLICATION_ID = 0x53414645;

export const STAGING_PREFIX = 'staging_';

export const createTable = (name: string): string =>
  `CREATE TABLE ${name} (key TEXT PRIMARY KEY NOT NULL, value BLOB NOT NULL) STRICT`;

/** The store holds the accounts' keys. SQLite gives its side files the mode of the main one. */
function createPrivately(directory: string): string {
  mkdirSync(directory, { recursive: true, mode: 0o700 });
  const path = join(directory, 'store.sqlite');
  try {
    closeSync(openSync(path, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
  return path;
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
  const database = new Database(createPrivately(directory));
  try {
    checkIsOurs(database);
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.transaction(prepareSchema).immediate(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
