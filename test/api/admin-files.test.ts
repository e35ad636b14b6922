import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { NOTES_APP } from '../support/admin';
import { refused, startLauncher } from '../support/launcher';

async function start() {
  const network = await startLauncher({ now: () => 0 });
  return { ...network, alice: await network.as('alice', { app: NOTES_APP }) };
}

test.each([
  ['drive', { account: 'alice' }],
  ['app', { account: 'alice', app: 'notes' }],
])('files in the %s root are the ones that the app sees', async (root, place) => {
  const { launcher, anonymous, alice } = await start();
  const at = (path: string) => ({ ...place, path });
  await anonymous.post('/_admin/directories').query(at('a & b')).expect(200);
  await anonymous.post('/_admin/files/content').query(at('/a & b/page.html')).send('<p>é').expect(200);
  await launcher.createFile(at('z'), 'last');
  expect((await alice.get(`/nfs/file/${root}/a%20%26%20b/page.html`).expect(200)).text).toBe('<p>é');
  expect(await text(await launcher.readFile(at('z')))).toBe('last');
  await anonymous
    .get('/_admin/files/content')
    .query(at('a & b/page.html'))
    .expect(200, Buffer.from('<p>é'))
    .expect('Content-Disposition', 'attachment');

  const common = { metadata: '', modifiedAt: '1970-01-01T00:00:00.000Z' };
  const first = { entries: [{ ...common, kind: 'directory', name: 'a & b', size: null }], next: 'a & b' };
  await anonymous
    .get('/_admin/files')
    .query({ ...place, limit: 1 })
    .expect(200, first);
  const rest = await launcher.files({ ...place, after: first.next });
  expect(rest).toEqual({ entries: [{ ...common, kind: 'file', name: 'z', size: 4 }], next: null });
  await anonymous
    .get('/_admin/files')
    .query({ ...place, prefix: 'z' })
    .expect(200, rest);

  await anonymous.delete('/_admin/files').query(at('a & b')).expect(200);
  await launcher.deleteFile(at('z'));
  expect((await alice.get(`/nfs/directory/${root}`)).body).toMatchObject({ files: [], subDirectories: [] });
});

test.each([
  ['get', '/_admin/files?account=bob', 404, 400],
  ['get', '/_admin/files?account=alice&app=other', 404, 400],
  ['get', '/_admin/files?account=alice&path=..', 400, 400],
  ['get', '/_admin/files?account=alice&path=none', 404, -1502],
  ['delete', '/_admin/files?account=alice', 400, 400],
  ['delete', '/_admin/files?account=alice&path=none', 404, -507],
  ['post', '/_admin/files/content?account=alice&path=taken', 400, -505],
] as const)('the request %s %s is refused', async (method, path, status, errorCode) => {
  const { launcher, anonymous } = await start();
  await launcher.createFile({ account: 'alice', path: 'taken' }, '');
  await anonymous[method](path).expect(refused(status, errorCode));
});

test('a public name shows where the directory of each service is now', async () => {
  const { launcher, anonymous, alice } = await start();
  for (const [serviceName, rootPath] of [
    ['www', 'app'],
    ['blog', 'drive'],
    ['old', 'drive'],
  ]) {
    await alice.post(`/nfs/directory/${rootPath}/${serviceName}`).expect(200);
    const service = { longName: 'alice', serviceName, rootPath, serviceHomeDirPath: serviceName };
    await alice[serviceName === 'www' ? 'post' : 'put']('/dns').send(service).expect(200);
  }
  await alice.post('/dns/bare').expect(200);
  await alice.put('/nfs/directory/drive/blog').send({ name: 'posts' }).expect(200);
  await alice.delete('/nfs/directory/drive/old').expect(200);
  const { identity } = (await launcher.apps())[0]!;
  const services = [
    { name: 'www', host: 'alice.safenet', isFolder: false, home: { account: 'alice', app: identity, path: '/www' } },
    { name: 'blog', host: 'blog.alice.safenet', isFolder: false, home: { account: 'alice', path: '/posts' } },
    { name: 'old', host: 'old.alice.safenet', isFolder: false, home: null },
  ];
  const expected = [
    { name: 'alice', account: 'alice', services },
    { name: 'bare', account: 'alice', services: [] },
  ];
  await anonymous.get('/_admin/public-names').expect(200, expected);
  expect(await launcher.publicNames()).toEqual(expected);
});
