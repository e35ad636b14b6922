import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { isDiskFull, SqliteDatabase } from '../../src/store/backends/sqlite/database';
import { loadDriver } from '../../src/store/backends/sqlite/drivers';
import { scratchFolder } from '../support/scratch';

// These run under the driver that this Node takes. `.ci/run` repeats them under a Node that takes the other.

function open(path = join(scratchFolder(), 'test.sqlite')) {
  const database = new SqliteDatabase(loadDriver(), path);
  onTestFinished(() => database.close());
  database.exec('CREATE TABLE IF NOT EXISTS things (value BLOB NOT NULL) STRICT');
  const insert = database.prepare<[Buffer]>('INSERT INTO things VALUES (?)');
  const values = () => database.prepare<[], { value: Buffer }>('SELECT value FROM things').all();
  return { database, path, insert, values };
}

test.each([
  ['some bytes', Buffer.from([0, 1, 255])],
  ['no bytes', Buffer.alloc(0)],
  ['an empty part of some bytes', Buffer.from('abc').subarray(3)],
])('a blob of %s is read back as a Buffer', (_, value) => {
  const { database, insert, values } = open();
  insert.run(value);
  expect(values()[0]?.value).toStrictEqual(value);
  expect(database.prepareValue('SELECT value FROM things')()).toStrictEqual(value);
});

test('a transaction that throws keeps nothing, and the next one works', () => {
  const { database, insert, values } = open();
  const failing = () => {
    insert.run(Buffer.from('lost'));
    throw new Error('stop');
  };
  expect(() => database.transaction(failing)).toThrow('stop');
  database.transaction(() => insert.run(Buffer.from('kept')));
  expect(values()).toEqual([{ value: Buffer.from('kept') }]);
});

test('a full disk is told from other failures, although SQLite has ended the transaction', () => {
  const { database, insert, values } = open();
  database.exec('PRAGMA max_page_count = 4');
  const fill = () => database.transaction(() => insert.run(Buffer.alloc(100_000)));
  expect(fill).toThrow(expect.toSatisfy(isDiskFull));
  expect(() => database.exec('NONSENSE')).toThrow(expect.toSatisfy((error) => !isDiskFull(error)));
  expect(values()).toEqual([]);
});

test('a writer waits five seconds for the lock of another, and then says so', () => {
  const { database, path } = open();
  const other = open(path).database;
  expect(other.pragma('busy_timeout')).toBe(5000);
  other.exec('PRAGMA busy_timeout = 1');
  expect(() => database.transaction(() => other.transaction(() => undefined))).toThrow('database is locked');
});

test('a reader cannot write, and may be closed twice', () => {
  const { database, values } = open();
  const reader = database.openReader();
  onTestFinished(() => reader.close());
  expect(() => reader.exec("INSERT INTO things VALUES (x'00')")).toThrow('readonly database');
  expect(values()).toEqual([]);
  reader.close();
});

test('loading a driver leaves the warnings of the process as they were', () => {
  const before = Object.getOwnPropertyDescriptor(process, 'emitWarning');
  loadDriver();
  expect(Object.getOwnPropertyDescriptor(process, 'emitWarning')).toEqual(before);
});
