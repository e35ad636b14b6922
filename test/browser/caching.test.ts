import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { snapshotOf } from '../support/admin';
import { openPage } from '../support/chromium';
import { filesOf, folderOf, serviceBody } from '../support/files';
import { type Client, startLauncher } from '../support/launcher';

const v1 = (path: string) => `/v1/${path}?namespace=test-app`;

const API_PATHS = [
  ...['structured-data/note', 'structured-data/note/record'].map(v1),
  ...['appendable-data/list', 'appendable-data/list/0'].map(v1),
  ...['mutable-data/map', 'mutable-data/map/entries/key'].map(v1),
  ...[
    '/nfs/file/app/site/a.txt',
    '/nfs/directory/app/site',
    '/dns/www/mine/a.txt',
    '/dns/www/mine',
    '/dns/mine',
    '/dns',
  ],
  '/v1/identity',
];

async function write(app: Client, content: string) {
  await app.put(v1('structured-data/note')).send(content).expect(201);
  await app.post(v1('appendable-data/list')).send(content).expect(201);
  await app.put(v1('mutable-data/map/entries/key')).send(content).expect(201);
  await filesOf(app).fill({ site: null, 'site/a.txt': content });
  await app.post('/dns').send(serviceBody('mine', 'site')).expect(200);
}

async function remove(app: Client) {
  for (const path of ['structured-data/note', 'appendable-data/list/0', 'mutable-data/map/entries/key']) {
    await app.delete(v1(path)).set('If-Match', '*').expect(200);
  }
  await filesOf(app).remove('directory', 'site').expect(200);
  await app.delete('/dns/mine').expect(200);
}

test('a page reads what the store holds now, through an update, a delete, a re-creation, a reset and a load', async (context) => {
  const folder = folderOf({ 'index.html': '', 'a.txt': 'one' });
  // With the clock stopped, neither a version nor a date tells one content from another.
  const { launcher, url, as } = await startLauncher({ site: { demo: folder }, now: () => 1e12 });
  const { page } = await openPage(context);
  const siteUrl = (name: string) => `http://${name}.safenet.localhost:${new URL(url).port}/`;
  await page.goto(siteUrl('demo'));

  async function expectCurrent(app: Client, content: string | undefined) {
    const reads = API_PATHS.flatMap((path) =>
      [{}, { Authorization: `Bearer ${app.token}` }, { Range: 'bytes=0-1' }].map((headers) => ({
        href: url + path,
        headers,
      })),
    );
    const readAll = (all: typeof reads) =>
      Promise.all(
        all.map(async ({ href, headers }) => {
          const reply = await fetch(href, { headers: headers as HeadersInit });
          return `${href} ${reply.status} ${await reply.text()}`;
        }),
      );
    expect(await page.evaluate(readAll, reads)).toEqual(await readAll(reads));

    const visitor = await page.context().newPage();
    const hosted = await visitor.goto(`${siteUrl('mine')}a.txt`);
    expect(hosted?.ok() ? await visitor.innerText('body') : undefined).toBe(content);
    await visitor.close();
  }

  async function fill(content: string) {
    const app = await as('alice');
    for (const path of ['appendable-data/list', 'mutable-data/map']) await app.put(v1(path)).expect(201);
    await write(app, content);
    return app;
  }
  const folderFile = () => page.evaluate(async () => (await fetch('/a.txt')).text());

  const first = await fill('one');
  const snapshot = await snapshotOf(launcher);
  await expectCurrent(first, 'one');
  expect(await folderFile()).toBe('one');

  writeFileSync(join(folder, 'a.txt'), 'two');
  await launcher.reset();
  const second = await fill('two');
  await expectCurrent(second, 'two');
  expect(await folderFile()).toBe('two');

  await launcher.loadSnapshot(snapshot);
  await expectCurrent(first, 'one');
  for (const path of ['structured-data/note', 'mutable-data/map/entries/key']) {
    await first.put(v1(path)).set('If-Match', '*').send('updated').expect(200);
  }
  await expectCurrent(first, 'one');
  await remove(first);
  await expectCurrent(first, undefined);
  await write(first, 'new');
  await expectCurrent(first, 'new');
});
