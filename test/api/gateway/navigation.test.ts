import { expect, test } from 'vitest';
import { folderOf, visit } from '../../support/files';
import { startLauncher } from '../../support/launcher';

const BROWSER = { 'User-Agent': 'Mozilla/5.0' };
const NAVIGATION = { ...BROWSER, Accept: 'text/html,*/*;q=0.8', 'Upgrade-Insecure-Requests': '1' };
const FILES = { 'index.html': 'Home', '404.html': 'Lost', 'images/a.svg': '' };

test.each([
  ['a navigation', NAVIGATION, true],
  ['a frame of a secure origin', { ...BROWSER, 'Sec-Fetch-Dest': 'iframe' }, true],
  ['curl', { Accept: '*/*' }, true],
  ['a fetch', { ...BROWSER, Accept: '*/*' }, false],
  ['a fetch at a secure origin', { Accept: 'text/html', 'Sec-Fetch-Dest': 'empty' }, false],
  ["jQuery's load", { Accept: 'text/html, */*; q=0.01', 'X-Requested-With': 'XMLHttpRequest' }, false],
])('%s gets a page with scripts only if it would show the page', async (_client, headers, isInjected) => {
  const { url } = await startLauncher({ site: { demo: folderOf(FILES) }, injectGlobals: true });
  const prefix = isInjected ? '<script src="//api.safenet/safe.js"></script>' : '';
  const page = await visit(url, 'demo.safenet').set(headers).expect(200, `${prefix}Home`);
  expect(page.headers.vary).toBe('Sec-Fetch-Dest, Upgrade-Insecure-Requests');
  await visit(url, 'demo.safenet', '/absent').set(headers).expect(404, `${prefix}Lost`);
  const revalidation = { ...NAVIGATION, 'If-None-Match': page.headers.etag! };
  await visit(url, 'demo.safenet')
    .set(revalidation)
    .expect(isInjected ? 304 : 200);
});

test("with spa, a navigation to a path with no file gets the site's index, and nothing else does", async () => {
  const { url } = await startLauncher({ site: { demo: folderOf(FILES) }, spa: true });
  for (const path of ['/cards/7?tab=2', '/users/a.b', '/images/', '/index.html/more']) {
    await visit(url, 'demo.safenet', path).set(NAVIGATION).expect(200, 'Home');
    await visit(url, 'demo.safenet', path).set(BROWSER).set('Accept', 'text/html').expect(404, 'Lost');
    await visit(url, 'demo.safenet', path).expect(404, 'Lost');
  }
  await visit(url, 'demo.safenet', '/images/a.svg').set(NAVIGATION).expect('Content-Type', /svg/);
  await visit(url, 'other.safenet', '/cards/7').set(NAVIGATION).expect(404);
});
