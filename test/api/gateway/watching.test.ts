import { randomBytes } from 'node:crypto';
import { mkdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { readSnapshot } from '../../../src/store/kv/snapshot';
import { filesOf, folderOf, visit } from '../../support/files';
import { type Network, startLauncher, startPair } from '../../support/launcher';
import { scratchFolder } from '../../support/scratch';

/** Waits until each path has this text, or this status. */
async function shows({ url }: Network, expected: Record<string, string | number>) {
  const read = async (path: string) => {
    const { status, body } = await visit(url, 'demo.safenet', `/${path}`).responseType('blob');
    return [path, status === 200 ? String(body) : status] as const;
  };
  const readAll = async () => Object.fromEntries(await Promise.all(Object.keys(expected).map(read)));
  await expect.poll(readAll, { timeout: 20_000 }).toEqual(expected);
}

/** Watches a folder, and is known to have its watches in place. */
async function watching(files: Parameters<typeof folderOf>[0]) {
  const folder = folderOf(files);
  const network = await startLauncher({ site: { demo: folder }, watch: true });
  const at = (path: string) => join(folder, path);
  let probes = 0;
  /** The first write may be found by the comparison that follows each new watch, so it takes more to prove one. */
  async function followsEditsOf(path: string) {
    for (let round = 0; round < 3; round++) {
      writeFileSync(at(path), String(++probes));
      await shows(network, { [path]: String(probes) });
    }
  }
  await followsEditsOf('probe');
  return { network, folder, at, followsEditsOf };
}

test('edits, new files, renames and deletes show, and data and tokens stay', async () => {
  const { network, at } = await watching({ 'index.html': 'one', 'css/a': 'a', 'old/b': 'b', gone: '', swap: 'file' });
  const files = filesOf(await network.as('alice'));
  await files.fill({ note: 'kept' });

  writeFileSync(at('css/a.tmp'), 'A');
  renameSync(at('css/a.tmp'), at('css/a'));
  await shows(network, { 'css/a': 'A', 'css/a.tmp': 404 });
  renameSync(at('old'), at('new'));
  rmSync(at('gone'));
  rmSync(at('swap'));
  mkdirSync(at('swap/deep'), { recursive: true });
  writeFileSync(at('swap/deep/c'), 'c');
  await shows(network, { 'old/b': 404, 'new/b': 'b', gone: 404, 'swap/deep/c': 'c', '': 'one' });
  expect(await files.contents()).toEqual({ note: 'kept' });
});

test('an edit that keeps the size and the time of a file shows', async () => {
  const { network, at } = await watching({ page: 'one' });
  for (const text of ['two', 'six']) {
    writeFileSync(at('page'), text);
    utimesSync(at('page'), 1000, 1000);
    await shows(network, { page: text });
  }
});

type Replace = (path: string, fresh: string) => void;

const REPLACEMENTS: [string, Replace][] = [
  ['moved into place', (path, fresh) => (renameSync(path, join(scratchFolder(), 'old')), renameSync(fresh, path))],
  [
    'deleted and made again',
    (path) => (rmSync(path, { recursive: true }), mkdirSync(path), writeFileSync(join(path, 'page'), 'built')),
  ],
];

test.each(REPLACEMENTS)('a folder that is %s shows, at any depth, and is still watched', async (_, replace) => {
  const { network, folder, at, followsEditsOf } = await watching({ 'sub/page': 'old', 'sub/stale': '' });
  replace(at('sub'), folderOf({ page: 'built' }));
  await shows(network, { 'sub/page': 'built', 'sub/stale': 404 });
  await followsEditsOf('sub/page');
  replace(folder, folderOf({ page: 'built' }));
  await shows(network, { page: 'built', 'sub/page': 404 });
  await followsEditsOf('page');
});

test('a directory with the name of a backup is watched, and so is a hidden one that a link leads into', async () => {
  const { network, at, followsEditsOf } = await watching({ 'v1~/page': '', '.build/page': '' });
  await followsEditsOf('v1~/page');
  symlinkSync('.build/page', at('linked'));
  await shows(network, { linked: '' });
  await followsEditsOf('linked');
});

test('a folder that is replaced is still watched while another launcher in the process has it too', async () => {
  const { network, folder, followsEditsOf } = await watching({});
  const other = await startLauncher({ site: { demo: folder }, watch: true });
  await followsEditsOf('page');
  REPLACEMENTS[1]![1](folder, '');
  for (const each of [network, other]) await shows(each, { page: 'built' });
  await followsEditsOf('page');
});

test('a link that is pointed at another folder shows that one', async () => {
  const link = join(scratchFolder(), 'current');
  symlinkSync(folderOf({ page: 'first' }), link);
  const network = await startLauncher({ site: { demo: link }, watch: true });
  for (const text of ['second', 'third']) {
    rmSync(link);
    symlinkSync(folderOf({ page: text }), link);
    await shows(network, { page: text });
  }
});

test('a folder that polling watches shows its edits', async () => {
  vi.stubEnv('CHOKIDAR_USEPOLLING', 'true');
  onTestFinished(() => void vi.unstubAllEnvs());
  const { network, at } = await watching({ 'sub/page': 'old' });
  writeFileSync(at('sub/page'), 'new');
  await shows(network, { 'sub/page': 'new' });
});

test('only what changed is stored again, even if a build writes every file', async () => {
  const files = { 'img/large': randomBytes(300_000), small: 'same', page: 'old' };
  const { network, folder } = await watching(files);
  const chunks = async () => {
    const keys = [];
    for await (const { key } of readSnapshot(network.launcher.snapshot())) if (key.startsWith('chunk/')) keys.push(key);
    return keys;
  };
  const before = await chunks();
  REPLACEMENTS[0]![1](folder, folderOf({ ...files, page: 'new' }));
  await shows(network, { page: 'new', probe: 404 });
  const added = (await chunks()).filter((key) => !before.includes(key));
  expect(new Set(added.map((key) => key.split('/')[1])).size, 'new blobs').toBe(1);
  await visit(network.url, 'demo.safenet', '/small').expect(
    'Last-Modified',
    new Date(Math.floor(statSync(join(folder, 'small')).mtimeMs)).toUTCString(),
  );
});

test('a reader sees each file whole while it is replaced, and never misses it', async () => {
  const { network, at } = await watching({ page: 'a'.repeat(5000) });
  for (const letter of 'bcd') {
    writeFileSync(at('.page'), letter.repeat(5000));
    renameSync(at('.page'), at('page'));
    const readUntilNew = async () => {
      for (let text = ''; !text.startsWith(letter);) {
        text = String((await visit(network.url, 'demo.safenet', '/page').responseType('blob').expect(200)).body);
        expect(text).toBe(text[0]!.repeat(5000));
      }
    };
    await Promise.all(Array.from({ length: 4 }, readUntilNew));
  }
});

test('it goes on after a reset', async () => {
  const { network, followsEditsOf } = await watching({});
  await network.launcher.reset();
  await followsEditsOf('page');
});

test('two launchers that watch one folder agree', async () => {
  const folder = folderOf({ page: '' });
  const { here, there } = await startPair({ site: { demo: folder }, watch: true });
  for (const round of ['1', '2', '3']) {
    rmSync(join(folder, 'sub'), { recursive: true, force: true });
    renameSync(folderOf({ [round]: round }), join(folder, 'sub'));
    writeFileSync(join(folder, 'page'), round);
    for (const each of [here, there]) await shows(each, { page: round, [`sub/${round}`]: round });
  }
  await shows(here, { 'sub/1': 404, 'sub/2': 404 });
});
