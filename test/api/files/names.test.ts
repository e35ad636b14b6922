import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { LauncherOptions } from '../../../src';
import { encodePath, filesOf, invalid, serviceBody, visit } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';
import { rawRequest } from '../../support/raw-request';

async function start(options?: LauncherOptions) {
  const network = await startLauncher(options);
  const alice = await network.as('alice');
  const headers = { Authorization: `Bearer ${alice.token}` };
  return { ...network, alice, files: filesOf(alice), raw: (line: string) => rawRequest(network.url, line, headers) };
}

/** Takes a name and its metadata through every route that carries them, and leaves the site empty again. */
async function startJourneys() {
  const { url, anonymous, alice, files } = await start();
  await files.mkdir('site').expect(200);
  await alice.post('/dns').send(serviceBody('demo', 'site')).expect(200);

  return async (name: string, metadata: string) => {
    const directory = `site/${name}`;
    const renamed = `${name}!`;
    await files.mkdir(directory, { metadata }).expect(200);
    await files
      .write(`${directory}/${name}`, '1')
      .set({ Metadata: encodeURIComponent(metadata), 'Metadata-Encoding': 'percent' })
      .expect(200);
    await files.modify('file', `${directory}/${name}`, { name: renamed }).expect(200);
    await files.move('file', `${directory}/${renamed}`, 'site').expect(200);
    await files.move('file', `site/${renamed}`, directory).expect(200);
    await files.modify('file', `${directory}/${renamed}`, { name }).expect(200);

    const listing = { info: { name, metadata }, files: [{ name, metadata }] };
    expect((await files.list(directory)).body).toMatchObject(listing);
    expect((await anonymous.get(`/dns/www/demo/${encodePath(name)}`)).body).toMatchObject(listing);
    const path = encodePath(`/${name}/${name}`);
    for (const read of [files.read(`${directory}/${name}`), anonymous.get(`/dns/www/demo${path}`)]) {
      const { headers } = await read.responseType('blob').expect(200, Buffer.from('1'));
      expect(headers['metadata-encoding'] ? decodeURIComponent(headers.metadata!) : headers.metadata).toBe(metadata);
    }
    await visit(url, 'demo.safenet', path).responseType('blob').expect(200, Buffer.from('1'));
    await files.remove('directory', directory).expect(200);
  };
}

test.each([
  ...['two words', ' padded ', '100%', '%41', '%2F', '%2e%2e', 'a+b', '#1', 'why?', 'a;b=c&d', 'back\\slash', '...'],
  ...['café', 'cafe\u0301', 'İstanbul', 'ファイル', 'ملف', '🦀.txt', '<b>"it\'s"', '__proto__', 'metadata', '*', ':id'],
])('the name %j survives create, list, read, rename, move and the gateway', async (name) => {
  const travel = await startJourneys();
  await travel(name, `${name}\r\nSecond-Line: 100%\n`);
});

test('any name survives them, with any metadata', async () => {
  const travel = await startJourneys();
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }));
  const name = text.filter((each) => !/^\.{0,2}$|[/\p{Cc}]/u.test(each));
  await fc.assert(fc.asyncProperty(name, text, travel), { numRuns: 40 });
});

test('names that differ only in letter case or in normal form are different files', async () => {
  const { files } = await start();
  const contents = { café: 'composed', 'cafe\u0301': 'decomposed', CAFÉ: 'upper' };
  await files.fill(contents);
  expect(await files.contents()).toEqual(contents);
});

test.each(['app/a%2Fb', 'app%2fa%2fb', 'app//a///b/', 'app/%2Fa/b', 'app/%61/b?query'])(
  '%s is the file a/b',
  async (path) => {
    const { files, raw } = await start();
    await files.fill({ a: null, 'a/b': 'found' });
    expect(await raw(`GET /nfs/file/${path}`)).toEqual({ status: 200, text: 'found' });
  },
);

test.each(['utf8', 'latin1'] as const)(
  'metadata may arrive as raw %s, as curl and browsers send it',
  async (encoding) => {
    const { files } = await start();
    await files.write('a', '').set('Metadata', Buffer.from('café 100%', encoding).toString('latin1')).expect(200);
    expect((await files.list()).body.files[0].metadata).toBe('café 100%');
  },
);

test.each(['.', '..', '../drive/new', '%2e%2E/new', '..%2Fnew', 'a%00', 'a%0A', '%7F', '%C2%85', '100%', '%FF'])(
  'the path %s is refused, and creates nothing',
  async (path) => {
    const { alice, files, raw } = await start();
    const { status, text } = await raw(`POST /nfs/directory/app/${path}`);
    expect([status, JSON.parse(text).description]).toEqual([400, "Invalid request. 'path' not a valid input"]);
    expect([await files.contents(), await filesOf(alice, 'drive').contents()]).toEqual([{}, {}]);
  },
);

test.each(['', '.', '..', 'a/b', 'a\tb', '\ud800'])('nothing can be renamed to %j', async (name) => {
  const { files } = await start();
  await files.fill({ kept: 'kept' });
  await files.modify('file', 'kept', { name }).expect(invalid('name'));
  expect(await files.contents()).toEqual({ kept: 'kept' });
});

test('names, metadata and depth are taken up to their limits, in bytes, and refused past them', async () => {
  const { files } = await start({ maxPathDepth: 2 });
  const name = 'é'.repeat(512);
  const metadata = 'é'.repeat(2048);
  await files.mkdir(name, { metadata }).expect(200);
  await files.mkdir(`${name}/b`).expect(200);
  await files.mkdir(`${name}x`).expect(refused(400, 400, /--max-name-bytes/));
  await files.modify('directory', name, { name: `${name}x` }).expect(refused(400, 400, /--max-name-bytes/));
  await files.mkdir(`${name}/b/c`).expect(refused(400, 400, /--max-path-depth/));
  const tooLong = refused(400, 400, /--max-metadata-bytes/);
  await files.mkdir('new', { metadata: `${metadata}x` }).expect(tooLong);
  await files.modify('directory', name, { metadata: `${metadata}x` }).expect(tooLong);
  await files.write('new', '').set('Metadata', 'x'.repeat(4097)).expect(tooLong);
  expect(await files.contents()).toEqual({ [name]: null, [`${name}/b`]: null });
});

test("no spelling of a path reaches another app's directory, a private one, or what is above a site", async () => {
  const { url, as, alice, files } = await start();
  await files.fill({ site: null, 'site/open': null, secret: 'SECRET' });
  await files.mkdir('site/private', { isPrivate: true }).expect(200);
  await files.fill({ 'site/private/secret': 'SECRET' });
  await filesOf(alice, 'drive').fill({ secret: 'SECRET' });
  await alice.post('/dns').send(serviceBody('demo', 'site')).expect(200);
  const { token } = await as('alice', { app: { id: 'other' }, permissions: [] });

  const step = fc.constantFrom(...'.. . %2e%2e %252e %c0%ae %00 % open private PRIVATE app drive site'.split(' '), '');
  const separator = fc.constantFrom('/', '/', '%2F', '\\', '%5C', ';', '#');
  const paths = fc.array(fc.tuple(step, separator), { maxLength: 3 }).map((parts) => `${parts.flat().join('')}secret`);
  const examples: [string][] = [['../secret'], ['private/secret'], ['open/../private/secret'], ['../drive/secret']];
  const reachesNothing = fc.asyncProperty(paths, async (path) => {
    for (const { status, text } of [
      await rawRequest(url, `GET /nfs/file/app/${path}`, { Authorization: `Bearer ${token}` }),
      await rawRequest(url, `GET /dns/www/demo/${path}`),
      await rawRequest(url, `GET http://demo.safenet/${path}`),
    ]) {
      expect(status).toBeLessThan(500);
      expect(text).not.toContain('SECRET');
    }
  });
  await fc.assert(reachesNothing, { numRuns: 150, examples });
});
