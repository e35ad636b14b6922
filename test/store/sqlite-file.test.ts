import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { copyFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SqliteBackend } from '../../src/store/backends/sqlite/backend';
import { openDatabase } from '../../src/store/backends/sqlite/file';
import { RESERVE_FILE, STORE_FILES } from '../../src/store/backends/sqlite/names';
import { snapshotOf } from '../support/admin';
import { filesOf, folderOf } from '../support/files';
import { startLauncher } from '../support/launcher';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';
import { MiB } from '../support/slow-exchange';

const SYNCED_LOG = { journal_mode: 'wal', synchronous: 2 };

function storeOfFormat1() {
  const folder = scratchFolder();
  copyFileSync(join(PROJECT_ROOT, 'test', 'fixtures', 'format-1', 'store.sqlite'), join(folder, 'store.sqlite'));
  return folder;
}

function settingsIn(folder: string) {
  const database = openDatabase(folder);
  onTestFinished(() => database.close());
  return database.prepare('SELECT * FROM pragma_journal_mode, pragma_synchronous, pragma_page_size').get();
}

test('a new store has pages of 16 KiB, and a log that is synced at every commit', () => {
  expect(settingsIn(scratchFolder())).toEqual({ ...SYNCED_LOG, page_size: 16_384 });
});

test('a store with smaller pages keeps them, and is synced as well', () => {
  expect(settingsIn(storeOfFormat1())).toEqual({ ...SYNCED_LOG, page_size: 4096 });
});

test('commits too many for one group keep their order, and all land before the store closes', async () => {
  const folder = scratchFolder();
  const backend = new SqliteBackend(folder, () => undefined);
  const count = (value: number) => new Map([['count', value > 0 ? Buffer.from([value]) : undefined]]);
  const commits = Array.from({ length: 100 }, (_, n) => backend.commit({ checks: count(n), writes: count(n + 1) }));
  await backend.close();
  expect(await Promise.all(commits)).toEqual(commits.map(() => true));
  const reopened = new SqliteBackend(folder, () => undefined);
  onTestFinished(() => reopened.close());
  expect(await reopened.get('count')).toEqual(Buffer.from([100]));
});

test('a store hides itself from git, and nothing else of a folder that it shares', () => {
  const project = folderOf({ 'shared/notes.txt': '' });
  for (const folder of ['own', 'shared']) settingsIn(join(project, folder));
  const git = (...args: string[]) => execFileSync('git', args, { cwd: project, encoding: 'utf8' });
  git('init', '--quiet');
  expect(git('status', '--porcelain', '--untracked-files=all')).toBe('?? shared/notes.txt\n');
});

test("the .gitignore of an earlier release gains the store's new files, and a user's own is kept", () => {
  const earlier = 'store.sqlite\nstore.sqlite-wal\nstore.sqlite-shm\nstore.sqlite-journal\n.gitignore\n';
  const after = [earlier, `${earlier}notes\n`, ''].map((text) => {
    const folder = folderOf({ '.gitignore': text });
    settingsIn(folder);
    return readFileSync(join(folder, '.gitignore'), 'utf8');
  });
  expect(after).toEqual([`${STORE_FILES.join('\n')}\n`, `${earlier}notes\n`, '']);
});

test.each([
  ['a reset of a new store', scratchFolder, undefined],
  ['a reset of a store of format 1', storeOfFormat1, undefined],
  ['a small load', scratchFolder, 1],
  ['a large load', scratchFolder, 9 * MiB],
])('%s shrinks the folder, and leaves no old content or key in it', async (_, makeFolder, loadedBytes) => {
  const source = await startLauncher();
  await filesOf(await source.as('other'))
    .write('file', randomBytes(loadedBytes ?? 0))
    .expect(200);
  const data = makeFolder();
  const { launcher, as } = await startLauncher({ data });
  const alice = await as('alice');
  await filesOf(alice)
    .write('large', randomBytes(20 * MiB))
    .expect(200);
  for (let n = 0; n < 20; n++)
    await alice
      .put(`/v1/structured-data/${n}`)
      .send('old content '.repeat(n * 200))
      .expect(201);
  const traces = ['old content', (await alice.get('/v1/identity')).body.signKey];
  const names = () => readdirSync(data).filter((name) => name !== RESERVE_FILE);
  const onDisk = () => Buffer.concat(names().map((name) => readFileSync(join(data, name))));
  expect(traces.filter((trace) => onDisk().includes(trace))).toEqual(traces);

  await (loadedBytes ? launcher.loadSnapshot(await snapshotOf(source.launcher)) : launcher.reset());
  expect(traces.filter((trace) => onDisk().includes(trace))).toEqual([]);
  expect(onDisk().length).toBeLessThan((loadedBytes ?? 0) + MiB);
  expect(statSync(join(data, RESERVE_FILE)).size).toBeLessThan((loadedBytes ?? 0) + MiB);
});
