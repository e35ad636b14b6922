import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { snapshotOf } from '../../support/admin';
import { folderOf, namesOf, visit } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';
import { scratchFolder } from '../../support/scratch';
import { sharedStore } from '../../support/store-options';

async function publishedNames(folder: string) {
  const { anonymous } = await startLauncher({ site: { demo: folder } });
  const { body } = await anonymous.get('/dns/www/demo').expect(200);
  return namesOf([...body.subDirectories, ...body.files]);
}

test('each folder is a service, under a name that belongs to no account', async () => {
  const home = folderOf({ 'index.html': 'home', 'a b/é.txt': 'deep', empty: '' });
  const blog = folderOf({ 'index.html': 'blog' });
  const { url, as } = await startLauncher({ site: [`demo=${home}`, `blog.demo=${blog}`] });
  await visit(url, 'demo.safenet', '/a%20b/%C3%A9.txt').expect(200, 'deep');
  await visit(url, 'demo.safenet', '/empty').expect(200).expect('Content-Length', '0');
  await visit(url, 'blog.demo.safenet').expect(200, 'blog');

  const app = await as('default');
  await app.get('/dns').expect(200, []);
  await app.post('/dns/demo').expect(refused(400, -1001));
  await app.delete('/dns/demo').expect(refused(404, -1002));
  await app.get('/dns/demo').expect(200, ['www', 'blog']);
});

test("a restart publishes the folder's present content, and nothing of the old", async () => {
  const folder = folderOf({ 'index.html': 'old', 'gone.txt': 'gone' });
  const options = { data: scratchFolder(), site: { demo: folder } };
  await (await startLauncher(options)).launcher.close();
  writeFileSync(join(folder, 'index.html'), 'new');
  rmSync(join(folder, 'gone.txt'));
  const { url } = await startLauncher(options);
  await visit(url, 'demo.safenet').expect(200, 'new');
  await visit(url, 'demo.safenet', '/gone.txt').expect(404);
});

test('a reset publishes the folder again', async () => {
  const folder = folderOf({ 'index.html': 'old' });
  const { url, launcher } = await startLauncher({ site: { demo: folder } });
  writeFileSync(join(folder, 'index.html'), 'new');
  await visit(url, 'demo.safenet').expect(200, 'old');
  await launcher.reset();
  await visit(url, 'demo.safenet').expect(200, 'new');
});

test('hidden files stay unpublished, but for .well-known', async () => {
  const folder = folderOf({ '.env': '', '.safe-launcher/store': '', '.well-known/a': '', 'index.html': '' });
  expect(await publishedNames(folder)).toEqual(['.well-known', 'index.html']);
});

test('a link is followed only if it stays inside the folder and makes no loop', async () => {
  const folder = folderOf({ 'index.html': '' });
  const links = { alias: 'index.html', outside: folderOf({ secret: '' }), loop: '.', broken: 'absent' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(folder, name));
  expect(await publishedNames(folder)).toEqual(['alias', 'index.html']);
});

test('a folder that cannot be published stops the start, with the cause', async () => {
  const absent = join(scratchFolder(), 'absent');
  await expect(publishedNames(absent)).rejects.toThrow(`Cannot publish ${absent} as demo.safenet: ENOENT`);
  await expect(publishedNames(join(folderOf({ a: '' }), 'a'))).rejects.toThrow(/not a directory/);
});

test("a folder does not take an account's name", async () => {
  const data = scratchFolder();
  const first = await startLauncher({ data });
  await (await first.as('alice')).post('/dns/demo').expect(200);
  await first.launcher.close();
  await expect(startLauncher({ data, site: { demo: folderOf({}) } })).rejects.toThrow(
    '"alice" has registered that name',
  );
  await (await (await startLauncher({ data })).as('alice')).get('/dns/demo').expect(200, []);
});

test('the store is left out by its place, whatever it is called and however it is reached', async () => {
  const folder = folderOf({ 'index.html': '', 'other/data/store.sqlite': 'a file like any other' });
  symlinkSync('data/store.sqlite', join(folder, 'alias'));
  const data = join(scratchFolder(), 'link');
  symlinkSync(folder, data);
  const { anonymous, url } = await startLauncher({ site: { demo: folder }, data: join(data, 'data') });
  const { body } = await anonymous.get('/dns/www/demo').expect(200);
  expect(namesOf([...body.subDirectories, ...body.files])).toEqual(['other', 'index.html']);
  await visit(url, 'demo.safenet', '/other/data/store.sqlite').expect(200);
});

test('a folder that is the store itself is published without it, and without the snapshot that was loaded', async () => {
  const saved = await buffer((await startLauncher()).launcher.snapshot());
  const folder = folderOf({ 'index.html': '', saved });
  const { anonymous } = await startLauncher({ site: { demo: folder }, data: folder, load: join(folder, 'saved') });
  expect(namesOf((await anonymous.get('/dns/www/demo').expect(200)).body.files)).toEqual(['index.html']);
});

test("a reset or a load at one launcher leaves another's site published, for a visitor of either", async () => {
  const store = await sharedStore();
  const resetting = await startLauncher(store);
  const empty = await snapshotOf(resetting.launcher);
  const publishing = await startLauncher({ ...store, site: { demo: folderOf({ 'index.html': 'home' }) } });
  await resetting.launcher.reset();
  await visit(publishing.url, 'demo.safenet').expect(200, 'home');
  await resetting.launcher.loadSnapshot(empty);
  await expect.poll(async () => (await visit(resetting.url, 'demo.safenet')).text, { timeout: 30_000 }).toBe('home');
});
