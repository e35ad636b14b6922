import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { expect, onTestFinished, test, type TestContext, vi } from 'vitest';
import type { SessionInfo } from '../../src';
import { bind } from '../../src/http/sockets/listener';
import { chromiumPath } from '../support/chromium';
import { folderOf, visit } from '../support/files';
import { clientOf } from '../support/launcher';
import { browserScript, startOpen } from '../support/open';
import { openSite } from '../support/site-page';
import { COMMENTS, OWN_CLIENT } from './old-apps';

const LONG_TIMEOUT = { timeout: 30_000 };

/** Runs `open` with a real browser, and takes control of each window that it opens. */
async function openWindows(context: TestContext, args: string[], accounts: string[] = []) {
  const script = browserScript(
    `exec '${chromiumPath(context)}' --headless --no-sandbox --disable-gpu --remote-debugging-port=0 "$@"`,
  );
  const command = await startOpen([...args, '--browser', script, ...accounts.map((name) => `--as=${name}`)]);
  const ports = () =>
    readdirSync(command.temporary)
      .map((profile) => join(command.temporary, profile, 'DevToolsActivePort'))
      .flatMap((path) => (existsSync(path) ? (/^\d+(?=\n)/.exec(readFileSync(path, 'utf8')) ?? []) : []));
  await expect.poll(ports, LONG_TIMEOUT).toHaveLength(accounts.length || 1);
  const pages = await Promise.all(
    ports().map(async (port) => {
      const [window] = (await chromium.connectOverCDP(`http://127.0.0.1:${port}`)).contexts();
      return window!.pages()[0] ?? window!.waitForEvent('page');
    }),
  );
  return { ...command, pages };
}

async function openApp(context: TestContext, files: Record<string, string>, accounts?: string[], args: string[] = []) {
  const folder = folderOf(files);
  return { folder, ...(await openWindows(context, [`blog=${folder}`, ...args], accounts)) };
}

/** Authorises an app from a page, and returns the account of the session that the launcher at `url` made for it. */
async function accountThrough(page: Page, api: string, url: string) {
  const app = { name: 'a', id: randomUUID(), vendor: 'a', version: '1' };
  const request = { origin: api, body: JSON.stringify({ app, permissions: [] }) };
  await page.evaluate(
    ({ origin, body }) => fetch(`${origin}/auth`, { method: 'POST', body: new Blob([body]) }).then(String),
    request,
  );
  const sessions = (await clientOf(url).get('/_admin/sessions')).body as SessionInfo[];
  return sessions.find((session) => session.app.id === app.id)?.account;
}

const waitForText = (page: Page, text: string | RegExp) => page.getByText(text).waitFor();

test('two accounts use an app of October 2016 side by side, and only the owner can switch comments on', async (context) => {
  const files = { 'index.html': COMMENTS, 'own.html': OWN_CLIENT };
  const { url, pages, stop, temporary } = await openApp(context, files, ['alice', 'bob']);
  const windows = new Map<string | null, Page>();
  for (const page of pages) windows.set(await page.getByText(/^You /).textContent(), page);
  const alice = windows.get('You own blog')!;
  const bob = windows.get('You visit blog')!;
  expect([alice.url(), await bob.isVisible('#enable')]).toEqual(['http://blog.safenet/', false]);

  await alice.click('#enable');
  for (const [page, text] of [
    [alice, 'First!'],
    [bob, 'Café ☕'],
  ] as const) {
    if (page === bob) await page.reload();
    await page.getByLabel('Comment').fill(text);
    await page.getByText('Post', { exact: true }).click();
    await waitForText(page, text);
  }
  expect(await bob.locator('li').allTextContents()).toEqual(['First!', 'Café ☕']);
  const sessions = (await clientOf(url).get('/_admin/sessions')).body as { account: string }[];
  expect(sessions.map(({ account }) => account).sort(), 'a reload keeps the token').toEqual(['alice', 'bob']);

  for (const page of pages) await page.goto('http://blog.safenet/own.html');
  expect([await alice.textContent('output'), await bob.textContent('output')]).toEqual(['["blog"]', '[]']);

  expect(await stop()).toBe(0);
  expect(readdirSync(temporary)).toEqual([]);
  await expect.poll(() => pages.map((page) => page.isClosed()), LONG_TIMEOUT).toEqual([true, true]);
});

test('a page reloads itself once for each change and after a reset, even from an error page', async (context) => {
  const html = `<script>sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1</script>
    <h1></h1><script src="title.js"></script>`;
  const titled = (text: string) => `document.querySelector('h1').textContent = '${text}, load ' + sessionStorage.loads`;
  const { url, folder, pages } = await openApp(context, { 'index.html': html, 'title.js': titled('One') });
  const page = pages[0]!;
  await waitForText(page, 'One, load 1');
  writeFileSync(join(folder, '.swap'), 'not published');
  writeFileSync(join(folder, 'title.js'), titled('Two'));
  await waitForText(page, 'Two, load 2');
  rmSync(join(folder, 'index.html'));
  await waitForText(page, '404 Not Found');
  writeFileSync(join(folder, 'index.html'), html);
  await waitForText(page, 'Two, load 3');
  await clientOf(url).post('/_admin/reset').expect(200);
  await waitForText(page, 'Two, load 4');
  expect(await page.locator('script').count(), "the page's own two, and the globals").toBe(3);
});

test('scripts go into windows and frames, never into fetched HTML, and the cache keeps the two apart', async (context) => {
  const files = { 'index.html': '<h1>Home</h1>', 'row.html': '<p>A row</p>' };
  const { page, originOf } = await openSite(context, 'through the proxy script', files, { injectGlobals: true });
  const fetched = (init: object) => page.evaluate(async (options) => (await fetch('row.html', options)).text(), init);
  expect(await page.evaluate('isSecureContext')).toBe(false);
  for (let round = 0; round < 2; round++) {
    for (const init of [
      {},
      { cache: 'force-cache', referrerPolicy: 'no-referrer' },
      { headers: { accept: 'text/html' } },
    ] as const) {
      expect(await fetched(init)).toBe(files['row.html']);
    }
    await page.goto(`${originOf('demo')}/row.html`);
    expect(await page.evaluate('typeof safeAuth')).toBe('object');
  }
  await page.setContent('<iframe src="row.html"></iframe>');
  expect(await page.frames()[1]!.evaluate('typeof safeAuth')).toBe('object');
});

test('a window is a secure context, and keeps its account by every way to the launcher', async (context) => {
  const other = `--site=shop.other=${folderOf({ 'index.html': '<h1>Shop</h1>' })}`;
  const { url, pages } = await openApp(context, { 'index.html': '<h1>Blog</h1>' }, ['alice'], [other]);
  const page = pages[0]!;
  const { port } = new URL(url);
  for (const site of ['blog.safenet', 'www.blog.safenet', 'shop.other.safenet', `blog.safenet.localhost:${port}`]) {
    await page.goto(`http://${site}/`);
    expect(await page.evaluate('[typeof crypto.subtle, typeof navigator.mediaDevices]')).toEqual(['object', 'object']);
    for (const api of ['api.safenet', `api.safenet.localhost:${port}`, `localhost:${port}`, `127.0.0.1:${port}`]) {
      expect(await accountThrough(page, `http://${api}`, url), `${site} by ${api}`).toBe('alice');
    }
  }
});

test("open URL shows a dev server's page in a window for each account, and publishes nothing", async (context) => {
  const devServer = createServer((_request, response) =>
    response.setHeader('content-type', 'text/html').end('<h1>Dev</h1>'),
  );
  onTestFinished(() => void devServer.close());
  const page = `http://127.0.0.1:${await bind(devServer, 0, '127.0.0.1')}/app?a=b`;
  const { url, pages } = await openWindows(context, [page], ['alice', 'bob']);
  const accounts = [];
  for (const window of pages) {
    await waitForText(window, 'Dev');
    expect(window.url()).toBe(page);
    accounts.push(
      [await accountThrough(window, url, url), await accountThrough(window, 'http://api.safenet', url)].join(),
    );
  }
  expect(accounts.sort()).toEqual(['alice,alice', 'bob,bob']);
  await clientOf(url).get('/_admin/sites').expect(200, []);
});

test("a page reloads under its own strict policy, but not for an editor's temporary files", async (context) => {
  const html = (text: string) =>
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'"><h1>${text}</h1>`;
  const { url, folder, pages } = await openApp(context, { 'index.html': html('One') });
  const page = pages[0]!;
  await waitForText(page, 'One');
  const served = async () => (await visit(url, 'blog.safenet')).text;
  const before = await served();
  for (const name of ['#index.html#', 'index.html~', 'index.html.tmp']) writeFileSync(join(folder, name), 'Draft');
  await vi.waitFor(() => visit(url, 'blog.safenet', '/index.html.tmp').expect(200), LONG_TIMEOUT);
  expect(await served(), 'the revision that a page waits on').toBe(before);
  for (const text of ['Two', 'Three']) {
    writeFileSync(join(folder, 'index.html'), html(text));
    await waitForText(page, text);
  }
});
