import { describe, expect, test } from 'vitest';
import { filesOf, serviceBody } from '../support/files';
import { openSite, WAYS } from '../support/site-page';
import { startSpyServer } from '../support/spy-server';

const SITE = {
  'index.html': `<!doctype html>
    <link rel="stylesheet" href="look/site.css">
    <h1 style="font-style: italic">Café</h1>
    <img src="look/my%20logo.svg">
    <img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='7' height='7'/>">
    <a href="blog">Blog</a>
    <script>
      document.title = 'Inline script ran';
      const blob = new Blob(['document.title += ", and a blob"'], { type: 'text/javascript' });
      document.head.append(Object.assign(document.createElement('script'), { src: URL.createObjectURL(blob) }));
    </script>`,
  'look/site.css': 'h1 { color: rgb(1, 2, 3) }',
  'look/my logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"/>',
  'blog/index.html': '<h1></h1><script src="post.js"></script>',
  'blog/post.js': 'document.querySelector("h1").textContent = "First post ☕"',
};

describe.each(WAYS)('%s', (way) => {
  test('a folder renders with its style sheet, images, scripts and subfolder index', async (context) => {
    const { page, problems, originOf } = await openSite(context, way, SITE);
    const look = await page.locator('h1').evaluate((h1) => {
      const { color, fontStyle } = getComputedStyle(h1);
      return {
        text: h1.textContent,
        color,
        fontStyle,
        widths: [...document.images].map((image) => image.naturalWidth),
      };
    });
    expect(look).toEqual({ text: 'Café', color: 'rgb(1, 2, 3)', fontStyle: 'italic', widths: [40, 7] });
    expect(await page.title()).toBe('Inline script ran, and a blob');

    await page.click('a');
    await page.waitForURL(`${originOf('demo')}/blog/`);
    expect(await page.textContent('h1')).toBe('First post ☕');
    expect(problems).toEqual([]);

    await page.goto(`${originOf('demo')}/<b>absent`);
    expect(await page.locator('body').innerText()).toMatch(/404 Not Found\s+There is no file or directory \/<b>absent/);
  });

  test('a page reaches the launcher and other sites, and no other server', async (context) => {
    const { port, onConnection } = await startSpyServer();
    const { url, page, originOf } = await openSite(context, way, SITE);

    const outcomes = await page.evaluate(
      (urls) =>
        Promise.all(
          urls.map((each) =>
            fetch(each).then(
              ({ status }) => status,
              () => 'blocked',
            ),
          ),
        ),
      [`${originOf('api')}/health`, `${url}/health`, originOf('twin'), `http://127.0.0.1:${port}`],
    );
    expect(outcomes).toEqual([200, 200, 200, 'blocked']);
    expect(onConnection).not.toHaveBeenCalled();
  });
});

test("a stored page runs its script as a site, and never on the API's own host", async (context) => {
  const { url, as, page, originOf } = await openSite(context, 'under .localhost', SITE);
  const alice = await as('alice');
  await filesOf(alice).fill({
    site: null,
    'site/index.html': '<title>inert</title><script>document.title = "ran"</script>',
  });
  await alice.post('/dns').send(serviceBody('alice', 'site')).expect(200);
  await page.goto(originOf('alice'));
  expect(await page.title()).toBe('ran');
  await page.goto(`${url}/dns/www/alice/index.html`);
  expect(await page.title()).toBe('inert');
});
