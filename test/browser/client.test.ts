import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, type Page } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import type * as clientModule from '../../src/client';
import { browserOptions, openPage } from '../support/chromium';
import { startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';

/** What the test's page puts in its window. */
declare const { alice, seen, served }: { alice: clientModule.Client; seen: unknown[]; served: typeof clientModule };

const pageThatLoads = (script: string) => `<!doctype html><script type="module">
  import * as served from '${script}';
  const alice = await served.connect({ account: 'alice', app: { id: 'notes', vendor: 'me' } });
  Object.assign(window, { served, alice, seen: [] });
  document.title = 'Ready';
</script>`;

function siteWithPage() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), pageThatLoads('/client.js'));
  return { notes: folder };
}

async function open(page: Page, address: string) {
  await page.goto(address);
  await page.waitForFunction(() => document.title === 'Ready');
}

const localAddress = (url: string) => `http://notes.safenet.localhost:${new URL(url).port}/`;

test('/client.js is under 10 kB when gzipped', async () => {
  const { anonymous } = await startLauncher();
  expect(gzipSync((await anonymous.get('/client.js').expect(200)).text).length).toBeLessThan(10_000);
});

test.for([
  ['through the proxy script', () => 'http://notes.safenet/'],
  ['under .localhost', localAddress],
] as const)('on a site %s, the client calls its launcher as that site', async ([, addressOf], context) => {
  const { url } = await startLauncher({ site: siteWithPage() });
  const { page, problems } = await openPage(context, { proxy: url });
  await open(page, addressOf(url));

  const result = await page.evaluate(async () => {
    const photo = alice.structured('photo', { format: 'bytes' });
    await photo.create(new Uint8Array(200_000).fill(255), { encryption: 'SYMMETRIC' });
    await alice.directory('notes').create();
    await alice.file('notes/é.txt', { format: 'text' }).write('café', { metadata: 'ü' });
    const bytes = (await photo.get())!.value;
    return [alice.identity.site, bytes.length, bytes[7], await alice.file('notes/é.txt', { format: 'text' }).read()];
  });

  expect(result).toEqual(['notes.safenet', 200_000, 255, 'café']);
  expect(problems).toEqual([]);
});

test('on a page from elsewhere, the client calls the launcher that served it', async (context) => {
  const { url, launcher } = await startLauncher();
  const { page } = await openPage(context);
  // This one stands in for any other web server.
  const other = await startLauncher();
  await page.goto(`${other.url}/health`);
  await page.setContent(pageThatLoads(`${url}/client.js`));
  await page.waitForFunction(() => document.title === 'Ready');
  expect(await launcher.apps()).toMatchObject([{ account: 'alice', site: null }]);
});

test('in a browser, lost replies double nothing, and racing updates all count', async (context) => {
  const { url, launcher } = await startLauncher({ site: siteWithPage() });
  const { page } = await openPage(context);
  await open(page, localAddress(url));
  launcher.addFault({ method: 'PUT', drop: 'after', times: 3 });
  launcher.addFault({ method: 'POST', path: '/v1/appendable-data', drop: 'after', times: 3 });

  const result = await page.evaluate(async () => {
    await Promise.all([alice.structured('count').create(0), alice.appendable('list').create()]);
    await alice.appendable('list').append('once');
    const rivals = await Promise.all(
      Array.from({ length: 10 }, () => served.connect({ account: 'alice', app: { id: 'notes', vendor: 'me' } })),
    );
    await Promise.all(rivals.map((rival) => rival.structured<number>('count').update((now) => now + 1)));
    return [(await alice.structured('count').get())?.value, (await alice.appendable('list').items()).length];
  });

  expect(result).toEqual([10, 1]);
  expect(launcher.faults()).toEqual([]);
});

test('in a browser, twenty subscriptions leave connections free, and outlast a restart and a reset', async (context) => {
  const options = { site: siteWithPage(), data: scratchFolder() };
  const { url, launcher } = await startLauncher(options);
  const { page } = await openPage(context);
  await open(page, localAddress(url));
  const expectSeen = (value: unknown) =>
    expect.poll(() => page.evaluate(() => seen), { timeout: 20_000 }).toEqual(Array(20).fill(value));
  const setAll = (value: string) =>
    page.evaluate((value) => Promise.all(seen.map((_, index) => alice.structured(`n${index}`).set(value))), value);
  await page.evaluate(() => {
    for (let index = 0; index < 20; index++)
      alice.structured(`n${index}`).subscribe((now) => (seen[index] = now?.value ?? null));
  });
  await expectSeen(null);
  await setAll('first');
  await expectSeen('first');

  await launcher.close();
  const next = await startLauncher({ ...options, port: Number(new URL(url).port) });
  await setAll('second');
  await expectSeen('second');

  await next.launcher.reset();
  await expectSeen(null);
  await setAll('third');
  await expectSeen('third');
});

test('pages that are kept for the Back button hold no connection, and catch up when they return', async (context) => {
  const { url, launcher } = await startLauncher({ site: siteWithPage() });
  const browser = await chromium.launch({
    ...browserOptions(context),
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  for (let visit = 1; visit <= 7; visit++) {
    await open(page, `${localAddress(url)}?${visit}`);
    await page.evaluate(() => void alice.structured('note').subscribe((now) => (document.title = String(now?.value))));
    await expect.poll(() => launcher.requests({ path: '/v1/watch' }), { timeout: 10_000 }).toHaveLength(visit);
  }
  await page.evaluate(() => alice.structured('note').create('Changed'));

  await page.goBack({ waitUntil: 'commit' });

  // Only the page that was kept has a subscription: one that is loaded afresh has none.
  const devTools = await page.context().newCDPSession(page);
  const readTitle = async () =>
    (await devTools.send('Runtime.evaluate', { expression: 'location.search + document.title' })).result.value;
  await expect.poll(readTitle, { timeout: 10_000 }).toBe('?6Changed');
});
