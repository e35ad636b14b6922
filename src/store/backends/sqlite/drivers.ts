import { runInThisContext } from 'node:vm';
import type BetterSqlite from 'better-sqlite3';
import { isError } from '../../../core/errors';
import { requireAddon } from '../../../platform/package-files';

export interface Statement<Values extends unknown[] = unknown[], Row = unknown> {
  get(...values: Values): Row | undefined;
  all(...values: Values): Row[];
  run(...values: Values): unknown;
}

/** A connection that returns BLOB columns as Buffers. */
export interface DriverConnection {
  prepare(sql: string): Statement;
  /** Prepares a query that returns the first column of the first row. */
  prepareValue(sql: string): (...values: unknown[]) => unknown;
  exec(sql: string): unknown;
  close(): unknown;
}

type Open = (path: string, readOnly: boolean) => DriverConnection;

export interface Driver {
  readonly name: 'node:sqlite' | 'better-sqlite3';
  /** The version of the SQLite library that the driver contains. */
  readonly version: string;
  readonly open: Open;
}

type Row = Record<string, unknown>;

interface NodeSqlite {
  readonly DatabaseSync: new (
    path: string,
    options: { readOnly: boolean },
  ) => Pick<DriverConnection, 'exec' | 'close'> & { prepare(sql: string): Statement<unknown[], Row> };
}

const NO_DRIVER =
  'this Node has no SQLite, and better-sqlite3 did not load. Use Node 22.13 or later, or keep nothing with --memory, ' +
  'or let better-sqlite3 build: "npm rebuild better-sqlite3 --ignore-scripts=false", "pnpm approve-builds" or, ' +
  'if it is absent, "npm install better-sqlite3@12"';

function withBuffers(row: Row): Row {
  for (const column in row) {
    const value = row[column];
    if (ArrayBuffer.isView(value)) row[column] = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  }
  return row;
}

/** Node 22 binds NULL for a view that has no memory behind it. */
const EMPTY_BLOB = Buffer.alloc(1).subarray(0, 0);

const bindable = (value: unknown): unknown =>
  ArrayBuffer.isView(value) && value.byteLength === 0 ? EMPTY_BLOB : value;

const openWithNode =
  ({ DatabaseSync }: NodeSqlite): Open =>
  (path, readOnly) => {
    const database = new DatabaseSync(path, { readOnly });
    function prepare(sql: string): Statement<unknown[], Row> {
      const statement = database.prepare(sql);
      return {
        get(...values) {
          const row = statement.get(...values.map(bindable));
          return row && withBuffers(row);
        },
        all: (...values) => statement.all(...values.map(bindable)).map(withBuffers),
        run: (...values) => statement.run(...values.map(bindable)),
      };
    }
    return {
      prepare,
      prepareValue(sql) {
        const statement = prepare(sql);
        return (...values) => Object.values(statement.get(...values) ?? {})[0];
      },
      exec: (sql) => database.exec(sql),
      close: () => database.close(),
    };
  };

const openWithAddon =
  (Database: typeof BetterSqlite): Open =>
  (path, readonly) => {
    const database = new Database(path, { readonly });
    return {
      prepare: (sql) => database.prepare(sql),
      prepareValue(sql) {
        const statement = database.prepare(sql).pluck();
        return statement.get.bind(statement);
      },
      exec: (sql) => database.exec(sql),
      close: () => database.close(),
    };
  };

/** Suppresses Node's warning that SQLite is experimental. Loading is synchronous, so no other code sees the patch. */
function loadNodeSqlite(): NodeSqlite | undefined {
  // Jest gives a test a copy of `process`, and Node warns through the original.
  const original = runInThisContext('process') as NodeJS.Process;
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on its own object, and put back
  const { emitWarning } = original;
  original.emitWarning = (...warning: unknown[]): void => {
    if (!String(warning[0]).startsWith('SQLite is an experimental')) Reflect.apply(emitWarning, original, warning);
  };
  try {
    return original.getBuiltinModule('node:sqlite') as NodeSqlite | undefined;
  } finally {
    original.emitWarning = emitWarning;
  }
}

/** The first patch release with the fix, by minor version of SQLite 3: https://sqlite.org/wal.html#walresetbug */
const FIRST_FIXED_PATCH: Readonly<Partial<Record<number, number>>> = { 44: 6, 50: 7, 51: 3 };

/** Whether this SQLite can corrupt a database when one connection writes while another checkpoints. */
export function hasWalResetBug({ version }: Pick<Driver, 'version'>): boolean {
  const [, minor = 0, patch = 0] = version.split('.').map(Number);
  return minor <= 51 && patch < (FIRST_FIXED_PATCH[minor] ?? Infinity);
}

function driverOf(name: Driver['name'], open: Open): Driver {
  // This also tests better-sqlite3, which loads its native addon only when a database is opened.
  const connection = open(':memory:', false);
  const version = String(connection.prepareValue('SELECT sqlite_version()')());
  connection.close();
  return { name, version, open };
}

function loadBuiltIn(): Driver | undefined {
  const sqlite = loadNodeSqlite();
  return sqlite && driverOf('node:sqlite', openWithNode(sqlite));
}

function loadAddon(): Driver {
  return driverOf('better-sqlite3', openWithAddon(requireAddon('better-sqlite3') as typeof BetterSqlite));
}

/** Prefers Node's own SQLite, unless it has the WAL-reset bug and the optional better-sqlite3 does not. */
export function chooseDriver(builtIn: Driver | undefined, addon: () => Driver): Driver {
  if (builtIn && !hasWalResetBug(builtIn)) return builtIn;
  try {
    const driver = addon();
    return builtIn && hasWalResetBug(driver) ? builtIn : driver;
  } catch (cause) {
    if (builtIn) return builtIn;
    if (isError(cause, 'PackageNotInstalled')) throw cause;
    throw new Error(NO_DRIVER, { cause });
  }
}

export const loadDriver = (): Driver => chooseDriver(loadBuiltIn(), loadAddon);
