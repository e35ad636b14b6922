import { expect, test } from 'vitest';
import type { LauncherOptions } from '../../../src';
import { filesOf, folderOf, serviceBody, visit } from '../../support/files';
import { type Network, refused, startLauncher } from '../../support/launcher';
import { scratchFolder } from '../../support/scratch';

/** Returns a function that closes the previous launcher and starts a new one on the same store. */
function restarter() {
  const base = { data: scratchFolder(), site: { demo: folderOf({ 'index.html': 'home' }) } };
  let last: Network | undefined;
  return async (options: LauncherOptions = {}) => {
    await last?.launcher.close();
    return (last = await startLauncher({ ...base, ...options }));
  };
}

const namesOf = async ({ as }: Network, account: string) => (await (await as(account)).get('/dns').expect(200)).body;

test('the owner lists the names, also after a reset, and no one else does', async () => {
  const folder = folderOf({ 'index.html': 'home' });
  const network = await startLauncher({ site: { demo: folder, 'blog.shop': folder }, siteOwner: 'alice' });
  expect(await network.launcher.accounts()).toMatchObject([{ name: 'alice' }]);
  expect([await namesOf(network, 'alice'), await namesOf(network, 'bob')]).toEqual([['demo', 'shop'], []]);
  await (await network.as('bob')).delete('/dns/demo').expect(refused(404, -1002));
  await network.launcher.reset();
  expect(await namesOf(network, 'alice')).toEqual(['demo', 'shop']);
});

test('a name that came with a folder is given an owner, keeps it, and moves to the next', async () => {
  const restart = restarter();
  await restart();
  expect(await namesOf(await restart({ siteOwner: 'alice' }), 'alice')).toEqual(['demo']);
  expect(await namesOf(await restart(), 'alice')).toEqual(['demo']);
  const network = await restart({ siteOwner: 'bob' });
  expect([await namesOf(network, 'alice'), await namesOf(network, 'bob')]).toEqual([[], ['demo']]);
  await visit(network.url, 'demo.safenet').expect(200, 'home');
});

test("a name with a service of the account's own does not move", async () => {
  const restart = restarter();
  const alice = await (await restart({ siteOwner: 'alice' })).as('alice');
  await filesOf(alice).fill({ mine: null });
  await alice
    .put('/dns')
    .send(serviceBody('demo', 'mine', 'blog'))
    .expect(200);
  await expect(restart({ siteOwner: 'bob' })).rejects.toThrow('"alice" has registered that name');
  await expect(restart({ site: { 'blog.demo': folderOf({}) } })).rejects.toThrow('"alice" has registered that name');
  await (await (await restart()).as('alice')).get('/dns/demo').expect(200, ['www', 'blog']);
});

test("a folder takes the place of its owner's service, and leaves the files behind that alone", async () => {
  const restart = restarter();
  const alice = await (await restart({ site: [] })).as('alice');
  const files = { mine: null, 'mine/index.html': 'mine' };
  await filesOf(alice).fill(files);
  await alice.post('/dns').send(serviceBody('demo', 'mine')).expect(200);
  const { url, as } = await restart({ siteOwner: 'alice' });
  await visit(url, 'demo.safenet').expect(200, 'home');
  expect(await filesOf(await as('alice')).contents()).toEqual(files);
});

test.each(['/dns/demo', '/dns/www/demo'])("DELETE %s by the owner frees the folder's copy", async (path) => {
  const site = { demo: folderOf({ 'index.html': 'x'.repeat(100_000) }) };
  const { as, anonymous } = await startLauncher({ site, siteOwner: 'alice' });
  await (await as('alice')).delete(path).expect(200);
  const sizeOfStore = async () => (await anonymous.get('/_admin/snapshot')).body.length as number;
  await expect.poll(sizeOfStore, { timeout: 20_000 }).toBeLessThan(10_000);
});

test.each([' ', 'a\nb', 7])('the site owner %j is refused', async (siteOwner) => {
  await expect(startLauncher({ siteOwner: siteOwner as string })).rejects.toThrow('--site-owner must be 1 to 256');
});
