import { describe, expect, test } from 'vitest';
import { snapshotOf } from '../support/admin';
import { filesOf, serviceBody, visit } from '../support/files';
import { type Client, refused, startLauncher } from '../support/launcher';
import { closeWriter, readerOf, savedStructured, writerWith } from '../support/low-level';

const RECORD = '/v1/structured-data/note';
const LIST = '/v1/appendable-data/list';
const MAP = '/v1/mutable-data/map';
const FILE = '/nfs/file/app/site/page.txt';

const LONG_AGO = 'Mon, 26 Jul 1997 05:00:00 GMT';
const failed = refused(412, -25);

/** One of each thing that can be read or changed. Every record is at version 0. */
async function furnished() {
  const network = await startLauncher();
  const alice = await network.as('alice');
  await alice.put(RECORD).send('content').expect(201);
  await alice.put(LIST).expect(201);
  await alice.post(LIST).send('content').expect(201);
  await alice.put(MAP).expect(201);
  await alice.put(`${MAP}/entries/key`).send('content').expect(201);
  await filesOf(alice).fill({ site: null, 'site/page.txt': 'content' });
  await alice.post('/dns').send(serviceBody('demo', 'site')).expect(200);
  const draft = await savedStructured(alice, 'content');
  const reader = await readerOf(alice, await closeWriter(alice, await writerWith(alice, 'content')));
  const fill = (path: string) => path.replace('DRAFT', `${draft}`).replace('READER', `${reader}`);
  return { ...network, alice, fill };
}

const TAGGED = [RECORD, `${RECORD}/record`, `${MAP}/entries/key`, FILE, '/dns/www/demo/page.txt'];
const CHANGING_UNDER_ONE_TAG = [LIST, MAP];
const UNTAGGED = [
  `${LIST}/0`,
  '/nfs/directory/app',
  '/dns/www/demo',
  '/structured-data/DRAFT',
  '/immutable-data/READER',
];

describe('a read', () => {
  test('is refused if If-Match names another tag, or If-Unmodified-Since an earlier time', async () => {
    const { alice, fill } = await furnished();
    for (const path of [...TAGGED, ...CHANGING_UNDER_ONE_TAG, ...UNTAGGED].map(fill)) {
      await alice.get(path).set('If-Match', '"7"').set('Range', 'bytes=2-').expect(failed);
      await alice.get(path).set('If-Match', '*').expect(200);
      await alice.get(path).set('If-None-Match', '*').expect(304);
      expect([400, 412], path).toContain((await alice.get(path).set('If-Unmodified-Since', LONG_AGO)).status);
      await alice
        .get(path)
        .set({ 'If-Modified-Since': '0', 'If-None-Match': '"7"', 'If-Unmodified-Since': '0' })
        .expect(200);
    }
  });

  test('is whole, or a 304, for the tag that it gave', async () => {
    const { alice } = await furnished();
    for (const path of [...TAGGED, ...CHANGING_UNDER_ONE_TAG]) {
      const etag = (await alice.get(path)).get('ETag')!;
      await alice
        .get(path)
        .set({ 'If-Match': `"7", ${etag}`, 'If-Unmodified-Since': LONG_AGO })
        .expect(200);
      await alice.get(path).set('If-Match', `W/${etag}`).expect(failed);
      await alice
        .get(path)
        .set('If-None-Match', `W/${etag}`)
        .expect(TAGGED.includes(path) ? 304 : 200);
      await alice.get(path).set({ 'If-Match': '"7"', 'If-None-Match': etag }).expect(failed);
    }
  });

  test('of something absent keeps its own error', async () => {
    const { alice } = await furnished();
    await alice.get('/v1/structured-data/absent').set('If-Match', '"7"').expect(refused(404, -18));
    await alice.get('/nfs/file/app/absent').set('If-Match', '"7"').expect(refused(404, -1503));
  });

  test('by its time notices an older file that was moved into its place', async () => {
    const { launcher, alice } = await furnished();
    const files = filesOf(alice);
    await launcher.advanceClock(5);
    await files.fill({ 'page.txt': 'newer' });
    const time = (await files.read('page.txt')).get('Last-Modified')!;
    await files.remove('file', 'page.txt').expect(200);
    await files.move('file', 'site/page.txt', '/').expect(200);
    await files.read('page.txt').set('If-Modified-Since', time).expect(200);
    await alice.get('/nfs/file/app/page.txt').set('If-Unmodified-Since', time).expect(failed);
  });

  test('that resumes a download never mixes two versions of a file', async () => {
    const { launcher, url, alice } = await furnished();
    const readers = [() => alice.get(FILE), () => visit(url, 'demo.safenet', '/page.txt')];
    const firsts = await Promise.all(readers.map((read) => read().expect(200)));
    async function resume(index: number, condition: string, validator: string) {
      return (await readers[index]!().set('Range', 'bytes=2-').set(condition, firsts[index]!.get(validator)!)).status;
    }
    const statuses = (index: number) =>
      Promise.all([
        resume(index, 'If-Match', 'ETag'),
        resume(index, 'If-Unmodified-Since', 'Last-Modified'),
        resume(index, 'If-Range', 'ETag'),
        resume(index, 'If-Modified-Since', 'Last-Modified'),
      ]);
    for (const index of [0, 1]) expect(await statuses(index)).toEqual([206, 206, 206, 304]);
    await launcher.advanceClock(5);
    await alice.put(FILE).send('changed').expect(200);
    for (const index of [0, 1]) expect(await statuses(index)).toEqual([412, 412, 200, 206]);
  });
});

type Write = [method: 'put' | 'post' | 'patch' | 'delete', path: string, body?: object];

const INSERT = { actions: [{ action: 'insert', key: 'new', content: '' }] };
const MOVE = { srcRootPath: 'app', srcPath: 'site', destRootPath: 'drive', destPath: '/' };

const CHANGES: Write[] = [
  ['put', RECORD],
  ['delete', RECORD],
  ['post', LIST],
  ['delete', `${LIST}/0`],
  ['put', `${MAP}/entries/key`],
  ['delete', `${MAP}/entries/key`],
  ['patch', `${MAP}/entries`, INSERT],
  ['put', `${MAP}/permissions/anyone`, { allow: [] }],
  ['put', FILE],
  ['put', '/nfs/file/metadata/app/site/page.txt', { metadata: 'new' }],
  ['delete', FILE],
  ['delete', '/nfs/directory/app/site'],
  ['post', '/nfs/movedir', MOVE],
  ['delete', '/dns/demo'],
  ['post', '/structured-data/DRAFT'],
  ['delete', '/structured-data/DRAFT'],
  ['put', '/_admin/files/content?account=alice&app=test-app&path=site/page.txt'],
  ['post', '/_admin/reset'],
];

const CREATIONS: Write[] = [
  ['put', '/v1/structured-data/new'],
  ['put', '/v1/appendable-data/new'],
  ['put', '/v1/mutable-data/new'],
  ['put', `${MAP}/entries/new`],
  ['post', '/nfs/file/app/posted'],
  ['put', '/nfs/file/app/put'],
  ['post', '/nfs/directory/app/new'],
  ['post', '/dns/fresh'],
];

const send = (app: Client, [method, path, body]: Write, headers: Record<string, string>) =>
  app[method](path).set(headers).send(body);

describe('a write', () => {
  test.each<Record<string, string>>([
    { 'If-Match': '"7"' },
    { 'If-Match': '*', 'If-None-Match': '*' },
    { 'If-Unmodified-Since': LONG_AGO },
  ])('with %j changes nothing', async (headers) => {
    const { launcher, alice, fill } = await furnished();
    const before = await snapshotOf(launcher);
    for (const [method, path, body] of CHANGES) {
      const { status } = await send(alice, [method, fill(path), body], headers);
      expect('If-Match' in headers ? [412] : [400, 409, 412, 428], `${method} ${path}`).toContain(status);
    }
    expect((await snapshotOf(launcher)).equals(before)).toBe(true);
  });

  test('replaces any version but those that If-None-Match names', async () => {
    const { alice } = await furnished();
    const anyBut = (tag: string) => ({ 'If-Match': '*', 'If-None-Match': tag });
    await alice.put(RECORD).set(anyBut('"0"')).expect(failed);
    await alice.put(RECORD).set(anyBut('"7"')).expect(200);
    await alice.post(LIST).set('If-None-Match', '*').expect(failed);
    await alice.post(LIST).set('If-None-Match', '"7"').expect(201);
  });

  test('creates with If-None-Match: *, and never with If-Match', async () => {
    const { alice } = await furnished();
    for (const creation of CREATIONS) {
      expect([404, 412], creation[1]).toContain((await send(alice, creation, { 'If-Match': '*' })).status);
      expect([200, 201], creation[1]).toContain((await send(alice, creation, { 'If-None-Match': '*' })).status);
      expect([400, 409, 412], creation[1]).toContain((await send(alice, creation, { 'If-None-Match': '*' })).status);
    }
  });

  test('of a record that was signed elsewhere is no update under If-None-Match: *', async () => {
    const { alice } = await furnished();
    const { body } = await alice.get(`${RECORD}/record`);
    const fresh = { ...body, address: null, signatures: [] };
    await alice.put(`${RECORD}/record`).set('If-None-Match', '*').send(fresh).expect(failed);
    await alice.put('/v1/structured-data/copy/record').set('If-None-Match', '*').send(fresh).expect(201);
  });

  test('has one winner among those that race to replace the file that they read', async () => {
    const { alice } = await furnished();
    const etag = (await alice.get(FILE)).get('ETag')!;
    const replies = await Promise.all(['a', 'b', 'c'].map((text) => alice.put(FILE).set('If-Match', etag).send(text)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 412, 412]);
  });
});
