import { expect, test } from 'vitest';
import { filesOf, namesOf, visit } from '../support/files';
import { clientOf, startLauncher } from '../support/launcher';
import { loadSafeJs } from '../support/safe-js';

async function start() {
  const { url } = await startLauncher();
  const { auth, nfs, dns } = loadSafeJs(url);
  const app = { name: 'Notes', id: 'notes', vendor: 'tests', version: '1', permissions: ['SAFE_DRIVE_ACCESS'] };
  const { token } = await auth.authorise(app);
  const contents = (root: string) => filesOf(clientOf(url, token), root).contents();
  return { url, nfs, dns, token, contents };
}

test.each([
  ['app', false],
  ['drive', true],
])('safe-js creates, reads, replaces and deletes under the %s root', async (root, isShared) => {
  const { nfs, token, contents } = await start();
  expect(await nfs.createDir(token, '/my notes', true, 'all of them', isShared)).toBe(true);
  const path = 'my notes/settings.json';
  for (const settings of ['{"size":1}', '{"size":22}']) {
    expect(await nfs.createOrUpdateFile(token, path, settings, 'application/json', 0, 'v2', isShared)).toBe(true);
  }
  expect(await contents(root)).toEqual({ 'my notes': null, [path]: '{"size":22}' });
  expect(await nfs.getFile(token, path, 'json', isShared)).toEqual({ size: 22 });
  expect((await nfs.getFileMetadata(token, path, isShared)).get('metadata')).toBe('v2');
  expect(await nfs.getDir(token, 'my notes', isShared)).toMatchObject({
    info: { name: 'my notes', metadata: 'all of them', isPrivate: true },
    files: [{ name: 'settings.json', size: 11 }],
  });

  expect(await nfs.deleteFile(token, path, isShared)).toBe(true);
  await expect(nfs.getFile(token, path, 'text', isShared)).rejects.toMatchObject({ status: 404 });
  expect(await nfs.deleteDir(token, 'my notes', isShared)).toBe(true);
  expect(await contents(root)).toEqual({});
});

test('safe-js gets back the bytes that it wrote', async () => {
  const { nfs, token } = await start();
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  await nfs.createFile(token, 'bytes', bytes);
  expect(await nfs.getFile(token, 'bytes', 'buffer')).toEqual(bytes);
});

test('safe-js renames, moves and copies', async () => {
  const { nfs, token, contents } = await start();
  await nfs.createDir(token, 'old');
  await nfs.createFile(token, 'a.txt', 'a');
  await nfs.renameDir(token, 'old', 'new');
  await nfs.renameFile(token, 'a.txt', 'b.txt');
  await nfs.moveFile(token, 'app', 'b.txt', 'app', 'new', 'copy');
  await nfs.moveDir(token, 'app', 'new', 'drive', '/');
  expect(await contents('app')).toEqual({ 'b.txt': 'a' });
  expect(await contents('drive')).toEqual({ new: null, 'new/b.txt': 'a' });
});

test('safe-js publishes a directory under a name that no second call can take', async () => {
  const { url, nfs, dns, token } = await start();
  await nfs.createDir(token, 'site', false);
  await nfs.createFile(token, 'site/index.html', 'Hello');
  expect(await dns.createLongName(token, 'demo')).toEqual({});
  expect(await dns.addService(token, 'demo', 'www', 'site')).toEqual({});
  await expect(dns.createLongName(token, 'demo')).rejects.toThrow();
  expect([await dns.listLongNames(token), await dns.listServices(token, 'demo')]).toEqual([['demo'], ['www']]);
  expect(namesOf((await nfs.getDir(token, '')).subDirectories)).toEqual(['site']);
  await visit(url, 'demo.safenet').expect(200, 'Hello');
});
