import { exec } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { askAndWait, NOTES_APP, snapshotOf } from '../support/admin';
import { eventually, openConsole, textOf } from '../support/console';
import { clientOf, refused } from '../support/launcher';
import { openApi } from '../support/openapi';
import { scratchFolder } from '../support/scratch';

const HTML = '<img src=x onerror="document.title=1"><b>bold</b>';

function siteFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), '<h1>A hosted page</h1>');
  return folder;
}

test('an app on a site asks, and the user allows, denies and revokes', async (context) => {
  const { page, section, button, url, problems } = await openConsole(context, { site: { hello: siteFolder() } });
  await page.getByLabel('Mode').selectOption('Ask me');
  await page.getByLabel('Account to switch to').fill('alice');
  await button('Switch').click();
  await textOf(section('Approvals')).toMatch(/waits for you.*Current account alice/s);

  const opening = page.context().waitForEvent('page');
  await page.getByRole('link', { name: 'hello.safenet' }).click();
  const site = await opening;
  await site.getByText('A hosted page').waitFor();
  const ask = () =>
    site.evaluate(
      async ([api, app]) => {
        const body = JSON.stringify({ app, permissions: ['LOW_LEVEL_API'] });
        const reply = await fetch(`${api}/auth`, {
          method: 'POST',
          headers: { 'content-type': 'application/json' },
          body,
        });
        return { status: reply.status, text: await reply.text() };
      },
      [url, NOTES_APP] as const,
    );

  const allowed = ask();
  await textOf(section('Waiting for approval')).toMatch(
    /Notes.*Example.*http:\/\/hello\.safenet\.localhost.*alice.*LOW_LEVEL_API/s,
  );
  await eventually(() => page.title()).toMatch(/^\(1\)/);
  await button('Allow').click();
  const app = clientOf(url, JSON.parse((await allowed).text).token);
  await app.get('/sign-key').expect(200);
  await textOf(section('Sessions')).toMatch(/Notes.*alice.*1 signKey.*60 min/s);

  await button('Revoke').click();
  await textOf(section('Sessions')).toContain('No app has a token');
  await app.get('/auth').expect(refused(401, 400));
  expect(problems).toEqual([]);

  const denied = ask();
  await button('Deny').press('Enter');
  expect(await denied).toEqual({ status: 401, text: 'Unauthorised' });
});

test("an app's name, an account, a path, a key and content that are made of HTML appear as text", async (context) => {
  const { page, section, visit, link, button, as, launcher, anonymous, problems } = await openConsole(context, {
    approve: 'manual',
  });
  const app = { name: HTML, id: HTML, vendor: HTML, version: HTML };
  const client = await as(HTML, { app });
  await client
    .put(`/v1/structured-data/${encodeURIComponent(HTML)}`)
    .query({ namespace: HTML })
    .send(HTML)
    .expect(201);
  await client
    .post(`/nfs/file/drive/${encodeURIComponent(HTML.replace('/', ''))}`)
    .set('Metadata', HTML)
    .send(HTML)
    .expect(200);
  await client.put('/v1/mutable-data/a').expect(201);
  await client
    .put(`/v1/mutable-data/a/entries/${encodeURIComponent(HTML)}`)
    .send(HTML)
    .expect(201);
  await client.get(`/v1/mutable-data/${encodeURIComponent(HTML)}`).expect(404);
  // Passing the path in an options object avoids the encoding that a URL would get.
  await new Promise((resolve) =>
    get({ host: '127.0.0.1', port: new URL(page.url()).port, path: '/<b>path</b>' }, (reply) =>
      reply.resume().on('end', resolve),
    ),
  );
  await launcher.setCurrentAccount(HTML);
  launcher.addFault({ path: `/${HTML}`, drop: 'before' });
  await askAndWait(launcher, anonymous, { Origin: HTML }, app);

  async function expectText(name: string, text = HTML) {
    await textOf(section(name)).toContain(text);
    expect(await page.locator('img, b').count()).toBe(0);
  }
  await expectText('Waiting for approval');
  for (const name of ['Approvals', 'Sessions', 'Faults', 'Files', 'Records', 'Requests']) {
    await visit(name);
    await expectText(name);
  }
  await expectText('Requests', 'GET /<b>path</b>');
  await visit('Files');
  await link(`Drive of ${HTML}`).click();
  await link(HTML.replace('/', '')).click();
  await expectText(HTML.replace('/', ''), `Metadata: ${HTML}`);
  for (const [name, part] of [
    [HTML, 'Content'],
    ['a', 'Entries'],
  ] as const) {
    await visit('Records');
    await link(name).click();
    await expectText(part);
  }
  await button(`Edit… the entry ${HTML}`).click();
  await eventually(() => page.getByRole('dialog').getByLabel('Content').inputValue()).toBe(HTML);
  expect(problems).toEqual([]);
});

test('the journal is filtered by app, account, text and failure, with the detail of each error and a plot', async (context) => {
  const { page, section, visit, field, button, as, anonymous } = await openConsole(context);
  const notes = await as('alice', { app: NOTES_APP });
  for (let count = 0; count < 50; count++) await anonymous.get('/health');
  await notes.get('/auth');
  const { detail } = (await notes.get('/nfs/file/app/none')).body;
  await visit('Requests');
  const rows = section('Requests').locator('tbody tr');
  await page.getByRole('img', { name: 'Plot of 52 requests, 1 failed' }).waitFor();
  expect(await page.locator('.plot .failed:not([height="0"])').count()).toBe(1);
  await button('Show more (2 left)').click();
  await eventually(() => rows.count()).toBe(52);
  await field('Search requests').fill('get /health');
  await eventually(() => rows.count()).toBe(50);
  await field('Search requests').fill('');
  await field('App').selectOption('notes');
  await field('Account').selectOption('alice');
  await eventually(() => rows.count()).toBe(2);
  await field('Outcome').selectOption('Failures only');
  await eventually(() => rows.allInnerTexts()).toEqual([expect.stringContaining(detail)]);
});

test('live updates leave the focus, and what is typed, where they are', async (context) => {
  const { page, section, button, as, launcher } = await openConsole(context);
  await as('mia');
  await page.getByLabel('Account to switch to').pressSequentially('car');
  await launcher.setCurrentAccount('bob');
  await textOf(section('Approvals')).toContain('Current account bob');
  await page.keyboard.type('ol');
  expect(await page.getByLabel('Account to switch to').inputValue()).toBe('carol');

  await button('Revoke').focus();
  await Promise.all([as('alice'), as('zoe'), launcher.advanceClock(600)]);
  await textOf(section('Sessions')).toMatch(/alice.*mia.*50 min.*zoe/s);
  await page.keyboard.press('Enter');
  await eventually(async () => (await launcher.sessions()).map(({ account }) => account).sort()).toEqual([
    'alice',
    'zoe',
  ]);
  expect(await page.getByLabel('Account to switch to').inputValue()).toBe('carol');
});

test('faults are added and cleared, and a bad one is explained', async (context) => {
  const { page, section, visit, button, launcher } = await openConsole(context);
  await visit('Faults');
  await page.getByLabel('Path prefix').fill('nfs');
  await page.getByLabel('Effect').selectOption('-24 LowBalance');
  await page.getByLabel('Times').fill('2');
  await button('Add fault').click();
  await textOf(page.getByRole('alert')).toContain('path must start with "/"');
  await page.getByLabel('Path prefix').fill('/nfs');
  await button('Add fault').click();
  await textOf(section('Faults').getByRole('table')).toContain('-24 LowBalance');
  await page.getByLabel('Effect').selectOption('Drop the reply');
  await button('Add fault').click();
  await eventually(() => launcher.faults()).toEqual([
    { path: '/nfs', times: 2, errorCode: -24 },
    { path: '/nfs', times: 2, drop: 'after' },
  ]);
  await button('Clear faults').click();
  await eventually(() => launcher.faults()).toEqual([]);
});

test('beyond loopback the page asks for the token, and with it downloads, resets and uploads', async (context) => {
  const { page, section, visit, link, button, choose, download, launcher, origin } = await openConsole(context, {
    host: '0.0.0.0',
    adminToken: 'sesame',
  });
  await clientOf(origin.replace('localhost', '127.0.0.1'), await launcher.authorise())
    .put('/v1/structured-data/a')
    .send('kept')
    .expect(201);
  const unlock = async (token: string) => {
    await page.getByLabel('Admin token').fill(token);
    await page.keyboard.press('Enter');
  };
  await unlock('wrong');
  await page.getByText('That is not the admin token').waitFor();
  expect(await page.getByRole('table').count()).toBe(0);
  await unlock('sesame');
  await link('a').click();
  expect(String(await download(link('Download')))).toBe('kept');
  await visit('Store');
  await page.reload();

  const snapshot = await download(button('Download snapshot'));
  expect(snapshot).toEqual(await snapshotOf(launcher));

  await button('Reset…').click();
  await button('Cancel').click();
  await button('Reset…').click();
  expect((await launcher.records()).records).toHaveLength(1);
  await button('Erase everything').click();
  await textOf(section('Store')).toContain('was reset');
  expect((await launcher.records()).records).toEqual([]);

  const upload = async (bytes: Buffer) => {
    await choose(button('Upload snapshot…'), 'saved.snapshot', bytes);
    await button('Replace the store').click();
  };
  await upload(snapshot.subarray(0, -1));
  await textOf(page.getByRole('alert')).toContain('cut short');
  await upload(snapshot);
  await textOf(section('Store')).toContain('Loaded saved.snapshot');
  expect((await launcher.records()).records).toHaveLength(1);
});

test("an empty console's advice works as it is written, and then makes way", async (context) => {
  const { section } = await openConsole(context);
  const welcome = section('Try this first');
  await welcome.waitFor();
  const [ask, store] = await welcome.locator('pre').allInnerTexts();
  const run = (command: string) => promisify(exec)(command, { env: { PATH: process.env.PATH } });
  const { token } = JSON.parse((await run(ask!)).stdout);
  await run(store!.replace('TOKEN', token));
  await textOf(section('Latest changes')).toContain('greeting');
  expect(await welcome.count()).toBe(0);
});

test('the reference has every route, the page fits a phone in the dark, and nothing comes from outside', async (context) => {
  const { page, section, visit, link, as, origin, launcher, problems } = await openConsole(context);
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.setViewportSize({ width: 320, height: 640 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  const long = 'x'.repeat(250);
  await (await as(long, { app: { name: long } })).put(`/v1/structured-data/${long}`).send(long).expect(201);
  const width = () => page.evaluate(() => document.documentElement.scrollWidth);
  for (const name of ['Overview', 'Files', 'Requests', 'Sessions', 'Records']) {
    await visit(name);
    await textOf(page.getByRole('main')).toContain(long);
    expect([name, await width()]).toEqual([name, 320]);
  }
  await link(long).click();
  await textOf(section('Content')).toContain(long);
  expect(await width()).toBe(320);
  expect(requested.filter((url) => url.includes('reference'))).toEqual([]);

  await visit('Reference');
  const operations = page.locator('.operation');
  await eventually(() => operations.count()).toBe(Object.values(openApi.paths).flatMap(Object.keys).length);
  await page.getByLabel('Search the routes').fill('post _admin/clock');
  await eventually(() => operations.count()).toBe(1);
  await operations.locator('summary').click();
  await textOf(operations).toMatch(/admin token.*\{ advanceSeconds: number \}.*\{ now: date-time \}/s);

  const layout = await page.evaluate(() => [
    document.documentElement.scrollWidth,
    getComputedStyle(document.body).backgroundColor,
  ]);
  expect(layout).toEqual([320, 'rgb(17, 20, 26)']);
  expect(requested.filter((url) => !url.startsWith(`${origin}/`))).toEqual([]);
  expect(problems).toEqual([]);

  await launcher.close();
  await page.getByText('The launcher does not answer').waitFor();
});
