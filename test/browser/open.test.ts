import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { expect, test, type TestContext } from 'vitest';
import { chromiumPath } from '../support/chromium';
import { folderOf } from '../support/files';
import { clientOf } from '../support/launcher';
import { browserScript, startOpen } from '../support/open';
import { COMMENTS, OWN_CLIENT } from './old-apps';

const LONG_TIMEOUT = { timeout: 30_000 };

/** Runs `open` with a real browser, and takes control of each window that it opens. */
async function openApp(context: TestContext, files: Record<string, string>, accounts: string[] = []) {
  const script = browserScript(
    `exec '${chromiumPath(context)}' --headless --no-sandbox --disable-gpu --remote-debugging-port=0 "$@"`,
  );
  const folder = folderOf(files);
  const command = await startOpen([`blog=${folder}`, '--browser', script, ...accounts.map((name) => `--as=${name}`)]);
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
  return { ...command, folder, pages };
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
