import { describe, expect, test } from 'vitest';
import { openPage } from '../support/chromium';
import { folderOf } from '../support/files';
import { startLauncher } from '../support/launcher';
import { openSite, WAYS } from '../support/site-page';

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"/>';
const FILES = { 'index.html': '<h1>Home</h1>', 'note.txt': 'note', 'logo.svg': LOGO };

const TEXTS = {
  'http://api.safenet/health': 'OK',
  'http://localhost:8100/0.5/health': 'OK',
  '//127.0.0.1:8100/health': 'OK',
  'http://twin.safenet/note.txt?a=b': 'note',
  'safe://twin/note.txt': 'note',
  'SAFE://www.Twin.safenet/note.txt#top': 'note',
};

/** Runs in the page, and reads each URL in every way that a script can. */
const readEach = (urls: string[]) =>
  Promise.all(
    urls.map(async (url) => {
      const request = new XMLHttpRequest();
      request.open('GET', url);
      request.send();
      await new Promise((resolve) => (request.onloadend = resolve));
      const fetched = [url, new URL(url, location.href), new Request(url)].map(async (each) =>
        (await fetch(each)).text(),
      );
      return [request.responseText, ...(await Promise.all(fetched))];
    }),
  );

const EACH_TEXT = Object.values(TEXTS).map((text) => [text, text, text, text]);

describe.each(WAYS)('%s', (way) => {
  test('fetch and XMLHttpRequest reach this launcher by each of the old addresses', async (context) => {
    const { page, problems, launcher } = await openSite(context, way, FILES, { injectGlobals: true });
    expect(await page.evaluate(readEach, Object.keys(TEXTS))).toEqual(EACH_TEXT);
    const stored = await page.evaluate(
      async (token) => {
        const url = 'http://localhost:8100/nfs/file/app/bytes';
        const headers = { Authorization: `Bearer ${token}` };
        await fetch(new Request(url, { method: 'PUT', body: new Uint8Array([0, 255]) }), { method: 'POST', headers });
        return [...new Uint8Array(await (await fetch(url, { headers })).arrayBuffer())];
      },
      await launcher.authorise(),
    );
    expect([stored, problems]).toEqual([[0, 255], []]);
  });

  test('EventSource reaches this launcher by each of the old addresses', async (context) => {
    const { page, problems } = await openSite(context, way, FILES, { injectGlobals: true });
    const states = await page.evaluate(
      (origins) =>
        Promise.all(
          origins.map(async (origin) => {
            const source = new EventSource(`${origin}/v1/watch?url=/v1/structured-data/none`);
            const { data } = await new Promise<MessageEvent<string>>((resolve) => (source.onmessage = resolve));
            source.close();
            return [JSON.parse(data).state, source instanceof EventSource && source.readyState === EventSource.CLOSED];
          }),
        ),
      ['http://api.safenet', 'http://localhost:8100/0.6'],
    );
    expect(states).toEqual(Array(2).fill(['absent', true]));
    expect(problems).toEqual([]);
  });

  test('safe:// works in markup, in what a script sets, and in links', async (context) => {
    const index = `<!doctype html><link rel="stylesheet" href="safe://twin/look.css">
      <script src="safe://twin/first.js"></script><script>document.title += ' second'</script>
      <script>document.write('<script defer src="safe://twin/third.js"><\\/script>')</script>
      <img src="safe://twin/logo.svg"><iframe src="safe://twin/home.html"></iframe><div></div>
      <a href="safe://twin/home.html?a=1#b"><b>Twin</b></a>`;
    const files = { ...FILES, 'index.html': index, 'home.html': '<h1>Home</h1>' };
    const more = {
      'first.js': 'document.title = "first"',
      'third.js': 'document.title += " third"',
      'look.css': 'b { color: rgb(1, 2, 3) }',
    };
    const { page, originOf } = await openSite(context, way, { ...files, ...more }, { injectGlobals: true });
    expect(await page.title()).toBe('first second third');
    expect(await page.frameLocator('iframe').locator('h1').textContent()).toBe('Home');
    await expect.poll(() => page.locator('b').evaluate((b) => getComputedStyle(b).color)).toBe('rgb(1, 2, 3)');
    const widths = await page.evaluate(async () => {
      const byProperty = new Image();
      const byAttribute = new Image();
      byProperty.src = 'safe://twin/logo.svg?1';
      byAttribute.setAttribute('src', 'safe://twin/logo.svg?2');
      document.querySelector('div')!.innerHTML = '<p><img src="safe://twin/logo.svg?3"></p>';
      await new Promise(requestAnimationFrame);
      const images = [...document.images, byProperty, byAttribute];
      return Promise.all(images.map((image) => image.decode().then(() => image.naturalWidth)));
    });
    expect(widths).toEqual([40, 40, 40, 40]);
    expect(await page.evaluate(() => new Audio('safe://twin/a.ogg').src)).toBe(`${originOf('twin')}/a.ogg`);
    expect(await page.getAttribute('a', 'href'), 'until it is used').toBe('safe://twin/home.html?a=1#b');
    await page.click('b');
    await page.waitForURL(`${originOf('twin')}/home.html?a=1#b`);
  });
});

test.for(['localhost', 'launcher.localhost'])(
  'a page on another server reaches the launcher at %s and its sites, and its own server as before',
  async (host, context) => {
    const { url } = await startLauncher({ site: { twin: folderOf(FILES) } });
    const other = await startLauncher();
    const { page } = await openPage(context);
    await page.goto(`${other.url}/health`);
    const script = `<script src="${url.replace('localhost', host)}/safe.js"></script>`;
    await page.setContent(script + script);
    expect(await page.evaluate(readEach, Object.keys(TEXTS))).toEqual(EACH_TEXT);
    const [home, own] = await page.evaluate(readEach, ['safe://twin', `${other.url}/pac-file`]);
    expect([home![0], own![0]]).toEqual(['<h1>Home</h1>', expect.stringContaining(new URL(other.url).host)]);
  },
);

test("a page's own globals may have the names of the browser's", async (context) => {
  const index = `<!doctype html><script>
    var URL = 'http://api.safenet/', Request = {}, Response = {}, Blob = 1, TextEncoder = 1, HTMLLinkElement = 1;
    function Element() {}
    var browserFetch = fetch;
    fetch = () => 'mine';
  </script><img src="safe://twin/logo.svg">`;
  const { page, launcher } = await openSite(
    context,
    'under .localhost',
    { ...FILES, 'index.html': index },
    { injectGlobals: true },
  );
  const token = JSON.stringify(await launcher.authorise());
  const seen = await page.evaluate(`(async () => {
    const { handleId } = await safeStructuredData.create(${token}, 'name', 500, new Uint8Array([65]));
    await document.images[0].decode();
    return [String(await safeStructuredData.readData(${token}, handleId)), await (await browserFetch(URL + 'health')).text()];
  })()`);
  expect(seen).toEqual(['A', 'OK']);
});
