import { execFileSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import request from 'supertest';
import { expect, onTestFinished, test, vi } from 'vitest';
import { folderOf, visit } from '../../support/files';
import { startLauncher } from '../../support/launcher';

async function publish(folder: string) {
  const network = await startLauncher({ site: { demo: folder } });
  return { ...network, get: (path: string) => visit(network.url, 'demo.safenet', encodeURI(path)) };
}

test.skipIf(process.platform !== 'linux')(
  'what cannot be published is left out, with one warning that lists it',
  async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockReturnValue();
    onTestFinished(() => warn.mockRestore());
    const folder = folderOf({ 'index.html': 'home', 'Icon\r': '', '.env': '' });
    writeFileSync(Buffer.from(join(folder, 'caf\xe9'), 'latin1'), '');
    symlinkSync(folderOf({}), join(folder, 'outside'));
    execFileSync('mkfifo', [join(folder, 'pipe')]);
    const { get, launcher } = await publish(folder);
    await launcher.reset();
    await get('/').expect(200, 'home');
    const listed = /^demo\.safenet .*"Icon\\r" \(.*control.*"caf.*UTF-8.*"outside" \(a link.*"pipe" \([^,]*$/;
    expect(warn.mock.calls).toEqual([[expect.stringMatching(listed)]]);
  },
);

test('a name answers in either Unicode form, on the site and under /dns', async () => {
  const { get, anonymous } = await publish(folderOf({ ['été/café.txt'.normalize('NFD')]: 'mac', 'über.txt': 'other' }));
  for (const form of ['NFC', 'NFD']) {
    await get('/été/café.txt'.normalize(form)).expect(200, 'mac');
    await anonymous.get(encodeURI('/dns/www/demo/über.txt'.normalize(form))).expect(200, 'other');
  }
});

test('an index may be index.htm, in any letter case, and 404.html is the error page', async () => {
  const pages = {
    'Index.HTML': 'top',
    'index.htm': 'second',
    'old/INDEX.HTM': 'old',
    'bare/a': '',
    '404.html': 'lost',
  };
  const { get } = await publish(folderOf(pages));
  await get('/').expect(200, 'top');
  await get('/old').expect(302);
  await get('/old/').expect(200, 'old');
  for (const path of ['/absent', '/absent/deeper', '/bare/']) {
    await get(path).set('Range', 'bytes=0-1').expect('Content-Type', 'text/html; charset=utf-8').expect(404, 'lost');
  }
  await get('/safe.js').expect(200);
});

test.each([
  ['text in UTF-8', 'a.txt', Buffer.from('café'), 'text/plain; charset=utf-8'],
  [
    'text whose first non-ASCII character spans two chunks',
    'a.txt',
    Buffer.from(`${'a'.repeat((1 << 20) - 1)}é`),
    'text/plain; charset=utf-8',
  ],
  ['text with a UTF-16 byte-order mark', 'a.txt', Buffer.from('\ufeffcafé', 'utf16le'), 'text/plain; charset=utf-16le'],
  [
    'a style sheet with @charset',
    'a.css',
    Buffer.from('@charset "ISO-8859-1"; /* café */', 'latin1'),
    'text/css; charset=iso-8859-1',
  ],
  [
    'a style sheet whose byte-order mark contradicts its @charset',
    'a.css',
    Buffer.from('\ufeff@charset "ISO-8859-1";'),
    'text/css; charset=utf-8',
  ],
  [
    'a page with charset= in an unrelated tag',
    'a.html',
    Buffer.from('<meta name="a" content="charset=latin1"><p>café'),
    'text/html; charset=utf-8',
  ],
  [
    'a page that declares an unknown character set',
    'a.html',
    Buffer.from('<meta charset="utf8x"><p>café'),
    'text/html; charset=utf-8',
  ],
  ['a script in undeclared Latin-1', 'a.js', Buffer.from('"café"', 'latin1'), 'text/javascript'],
  ['a page in undeclared Latin-1', 'a.html', Buffer.from('<p>café', 'latin1'), 'text/html'],
])('%s is served with its character set only if that is known', async (_what, name, content, type) => {
  const folder = folderOf({});
  writeFileSync(join(folder, name), content);
  const { get, anonymous } = await publish(folder);
  for (const call of [get(`/${name}`), anonymous.get(`/dns/www/demo/${name}`)]) {
    const { body } = await call.responseType('blob').expect(200).expect('Content-Type', type);
    expect(content.equals(body)).toBe(true);
  }
});

test('ASCII keeps its bare type on the API, and a compressed drawing says that it is', async () => {
  const folder = folderOf({ 'a.txt': 'plain' });
  writeFileSync(join(folder, 'a.svgz'), gzipSync('<svg/>'));
  const { get, anonymous } = await publish(folder);
  await anonymous.get('/dns/www/demo/a.txt').expect('Content-Type', 'text/plain');
  await get('/a.svgz').expect('Content-Encoding', 'gzip').expect(200, Buffer.from('<svg/>'));
});

test('a preflight to a site is granted, and its errors can be read by any origin', async () => {
  const { get, url } = await publish(folderOf({}));
  await request(url)
    .options('/data.json')
    .set({ Host: 'demo.safenet', Origin: 'http://other.safenet', 'Access-Control-Request-Headers': 'x-mine' })
    .expect(204)
    .expect('Access-Control-Allow-Origin', '*')
    .expect('Access-Control-Allow-Headers', 'x-mine');
  await get('/absent').expect(404).expect('Access-Control-Allow-Origin', '*');
});
