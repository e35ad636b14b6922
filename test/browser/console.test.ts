import { exec } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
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
  await textOf(section('Approvals')).toMatch(/No app is waiting.*Current account alice/s);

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
  await textOf(section('Approvals')).toMatch(
    /Notes.*Example.*http:\/\/hello\.safenet\.localhost.*alice.*LOW_LEVEL_API/s,
  );
  expect(await page.title()).toMatch(/^\(1\)/);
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

test('the user browses each kind of record, and its data versions', async (context) => {
  const { page, section, button, as, launcher, problems } = await openConsole(context);
  const alice = await as('alice');
  const open = (kind: string) => section('Records').getByRole('row', { name: kind }).getByRole('button').click();
  const detail = section('Record detail');
  await alice.put('/v1/structured-data/a?typeTag=501').send('first draft').expect(201);
  await open('tag 501');
  await textOf(detail).toMatch(/0 \(live\).*of 100 KiB.*1 valid.*first draft/s);
  await alice.put('/v1/structured-data/a?typeTag=501').set('If-Match', '*').send('second draft').expect(200);
  await textOf(detail).toMatch(/of 0 to 1.*second draft/s);
  await page.getByLabel('Data version').fill('0');
  await textOf(detail).toContain('first draft');

  await alice.put('/v1/structured-data/b').set('Encryption', 'SYMMETRIC').send('secret').expect(201);
  await open('tag 500');
  await textOf(detail).toContain('Encrypted');

  await alice.put('/v1/appendable-data/c').send({}).expect(201);
  await alice.post('/v1/appendable-data/c').send('a comment').expect(201);
  await open('public-appendable');
  await textOf(detail).toMatch(/1 item.*a comment/s);

  await alice.put('/v1/mutable-data/d').expect(201);
  await alice
    .put('/v1/mutable-data/d/entries/icon')
    .send(Buffer.from([0, 1, 255]))
    .expect(201);
  await open('mutable');
  await textOf(detail).toMatch(/of 1 MiB.*icon.*00 01 ff.*Permissions.*managePermissions/s);
  await button('Close').click();
  expect(await detail.count()).toBe(0);

  for (let count = 0; count < 17; count++) await alice.post('/v1/structured-data').expect(201);
  await button('Next page').click();
  const last = (await launcher.records()).records[20]!;
  await eventually(() => section('Records').getByRole('table').getByRole('button').allInnerTexts()).toEqual([
    last.address,
  ]);
  expect(problems).toEqual([]);
});

test("an app's name, an account, a path, a key and content that are made of HTML appear as text", async (context) => {
  const { page, section, as, launcher, anonymous, problems } = await openConsole(context, { approve: 'manual' });
  const app = { name: HTML, id: HTML, vendor: HTML, version: HTML };
  const client = await as(HTML, { app });
  await client.put('/v1/structured-data/a').send(HTML).expect(201);
  await client.put('/v1/mutable-data/a').expect(201);
  await client
    .put(`/v1/mutable-data/a/entries/${encodeURIComponent(HTML)}`)
    .send(HTML)
    .expect(201);
  await client.get(`/v1/structured-data/${encodeURIComponent(HTML)}`).expect(404);
  // A path as an object escapes the encoding that a URL would get.
  await new Promise((resolve) =>
    get({ host: '127.0.0.1', port: new URL(page.url()).port, path: '/<b>path</b>' }, (reply) =>
      reply.resume().on('end', resolve),
    ),
  );
  await launcher.setCurrentAccount(HTML);
  launcher.addFault({ path: `/${HTML}`, drop: 'before' });
  await askAndWait(launcher, anonymous, { Origin: HTML }, app);

  await textOf(section('Approvals').getByRole('article')).toContain(HTML);
  for (const name of ['Sessions', 'Requests', 'Faults']) await textOf(section(name)).toContain(HTML);
  await textOf(section('Requests')).toContain('GET /<b>path</b>');
  for (const kind of ['structured', 'mutable']) {
    await section('Records').getByRole('row', { name: kind }).getByRole('button').click();
    await textOf(section('Record detail')).toMatch(new RegExp(`${kind}.*<img src=x`, 's'));
    expect(await page.locator('img, b').count()).toBe(0);
  }
  expect(problems).toEqual([]);
});

test('the journal is filtered by app and by failure, with the detail of each error and a plot', async (context) => {
  const { page, section, button, as, anonymous } = await openConsole(context);
  const notes = await as('alice', { app: NOTES_APP });
  for (let count = 0; count < 10; count++) await anonymous.get('/health');
  await notes.get('/auth');
  const { detail } = (await notes.get('/nfs/file/app/none')).body;
  const rows = section('Requests').locator('tbody tr');
  await page.getByRole('img', { name: 'Plot of 12 requests, 1 failed' }).waitFor();
  expect(await page.locator('.plot .failed:not([height="0"])').count()).toBe(1);
  await button('Show more (2 left)').click();
  await eventually(() => rows.count()).toBe(12);
  await section('Requests').getByRole('combobox').selectOption('Notes');
  await eventually(() => rows.count()).toBe(2);
  await page.getByLabel('Failures only').check();
  await eventually(() => rows.allInnerTexts()).toEqual([expect.stringContaining(detail)]);
});

test('live updates leave the focus, and what is typed, where they are', async (context) => {
  const { page, section, button, as, launcher } = await openConsole(context);
  await as('mia');
  await page.getByLabel('Path prefix').fill('/half');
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
  expect(await page.getByLabel('Path prefix').inputValue()).toBe('/half');
});

test('faults are added and cleared, and a bad one is explained', async (context) => {
  const { page, section, button, launcher } = await openConsole(context);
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
  const { page, section, button, launcher, origin } = await openConsole(context, {
    host: '0.0.0.0',
    adminToken: 'sesame',
  });
  await clientOf(origin.replace('localhost', '127.0.0.1'), await launcher.authorise())
    .put('/v1/structured-data/a')
    .expect(201);
  const unlock = async (token: string) => {
    await page.getByLabel('Admin token').fill(token);
    await page.keyboard.press('Enter');
  };
  await unlock('wrong');
  await page.getByText('That is not the admin token').waitFor();
  expect(await section('Records').count()).toBe(0);
  await unlock('sesame');
  await textOf(section('Records')).toContain('structured');
  await page.reload();

  const downloading = page.waitForEvent('download');
  await button('Download snapshot').click();
  const snapshot = await buffer(await (await downloading).createReadStream());
  expect(snapshot).toEqual(await snapshotOf(launcher));

  await button('Reset…').click();
  await button('Cancel').click();
  await button('Reset…').click();
  expect((await launcher.records()).records).toHaveLength(1);
  await button('Erase everything').click();
  await textOf(section('Records')).toContain('No record is stored');

  const upload = async (bytes: Buffer) => {
    const choosing = page.waitForEvent('filechooser');
    await button('Upload snapshot…').click();
    await (await choosing).setFiles({ name: 'saved.snapshot', mimeType: 'application/octet-stream', buffer: bytes });
    await button('Replace the store').click();
  };
  await upload(snapshot.subarray(0, -1));
  await textOf(page.getByRole('alert')).toContain('cut short');
  await upload(snapshot);
  await textOf(section('Store')).toContain('Loaded saved.snapshot');
  expect(await page.getByLabel('Snapshot transfer').getAttribute('value')).toBe('1');
  await textOf(section('Records')).toContain('structured');
});

test("an empty console's advice works as it is written, and then makes way", async (context) => {
  const { section } = await openConsole(context);
  const welcome = section('Try this first');
  await welcome.waitFor();
  const [ask, store] = await welcome.locator('pre').allInnerTexts();
  const run = (command: string) => promisify(exec)(command, { env: { PATH: process.env.PATH } });
  const { token } = JSON.parse((await run(ask!)).stdout);
  await run(store!.replace('TOKEN', token));
  await textOf(section('Records')).toContain('structured');
  expect(await welcome.count()).toBe(0);
});

test('the reference has every route, the page fits a phone in the dark, and nothing comes from outside', async (context) => {
  const { page, section, as, origin, launcher, problems } = await openConsole(context);
  const requested: string[] = [];
  page.on('request', (request) => requested.push(request.url()));
  await page.setViewportSize({ width: 320, height: 640 });
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.reload();
  const long = 'x'.repeat(250);
  await (await as(long, { app: { name: long } })).put(`/v1/structured-data/${long}`).send(long).expect(201);
  await section('Records').getByRole('button').click();
  await textOf(section('Record detail')).toContain(long);
  expect(requested.filter((url) => url.includes('reference'))).toEqual([]);

  await page.getByText('Browse the routes').click();
  const operations = page.locator('.operation');
  await eventually(() => operations.count()).toBe(Object.values(openApi.paths).flatMap(Object.keys).length);
  await page.getByLabel('Search the routes').fill('post _admin/clock');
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
