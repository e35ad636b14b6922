import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../src/store/backends/sqlite-file';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

const SYNCED_LOG = { journal_mode: 'wal', synchronous: 2 };

function settingsIn(folder: string) {
  const database = openDatabase(folder);
  onTestFinished(() => void database.close());
  return database.prepare('SELECT * FROM pragma_journal_mode, pragma_synchronous, pragma_page_size').get();
}

test('a new store has pages of 16 KiB, and a log that is synced at every commit', () => {
  expect(settingsIn(scratchFolder())).toEqual({ ...SYNCED_LOG, page_size: 16_384 });
});

test('a store with smaller pages keeps them, and is synced as well', () => {
  const folder = scratchFolder();
  copyFileSync(join(PROJECT_ROOT, 'test', 'fixtures', 'format-1', 'store.sqlite'), join(folder, 'store.sqlite'));
  expect(settingsIn(folder)).toEqual({ ...SYNCED_LOG, page_size: 4096 });
});
