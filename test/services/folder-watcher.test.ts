import { mkdirSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { DirectoryPoller } from '../../src/services/sites/directory-poller';
import { type ScannedDirectory, scanFolder } from '../../src/services/sites/folder-scan';
import type { FolderSites } from '../../src/services/sites/folder-sites';
import { FolderWatcher } from '../../src/services/sites/folder-watcher';
import { folderOf } from '../support/files';
import { spyOnFs, systemError } from '../support/node-fs';

const PATIENCE = { timeout: 20_000, interval: 5 };

/** A watcher whose publications only scan the folder. The test does its ticks. */
function watching(files: Parameters<typeof folderOf>[0]) {
  const folder = folderOf(files);
  const settings = resolveSettings({ site: { demo: folder } });
  const publish = vi.fn(async (_site, onScan: (found: ScannedDirectory) => void) =>
    onScan((await scanFolder(folder, settings, Date.now())).found),
  );
  const warn = vi.fn();
  const folderSites = { publish } as unknown as FolderSites;
  const watcher = new FolderWatcher(settings.site, () => Promise.resolve({ folderSites }), warn);
  onTestFinished(() => watcher.close());

  /** Ticks for long enough that a poll is due, and gives the number of publications meanwhile. */
  async function run() {
    publish.mockClear();
    for (let tick = 0; tick < 20; tick++)
      await Promise.all([watcher.tick(), new Promise((done) => setTimeout(done, 5))]);
    return publish.mock.calls.length;
  }
  async function noticesEditOf(path: string) {
    await expect.poll(run, PATIENCE).toBe(0);
    writeFileSync(join(folder, path), 'edited', { flag: 'a' });
    await expect.poll(run, PATIENCE).toBeGreaterThan(0);
  }
  return { folder, warn, run, noticesEditOf };
}

const warningOf = (code: string) => [[expect.stringMatching(new RegExp(`polled for changes instead: ${code}`))]];

test.each(['EMFILE', 'ENOSPC'])(
  'a watcher that cannot start for %s gives way to polling, with one warning',
  async (code) => {
    const watch = spyOnFs('watch').mockImplementation(() => {
      throw systemError(code);
    });
    const { warn, noticesEditOf } = watching({ 'a/page': '', 'b/page': '' });
    await noticesEditOf('a/page');
    await noticesEditOf('b/new');
    expect(warn.mock.calls).toEqual(warningOf(code));
    expect(watch).toHaveBeenCalledTimes(1);
  },
);

test('watchers that fail later give way to polling, with one warning', async () => {
  const watch = spyOnFs('watch');
  const { warn, noticesEditOf } = watching({ 'a/page': '', 'b/page': '' });
  await noticesEditOf('a/page');
  expect(warn).not.toHaveBeenCalled();
  const [spared, ...failing] = watch.mock.results.map(({ value }) => value);
  const close = vi.spyOn(spared, 'close');
  for (const watcher of failing) watcher.emit('error', systemError('EMFILE'));
  await noticesEditOf('b/page');
  expect(warn.mock.calls).toEqual(warningOf('EMFILE'));
  expect(close).toHaveBeenCalled();
});

test('a directory that is deleted just before it is watched is no failure', async () => {
  spyOnFs('watch').mockImplementationOnce(() => {
    throw systemError('ENOENT');
  });
  const { warn, noticesEditOf } = watching({ page: '' });
  await noticesEditOf('page');
  expect(warn).not.toHaveBeenCalled();
});

test.each([
  ['true', 0],
  ['1', 0],
  ['FALSE', 1],
  ['0', 1],
  ['', 1],
])('CHOKIDAR_USEPOLLING="%s" makes %i watchers, and no warning', async (value, watchers) => {
  vi.stubEnv('CHOKIDAR_USEPOLLING', value);
  onTestFinished(() => void vi.unstubAllEnvs());
  const watch = spyOnFs('watch');
  const { warn, noticesEditOf } = watching({ page: '' });
  await noticesEditOf('page');
  expect(watch).toHaveBeenCalledTimes(watchers);
  expect(warn).not.toHaveBeenCalled();
});

test('CHOKIDAR_INTERVAL puts off the next poll', async () => {
  vi.stubEnv('CHOKIDAR_USEPOLLING', 'true').stubEnv('CHOKIDAR_INTERVAL', '60000');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { folder, run } = watching({ page: '' });
  await run();
  writeFileSync(join(folder, 'page'), 'edited');
  expect(await run()).toBe(0);
  const later = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + 60_000);
  onTestFinished(() => later.mockRestore());
  expect(await run()).toBe(1);
});

test('polling notices each kind of change once, and none inside a directory that it does not follow', async () => {
  const folder = folderOf({ page: 'one', gone: '', '.git/index': '' });
  const at = (path: string) => join(folder, path);
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const poller = new DirectoryPoller(100);
  async function poll() {
    now += 100;
    return poller.hasChanged();
  }
  const changes = [
    () => poller.follow(new Map([[folder, undefined]])),
    () => writeFileSync(at('page'), 'longer'),
    () => utimesSync(at('page'), 1000, 1000),
    () => mkdirSync(at('new')),
    () => rmSync(at('gone')),
  ];
  for (const change of changes) {
    change();
    expect([await poll(), await poll()]).toEqual([true, false]);
  }
  writeFileSync(at('.git/index.lock'), '');
  expect(await poll()).toBe(false);
});
