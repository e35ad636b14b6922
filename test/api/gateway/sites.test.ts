import request from 'supertest';
import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../../src';
import { filesOf, serviceBody, visit } from '../../support/files';
import { startLauncher } from '../../support/launcher';

const START = 'Wed, 21 Dec 2016 00:00:00 GMT';
const HOME = '<!doctype html><title>Home</title>';

async function start(options: LauncherOptions = {}) {
  const network = await startLauncher({ now: () => Date.parse(START), ...options });
  const alice = await network.as('alice');
  const files = filesOf(alice);
  await files.fill({
    site: null,
    'site/index.html': HOME,
    'site/app.css': '0123456789',
    'site/my blog': null,
    'site/my blog/index.html': 'blog',
    'site/bare': null,
  });
  await alice.post('/dns').send(serviceBody('demo', 'site')).expect(200);
  await alice
    .put('/dns')
    .send(serviceBody('demo', 'site/my blog', 'blog'))
    .expect(200);
  return { ...network, alice, files, get: (path: string) => visit(network.url, 'demo.safenet', path) };
}

describe('a site', () => {
  test.each([
    ['demo.safenet', HOME],
    ['www.demo.safenet', HOME],
    ['DEMO.SafeNet.', HOME],
    ['demo.safenet.localhost:8100', HOME],
    ['blog.demo.safenet', 'blog'],
    ['blog.demo.safenet.localhost:8100', 'blog'],
  ])('is chosen by the host %s', async (host, page) => {
    const { url } = await start();
    await visit(url, host).expect('Content-Type', 'text/html; charset=utf-8').expect(200, page);
  });

  test.each(['api.safenet', 'api.safenet.localhost:8100', 'launcher:9000', 'demo.safenet.example'])(
    'is not at %s, which is the API',
    async (host) => {
      const { url } = await start();
      await visit(url, host, '/0.5/health').expect(200, 'OK');
    },
  );

  test("serves a directory's index.html, at a URL that ends in a slash", async () => {
    const { get } = await start();
    await get('/my%20blog/?page=2').expect(200, 'blog');
    await get('/my%20blog?page=2').expect(302).expect('Location', '/my%20blog/?page=2');
    await get('//my%20blog').expect(302).expect('Location', '/my%20blog/');
  });

  test('ignores a token, even a dead one', async () => {
    const { get } = await start();
    await get('/').auth('undefined', { type: 'bearer' }).expect(200, HOME);
  });

  test('answers HEAD, and refuses a method that writes', async () => {
    const { url, get } = await start();
    await request(url).head('/app.css').set('Host', 'demo.safenet').expect(200).expect('Content-Length', '10');
    await request(url).delete('/app.css').set('Host', 'demo.safenet').expect(405).expect('Allow', 'GET, HEAD');
    await get('/app.css').expect(200, '0123456789');
  });

  test('is revalidated by ETag or by date, until the file changes', async () => {
    const { files, get } = await start();
    const { headers } = await get('/app.css').expect('Last-Modified', START).expect('Cache-Control', 'no-cache');
    await get('/app.css').set('If-None-Match', headers.etag!).expect(304);
    await get('/app.css').set('If-Modified-Since', START).expect(304);
    await get('/app.css').set('If-Modified-Since', 'Tue, 20 Dec 2016 23:59:59 GMT').expect(200);
    await files.remove('file', 'site/app.css').expect(200);
    await files.fill({ 'site/app.css': 'new' });
    await get('/app.css').set({ 'If-None-Match': headers.etag, 'If-Modified-Since': START }).expect(200, 'new');
  });

  test('has standard ranges, even under legacyRanges', async () => {
    const { get } = await start({ legacyRanges: true });
    await get('/app.css').set('Range', 'bytes=2-4').expect('Content-Range', 'bytes 2-4/10').expect(206, '234');
    await get('/app.css').set({ Range: 'bytes=2-4', 'If-Range': '"stale"' }).expect(200, '0123456789');
    await get('/app.css').set('Range', 'lines=2-4').expect(200, '0123456789');
    await get('/app.css').set('Range', 'bytes=10-').expect('Content-Range', 'bytes */10').expect(416);
  });

  test.each([
    ['in plain UTF-8', 'utf-8', Buffer.from('<p>café')],
    ['with a meta charset', 'windows-1252', Buffer.from('<meta charset="Windows-1252"><p>café', 'latin1')],
    [
      'with a meta http-equiv',
      'shift_jis',
      Buffer.from('<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS">'),
    ],
    [
      'whose declarations are commented out or impossible',
      'utf-8',
      Buffer.from('<!-- <meta charset=koi8-r> --><meta charset=utf-16>'),
    ],
    ['with a little-endian byte-order mark', 'utf-16le', Buffer.from('\ufeff<p>café', 'utf16le')],
    ['with a big-endian byte-order mark', 'utf-16be', Buffer.from('\ufeff<p>café', 'utf16le').swap16()],
  ])('names the character set of a page %s', async (_what, charset, page) => {
    const { files, get } = await start();
    await files.write('site/page.html', page).expect(200);
    await get('/page.html')
      .responseType('blob')
      .expect('Content-Type', `text/html; charset=${charset}`)
      .expect(200, page);
  });

  test.each([
    ['absent.safenet', '/', 404, 'No one has registered the name &#34;absent&#34;'],
    ['shop.demo.safenet', '/', 404, 'has no service &#34;shop&#34;'],
    ['demo.safenet', '/%3Cscript%3E', 404, 'There is no file or directory /&#60;script&#62;'],
    ['demo.safenet', '/bare/', 404, '/bare/index.html'],
    ['demo.safenet', '/health', 404, '/health'],
    ['demo.safenet', '/_admin/sessions', 404, '/_admin'],
    ['demo.safenet', '/100%', 400, 'percent-encoded'],
    ['demo.safenet', '/private/index.html', 403, 'private'],
  ])('explains %s%s in a %i page', async (host, path, status, words) => {
    const { url, alice, files } = await start();
    await files.mkdir('site/private', { isPrivate: true }).expect(200);
    await files.fill({ 'site/private/index.html': 'secret' });
    const { text, type } = await visit(url, host, path).auth(alice.token!, { type: 'bearer' }).expect(status);
    expect(type).toBe('text/html');
    expect(text).toContain(words);
  });

  test.each(['/safe.js', '/client.js'])('has %s from the launcher, unless it has its own', async (path) => {
    const { anonymous, files, get } = await start();
    const { text } = await anonymous.get(path).expect('Content-Type', 'text/javascript; charset=utf-8');
    await get(`${path}?v=1`).expect(200, text);
    await files.fill({ [`site${path}`]: 'own' });
    await get(path).expect(200, 'own');
  });
});

describe('injectGlobals', () => {
  const SCRIPT = '<script src="//api.safenet/safe.js"></script>';

  test.each([
    '|',
    '|<p>No tags before me',
    '<!DOCTYPE html>|<header>Not the head</header>',
    '\ufeff<!-- <head> --> <!doctype html>\r\n<HTML data-arrow="->">\r\n<head lang=en>|<script>first()</script>',
  ])('puts the script at the bar in %j', async (page) => {
    const { files, get } = await start({ injectGlobals: true });
    await files.fill({ 'site/page.html': page.replace('|', '') });
    await get('/page.html')
      .responseType('blob')
      .expect(200, Buffer.from(page.replace('|', SCRIPT)));
  });

  test('loads it from under .localhost for a page that is there', async () => {
    const { url } = await start({ injectGlobals: true });
    const { text } = await visit(url, 'demo.safenet.localhost:9000');
    expect(text).toContain('<script src="//api.safenet.localhost:9000/safe.js">');
  });

  test('counts the script in ranges', async () => {
    const { get } = await start({ injectGlobals: true });
    const { text } = await get('/');
    const opens = text.indexOf(SCRIPT);
    const closes = text.indexOf(SCRIPT) + SCRIPT.length;
    const edges = [0, opens - 1, opens, closes - 1, closes, text.length - 1];
    for (const first of edges) {
      for (const last of edges.filter((edge) => edge >= first)) {
        await get('/')
          .set('Range', `bytes=${first}-${last}`)
          .expect(206, text.slice(first, last + 1));
      }
    }
  });

  test('leaves other files alone, and the same page on /dns and /nfs', async () => {
    const { anonymous, files, get } = await start({ injectGlobals: true });
    await get('/app.css').expect(200, '0123456789');
    await anonymous.get('/dns/www/demo/index.html').expect(200, HOME);
    expect(await files.text('site/index.html')).toBe(HOME);
  });
});
