import { randomBytes } from 'node:crypto';
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { filesOf, folderOf, invalid, serviceBody, visit } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';
import { writerWith, writtenTo } from '../../support/low-level';
import { beginUpload, expectFreed, MiB } from '../../support/slow-exchange';

const FILE = '/nfs/file/app/note';

async function start(options = {}) {
  const network = await startLauncher(options);
  const alice = await network.as('alice');
  await alice.post(FILE).set('Metadata', 'first').send('old').expect(200);
  return { ...network, alice, files: filesOf(alice) };
}

test('a PUT creates a file or replaces its content and metadata, and a POST still never overwrites', async () => {
  const { launcher, alice, files } = await start();
  const before = await alice.head(FILE);
  await launcher.advanceClock(60);
  await alice.put(FILE).send('new').expect(200, 'OK');
  await alice.put('/nfs/file/app/other').send('fresh').expect(200, 'OK');
  await alice.post(FILE).send('posted').expect(refused(400, -505));
  expect(await files.contents()).toEqual({ note: 'new', other: 'fresh' });
  const after = await alice.head(FILE).expect('Metadata', '').expect('Created-On', before.get('Created-On')!);
  expect(after.get('Last-Modified')! > before.get('Last-Modified')!).toBe(true);
});

test('a replacement that is refused or cut off leaves the old file, and frees what it had stored', async () => {
  const { launcher, url, alice, files } = await start();
  await files.fill({ folder: null });
  await alice.put(FILE).set('Metadata', 'm'.repeat(5000)).send('new').expect(400);
  await alice.put(FILE).set('Range', 'bytes=1-').send('new').expect(invalid('Range'));
  await alice.put(`${FILE}?offset=1`).send('new').expect(invalid('offset'));
  await alice.put(FILE).set('If-Match', '').send('new').expect(412);
  await alice.put('/nfs/file/app/folder').send('new').expect(refused(400, -505));
  (await beginUpload(launcher, url + FILE, alice.token, randomBytes(10 * MiB), 'PUT')).abort();
  await expectFreed(launcher);
  expect(await files.contents()).toEqual({ note: 'old', folder: null });
});

test('a replaced file is freed, unless a copy has its content', async () => {
  const { launcher, alice, files } = await start({ memory: true, maxMemoryBytes: 3 * MiB });
  await files.fill({ copies: null });
  await files.move('file', 'note', 'copies', { action: 'copy' }).expect(200);
  for (let round = 0; round < 5; round++) await alice.put(FILE).send(randomBytes(MiB)).expect(200);
  await expectFreed(launcher, 1.1 * MiB);
  expect(await files.text('copies/note')).toBe('old');
});

test('the admin API replaces a file too, and keeps its metadata unless it is given other', async () => {
  const { launcher, anonymous, alice } = await start();
  const at = { account: 'alice', app: 'test-app', path: '/note' };
  await anonymous.put('/_admin/files/content').query(at).send('by curl').expect(200);
  await alice.head(FILE).expect('Metadata', 'first');
  expect(await text(await launcher.readFile(at))).toBe('by curl');
  await launcher.writeFile({ ...at, metadata: 'second' }, 'by a test');
  await alice.head(FILE).expect('Metadata', 'second').expect('Content-Length', '9');
});

/** Reads in several loops for as long as `change` runs, and gives each distinct outcome. */
async function outcomesDuring(change: () => Promise<unknown>, ...readers: (() => Promise<string>)[]) {
  const outcomes = new Set<string>();
  let isChanging = true;
  const reading = readers.map(async (read) => {
    while (isChanging) outcomes.add(await read());
  });
  await Promise.all([...reading, change().finally(() => (isChanging = false))]);
  return [...outcomes].sort();
}

const VERSIONS = ['a', 'b'].map((letter) => letter.repeat(MiB + 10));
const outcomeOf = ({ status, body }: { status: number; body: Buffer }) =>
  `${status} ${VERSIONS.findIndex((version) => String(body).endsWith(version))}`;

test('while a large file is replaced, a reader gets the old bytes or the new', async () => {
  const { url, alice, anonymous, files } = await start();
  await files.fill({ site: null, 'site/app.js': VERSIONS[0]! });
  await alice.post('/dns').send(serviceBody('demo', 'site')).expect(200);
  const outcomes = await outcomesDuring(
    async () => {
      for (let round = 1; round <= 20; round++)
        await alice
          .put('/nfs/file/app/site/app.js')
          .send(VERSIONS[round % 2])
          .expect(200);
    },
    async () => outcomeOf(await files.read('site/app.js')),
    async () => outcomeOf(await anonymous.get('/dns/www/demo/app.js').responseType('blob')),
    async () => outcomeOf(await visit(url, 'demo.safenet', '/app.js').responseType('blob')),
  );
  expect(outcomes).toEqual(['200 0', '200 1']);
});

test('while a watched folder is published again, a reader of a large page gets the old bytes or the new', async () => {
  const folder = folderOf({ 'index.html': VERSIONS[0]! });
  const { url } = await startLauncher({ site: { demo: folder }, watch: true, injectGlobals: true });
  const read = async () => outcomeOf(await visit(url, 'demo.safenet').responseType('blob'));
  async function rebuild() {
    for (let round = 1; round <= 4; round++) {
      writeFileSync(join(folder, '.next'), VERSIONS[round % 2]!);
      renameSync(join(folder, '.next'), join(folder, 'index.html'));
      await expect.poll(read, { timeout: 30_000 }).toBe(`200 ${round % 2}`);
    }
  }
  expect(await outcomesDuring(rebuild, read, read, read)).toEqual(['200 0', '200 1']);
});

test('a part of an upload is refused on every route that takes one, and a range that is the whole is not', async () => {
  const { alice, anonymous, files } = await start();
  const writer = await writerWith(alice);
  await alice.put('/v1/appendable-data/list').expect(201);
  for (const range of ['bytes 0-4/10', 'bytes 5-9/10', 'bytes 0-4/*']) {
    const uploads = [
      alice.post('/nfs/file/app/part'),
      alice.put(FILE),
      alice.post(`/immutable-data/${writer}`),
      alice.post(`/structured-data/${'A'.repeat(43)}=`),
      alice.put('/v1/structured-data/part'),
      alice.post('/v1/appendable-data/list'),
      anonymous.post('/_admin/files/content?account=alice&path=part'),
    ];
    for (const upload of uploads) {
      const { body } = await upload.set('Content-Range', range).send('Hello').expect(400);
      expect(body.detail).toMatch(/content-range/i);
    }
  }
  await alice.post('/nfs/file/app/whole').set('Content-Range', 'bytes 0-4/5').send('Hello').expect(200);
  expect(await files.contents()).toEqual({ note: 'old', whole: 'Hello' });
  expect(await writtenTo(alice, writer)).toHaveLength(0);
});
