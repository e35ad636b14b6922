import { exec } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test, type TestContext } from 'vitest';
import { createLauncher } from '../../src';
import { NOTES_APP, snapshotOf } from '../support/admin';
import { eventually, openConsole, textOf } from '../support/console';
import { filesOf } from '../support/files';
import { savedStructured, textAt } from '../support/low-level';
import { scratchFolder } from '../support/scratch';

/* The daily loop in the console, in a store that already holds 10,000 records. */

const PIXEL = Buffer.from('R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7', 'base64');

let crowd: Buffer;

beforeAll(async () => {
  const launcher = await createLauncher();
  await launcher.authorise({ account: 'carol', app: { id: 'weather' } });
  for (let n = 0; n < 10_000; n++) {
    await launcher.createRecord({ account: 'carol', app: 'weather', kind: 'structured', name: `reading-${n}` });
  }
  crowd = await snapshotOf(launcher);
  await launcher.close();
});

async function start(context: TestContext) {
  const load = join(scratchFolder(), 'crowd.snapshot');
  writeFileSync(load, crowd);
  const stage = await openConsole(context, { load });
  const { page, section, visit, field, link, button, as } = stage;
  return {
    ...stage,
    alice: await as('alice', { app: NOTES_APP }),
    bob: await as('bob', { app: NOTES_APP }),
    names: () => eventually(() => section('Records').locator('a.name').allInnerTexts()),
    open: async (name: string) => {
      await visit('Records');
      await field('Search records').fill(name);
      await page.waitForURL(/q=/);
      await link(name).click();
    },
    /** Sends the open dialog's form, as this account. */
    submit: async (action: string, account: string) => {
      await field('As account').selectOption(account);
      await button(action).click();
    },
    closed: () => page.getByRole('dialog').waitFor({ state: 'detached' }),
  };
}

test('records are found by name, address, hashed text and filter, and Back and bookmarks work', async (context) => {
  const { page, section, visit, field, link, alice, bob, names, problems } = await start(context);
  const { address } = (await alice.put('/v1/structured-data/profile-alice').send('Alice').expect(201)).body;
  await bob.put('/v1/mutable-data/board').expect(201);
  await savedStructured(bob, 'from safe-js');
  await visit('Records');
  await textOf(section('Records')).toMatch(
    /10,003 records.*profile-alice\s+Structured\s+notes\s+alice\s+0\s+(just now|\d+ s ago)/s,
  );
  await link('Next page').click();
  await names().toContain('reading-23');
  await link('Previous page').click();
  await names().toContain('board');

  await field('Account').selectOption('bob');
  await names().toHaveLength(2);
  await field('Kind').selectOption('Mutable');
  await names().toEqual(['board']);
  await visit('Records');
  await field('App').selectOption('notes');
  await names().toHaveLength(3);
  for (const [q, content] of [
    ['ILE-al', 'Alice'],
    [address, 'Alice'],
    ['record', 'from safe-js'],
  ]) {
    await field('Search records').fill(q);
    await page.waitForURL((url) => url.hash.includes(`q=${q}`));
    await section('Records').locator('[aria-busy="false"] a.name').click();
    await page.reload();
    await textOf(section('Content')).toContain(content);
    await page.goBack();
    await eventually(() => field('Search records').inputValue()).toBe(q);
  }
  expect(problems).toEqual([]);
});

test('JSON is laid out with no byte of it changed, versions are compared, and images and secrets show', async (context) => {
  const { page, section, field, link, alice, open, download, problems } = await start(context);
  const stored = '{"id":12345678901234567890,"id":1.0,"tags":[],"town":"Ayr, \\"{\\""}';
  await alice.put('/v1/structured-data/profile?typeTag=501').send(stored.replace('Ayr', 'Troon')).expect(201);
  await open('profile');
  const shown = section('Content').locator('pre');
  await textOf(shown).toContain('Troon');
  await alice.put('/v1/structured-data/profile?typeTag=501').set('If-Match', '*').send(stored).expect(200);
  await textOf(shown).toBe(
    '{\n  "id": 12345678901234567890,\n  "id": 1.0,\n  "tags": [],\n  "town": "Ayr, \\"{\\""\n}',
  );
  await field('As stored').check();
  await textOf(shown).toBe(stored);
  await field('Compare with').selectOption('0');
  await eventually(() => shown.locator('del, ins').allInnerTexts()).toEqual([
    expect.stringMatching(/^- +"town": "Troon/),
    expect.stringMatching(/^\+ +"town": "Ayr/),
  ]);
  await field('Compare with').selectOption('None');
  await field('Data version').selectOption('0');
  await textOf(shown).toContain('Troon');

  const picture = Buffer.concat([PIXEL, Buffer.alloc(100_000)]);
  await alice.put('/v1/structured-data/avatar').set('Encryption', 'SYMMETRIC').send(picture).expect(201);
  await open('avatar');
  await textOf(section('Content')).toContain('Opened as notes of alice');
  await eventually(() =>
    page.getByAltText('The stored image').evaluate((image: HTMLImageElement) => image.naturalWidth),
  ).toBe(1);
  expect((await download(link('Download'))).equals(picture)).toBe(true);
  expect(problems).toEqual([]);
});

test('a record is created, edited, deleted and removed, under the rules of any write', async (context) => {
  const { page, section, visit, field, button, alice, submit, closed } = await start(context);
  const content = page.getByRole('dialog').getByRole('textbox', { name: 'Content' });
  await visit('Records');
  await button('New record…').click();
  await field('Name').fill('note');
  await content.fill('first');
  await submit('Create', 'alice');
  await textOf(section('Content')).toContain('first');

  await button('Edit…').click();
  await content.fill('by bob');
  await submit('Save', 'bob');
  await textOf(page.getByRole('alert')).toContain('owner');
  await alice.put('/v1/structured-data/note').set('If-Match', '"0"').send('\ufeffone\r\ntwo').expect(200);
  await textOf(section('Content')).toContain('two');
  await submit('Save', 'alice');
  await textOf(page.getByRole('alert')).toContain('changed since you opened it');
  await page.keyboard.press('Escape');
  expect(await content.inputValue()).toBe('by bob');
  await button('Take theirs').click();
  await eventually(() => content.inputValue()).toContain('two');
  await content.press('Control+End');
  await page.keyboard.type('\nthree');
  await button('Save').click();
  await closed();
  expect(await textAt(alice, '/v1/structured-data/note')).toBe('\ufeffone\r\ntwo\r\nthree');

  await textOf(section('About this record')).toContain('2 (live)');
  await button('Delete…').click();
  await submit('Delete', 'alice');
  await textOf(section('Content')).toContain('This record is deleted');
  await button('Remove outright…').click();
  await button('Remove').click();
  await textOf(section('Records')).toContain('10,000 records');
  await alice.get('/v1/structured-data/note').expect(404);
});

test('items and entries are added, read and deleted, and bytes that are not text are not edited as text', async (context) => {
  const { page, section, field, button, alice, open, submit, closed, choose } = await start(context);
  const content = page.getByRole('dialog').getByRole('textbox', { name: 'Content' });
  await alice.put('/v1/appendable-data/inbox?private=true').expect(201);
  await open('inbox');
  await button('Append…').click();
  await content.fill('Lunch?');
  await submit('Save', 'bob');
  await textOf(section('Items')).toMatch(/1 item.*bob.*Opened as notes of alice.*Lunch\?/s);
  await button('Delete… item 0').click();
  await submit('Delete', 'alice');
  await textOf(section('Items')).toContain('0 items, and 1 deleted');

  await alice.put('/v1/mutable-data/board').expect(201);
  await open('board');
  await textOf(section('Permissions')).toMatch(/notes of alice.*managePermissions/s);
  await button('Add an entry…').click();
  await field('Key').fill('icon');
  await choose(button('Choose a file…'), 'icon.bin', Buffer.from([0, 1, 255]));
  await submit('Save', 'alice');
  await textOf(section('Entries')).toMatch(/icon.*00 01 ff/s);
  await button('Edit… the entry icon').click();
  await page.getByText('cannot be edited as text').waitFor();
  await button('Save').click();
  await page.getByRole('alert').waitFor();
  await button('Cancel').click();
  await button('Delete… the entry icon').click();
  await submit('Delete', 'alice');
  await closed();
  await textOf(section('Entries')).toContain('no entry');
});

test('files are browsed, uploaded with progress, previewed, downloaded, published and deleted', async (context) => {
  const { page, section, visit, field, link, button, alice, choose, download, problems } = await start(context);
  await visit('Files');
  await section('Files').getByRole('row', { name: 'alice' }).getByRole('link', { name: 'notes' }).click();
  await button('New folder…').click();
  await field('Name').fill('my #1 site');
  await button('Create').click();
  await link('my #1 site').click();

  const large = Buffer.alloc(3 << 20, 'café ');
  const devtools = await page.context().newCDPSession(page);
  const throttle = (uploadThroughput: number) =>
    devtools.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 0,
      downloadThroughput: -1,
      uploadThroughput,
    });
  await throttle(1 << 20);
  await choose(button('Upload…'), 'large.txt', large);
  await eventually(() => page.getByRole('progressbar').getAttribute('value')).toMatch(/^0\.\d/);
  await throttle(-1);
  await link('large.txt').click();
  await textOf(section('large.txt')).toMatch(/café café.*the first 64 KiB of 3 MiB/s);
  expect((await download(link('Download'))).equals(large)).toBe(true);

  const service = { longName: 'alice', serviceName: 'blog', rootPath: 'app', serviceHomeDirPath: 'my #1 site' };
  await alice.post('/dns').send(service).expect(200);
  await visit('Sites');
  await textOf(section('Public names and sites')).toMatch(/alice\s+alice\s+blog\s+blog\.alice\.safenet/);
  await link('app/my #1 site').click();
  await button('Delete… large.txt').click();
  await button('Delete').click();
  await textOf(section('In this folder')).toContain('This folder is empty');
  expect(problems).toEqual([]);
});

test('a token is made, its curl line runs, a route is tried, its request leads to the record, and the clock moves', async (context) => {
  const { page, section, visit, field, button, launcher, alice } = await start(context);
  const run = async (command: string) => (await promisify(exec)(command, { env: { PATH: process.env.PATH } })).stdout;
  const copied = async () => {
    await button('Copy the curl line').click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await alice.put('/v1/structured-data/mine').expect(201);
  await visit('Requests');
  await button('Make a token…').click();
  await eventually(() => page.locator('datalist option[value="notes"]').count()).toBe(1);
  await page.getByRole('dialog').getByLabel('Account').fill('alice');
  await field('App id').fill('notes');
  await button('Make the token').click();
  expect(JSON.parse(await run(await copied())).records).toMatchObject([{ name: 'mine' }]);
  await button('Done').click();

  await visit('Reference');
  await page.getByText('PUT /v1/structured-data/{name}', { exact: true }).click();
  await field('name').fill("it's tried");
  await field('namespace').fill('a b');
  await field('Body').fill("@don't");
  await button('Send').click();
  await textOf(page.locator('.trial')).toMatch(/201 Created.*"name": "it's tried"/s);
  expect(JSON.parse(await run(await copied()))).toMatchObject({ errorCode: -23 });

  await visit('Requests');
  const row = section('Requests').getByRole('row', { name: /alice.*\?namespace=a\+b.*201/ });
  await row.getByRole('link').click();
  await textOf(section('Content')).toContain("@don't");

  await visit('Clock');
  await field('Unit').selectOption('days');
  await button('Move the clock').click();
  await eventually(() => launcher.sessions()).toEqual([]);
});

test('an upload replaces a file only once the user has agreed', async (context) => {
  const { as, page, origin, button, choose } = await openConsole(context);
  const files = filesOf(await as('alice'), 'drive');
  await files.fill({ 'note.txt': 'old' });
  await page.goto(`${origin}/_admin/#/files?account=alice`);
  await choose(button('Upload…'), 'note.txt', Buffer.from('declined'));
  await button('Cancel').click();
  expect(await files.text('note.txt')).toBe('old');
  await choose(button('Upload…'), 'note.txt', Buffer.from('new'));
  await button('Replace').click();
  await eventually(() => files.text('note.txt')).toBe('new');
});
