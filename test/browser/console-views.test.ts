import { expect, test } from 'vitest';
import { addressOf } from '../../src';
import { askAndWait, NOTES_APP } from '../support/admin';
import { eventually, openConsole, textOf } from '../support/console';
import { filesOf } from '../support/files';
import { clientOf, nameOf } from '../support/launcher';
import { textAt } from '../support/low-level';

/* The console hides nothing that the user is looking for, and speaks in the words of its screens. */

const recordAt = (kind: string, name: string) =>
  `records/${kind}/${Buffer.from(addressOf('notes', name)).toString('base64url')}`;

test('a list keeps its place, its search, its filters and its page', async (context) => {
  const { page, section, visit, field, link, as, launcher, anonymous } = await openConsole(context);
  const alice = await as('alice', { app: NOTES_APP });
  for (let n = 0; n < 101; n++) await alice.put(`/v1/structured-data/note-${n}`).expect(201);
  await alice.delete('/v1/structured-data/note-0').set('If-Match', '*').expect(200);
  await page.setViewportSize({ width: 1200, height: 500 });
  await visit('Records');
  await field('State').selectOption('Live');
  await field('Search records').fill('  note- ');
  await page.waitForURL(/q=note-$/);
  await textOf(section('Records')).toContain('100 records');
  for (const first of ['note-26', 'note-51', 'note-76']) {
    await link('Next page').click();
    await link(first).waitFor();
  }
  const list = page.url();
  const scrolled = () => page.evaluate(() => scrollY);
  await link('note-100').scrollIntoViewIfNeeded();
  const position = await scrolled();
  await link('note-100').click();
  await section('Content').waitFor();
  await page.goBack();
  await eventually(scrolled).toBe(position);

  launcher.setApproval('manual');
  const { id } = await askAndWait(launcher, anonymous);
  expect((await page.getByRole('button', { name: 'Allow' }).boundingBox())!.y).toBeGreaterThan(0);
  expect(await scrolled()).toBeGreaterThan(300);
  launcher.decideAuthRequest(id, false);

  await link('note-100').click();
  await link('Records').click();
  expect(page.url()).toBe(list);
  await eventually(scrolled).toBeGreaterThan(300);
  await page.reload();
  await link('Previous page').click();
  await link('note-51').waitFor();
});

test('requests show who sent them and why they failed, are found by any of that, and open', async (context) => {
  const { page, section, visit, field, as, launcher, anonymous, url } = await openConsole(context, {
    approve: 'deny',
    journalBodies: true,
  });
  const alice = await as('alice', { app: { id: 'board' }, site: 'board.safenet' });
  await alice.put('/v1/structured-data/caf%C3%A9').send('Espresso').expect(201);
  await alice.put('/v1/structured-data/caf%C3%A9').expect(409);
  await alice
    .post('/structured-data')
    .send({ name: nameOf('a'), cipherOpt: 7 })
    .expect(200);
  await anonymous.post('/auth').set('Safe-Account', 'bob').send({ app: NOTES_APP, permissions: [] }).expect(401);
  await clientOf(url, 'dead').get('/auth').expect(401);
  await launcher.fetch('http://blog.safenet/post');
  for (const name of ['Sessions', 'Latest changes', 'Latest traffic']) {
    await textOf(section(name)).toContain('board on board.safenet');
  }

  await visit('Requests');
  const rows = section('Requests').locator('tbody tr');
  for (const [search, ...expected] of [
    ['401', /Dead token\s+GET \/auth/, /bob\s+notes\s+POST \/auth.*every app is refused/s],
    ['-23', /409 · -23/],
    ['blog', /No token\s+GET blog\.safenet\/post/],
    ['cipherOpt', /Warning: .*did you mean the field "cipherOpts"/],
    [' café 201', /alice\s+board on board\.safenet\s+PUT \S+café/],
  ] as const) {
    await field('Search requests').fill(search);
    await eventually(() => rows.allInnerTexts()).toEqual(expected.map((row) => expect.stringMatching(row)));
  }
  await rows.locator('time').click();
  await textOf(section('Request')).toMatch(/authorization: \*+.*Espresso/s);
  await textOf(section('Reply')).toContain('etag: "0"');
  expect(await page.content()).not.toContain(alice.token);
});

test('every item of a long list can be reached', async (context) => {
  const { section, link, goTo, as } = await openConsole(context);
  const alice = await as('alice', { app: NOTES_APP });
  await alice.put('/v1/appendable-data/log').expect(201);
  for (let n = 0; n < 102; n++) await alice.post('/v1/appendable-data/log').send(`line ${n}.`).expect(201);
  await goTo(recordAt('public-appendable', 'log'));
  await link('Earlier items').click();
  await textOf(section('Items')).toMatch(/Items 0 to 1\b.*line 0\./s);
  await link('Later items').click();
  await textOf(section('Items')).toContain('line 101.');
});

test('Edit acts as an owner, and is not offered where no owner can decrypt', async (context) => {
  const { page, section, button, goTo, as } = await openConsole(context);
  const alice = await as('alice', { app: NOTES_APP });
  const bob = await as('bob', { app: NOTES_APP });
  const { signKey, encryptKey } = (await bob.get('/v1/identity')).body;
  await alice.put('/v1/structured-data/gift').set('Owners', signKey).expect(201);
  await alice.put('/v1/structured-data/letter').set('Encrypt-To', encryptKey).send('For bob').expect(201);

  await goTo(recordAt('structured', 'gift'));
  await button('Edit…').click();
  await page.getByRole('textbox', { name: 'Content' }).fill('Thanks');
  await button('Save').click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await textAt(bob, '/v1/structured-data/gift')).toBe('Thanks');

  await goTo(recordAt('structured', 'letter'));
  await textOf(section('Content')).toMatch(/cannot be edited.*For bob/s);
  expect(await button('Edit…').count()).toBe(0);
});

test('a record is made in an empty store, and errors use the words on the screen', async (context) => {
  const { page, section, visit, field, button, answer, launcher } = await openConsole(context);
  const alert = page.getByRole('alert');
  const create = async () => {
    await visit('Records');
    await button('New record…').click();
    await field('Name').fill('first');
    await eventually(() => field('As app').inputValue()).not.toBe('');
    await button('Create').click();
  };
  await create();
  await textOf(section('About this record')).toContain('test-app of default');
  await create();
  await textOf(alert).toBe('A record with this name exists already. Choose another name.');
  await field('Type tag').fill('7');
  await button('Create').click();
  await textOf(alert).toMatch(/^The type tag must be/);

  answer(true);
  await button('Cancel').click();
  await visit('Clock');
  await field('Move on by').fill('1e15');
  await button('Move the clock').click();
  await textOf(alert).toMatch(/^The time to move on by must/);
  await launcher.advanceClock(86_400);
  await button('Put the clock back').click();
  await eventually(async () => Date.parse((await launcher.status()).now)).toBeLessThan(Date.now() + 3_600_000);

  await visit('Faults');
  await button('Add fault').click();
  await textOf(alert).toBe('Choose an effect, or enter a status or a delay.');
  const kept = launcher.addFault({ delayMs: 1 });
  await field('Path prefix').fill(' /v1 ');
  await field('Account').fill('bob');
  await field('Status').fill('429');
  await button('Add fault').click();
  await eventually(() => launcher.faults()).toEqual([kept, { path: '/v1', account: 'bob', status: 429 }]);
  await page.getByRole('row', { name: 'Status 429' }).getByRole('button').click();
  await eventually(() => launcher.faults()).toEqual([kept]);
});

test('a deleted record is shown as such, even while one of its old versions was open', async (context) => {
  const { section, button, goTo, as } = await openConsole(context);
  const alice = await as('alice', { app: NOTES_APP });
  await alice.put('/v1/structured-data/page?typeTag=501').send('old').expect(201);
  await alice.put('/v1/structured-data/page?typeTag=501').set('If-Match', '*').send('middle').expect(200);
  await alice.put('/v1/structured-data/page?typeTag=501').set('If-Match', '*').send('new').expect(200);
  await goTo(`${recordAt('structured', 'page')}?typeTag=501&dataVersion=1`);
  await textOf(section('Content')).toContain('middle');
  await button('Delete…').click();
  await button('Delete').click();
  await textOf(section('Content')).toContain('This record is deleted');
});

test("a new folder is announced, a site's folder is warned of, and an upload outlasts its view", async (context) => {
  const { page, visit, field, link, button, choose, holdNext, goTo, as } = await openConsole(context);
  const alice = await as('alice');
  await filesOf(alice, 'drive').fill({ web: null, 'web/www': null, 'web/www/index.html': 'Hello' });
  const service = { longName: 'alice', serviceName: 'www', rootPath: 'drive', serviceHomeDirPath: 'web/www' };
  await alice.post('/dns').send(service).expect(200);
  await goTo('files?account=alice');
  await button('Delete… web').click();
  await textOf(page.getByRole('dialog')).toContain('The site alice.safenet is served from here');
  await button('Cancel').click();

  await button('New folder…').click();
  await field('Name').fill('photos');
  await button('Create').click();
  await link('Open it').click();
  await page.getByText('This folder is empty').waitFor();
  const held = holdNext(/files\/content/);
  await choose(button('Upload…'), 'cat.txt', Buffer.from('Miaow'));
  const upload = await held;
  await visit('Clock');
  await page.getByRole('progressbar', { name: 'cat.txt' }).waitFor();
  await upload.continue();
  await page.getByText('Uploaded 1 file.').waitFor();
  expect(await filesOf(alice, 'drive').text('photos/cat.txt')).toBe('Miaow');
});
