import { createHash, randomBytes } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { createLauncher } from '../../src';
import { snapshotOf, stateOf } from '../support/admin';
import { type Client, clientOf, handleFrom, refused, startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';

const FILE = randomBytes(1_500_000);
const FILE_PATH = `/nfs/file/app/site/${encodeURIComponent(`${'é'.repeat(500)}.bin`)}`;
const SECRET = '/v1/structured-data/secret?typeTag=501';

async function fill(app: Client) {
  await app.put(SECRET).set('Encryption', 'SYMMETRIC').send('one').expect(201);
  await app.put(SECRET).set('If-Match', '*').send('two').expect(200);
  await app.put('/v1/appendable-data/inbox').send({ isPrivate: true }).expect(201);
  await app.post('/v1/appendable-data/inbox?private=true').send('sealed').expect(201);
  await app.put('/v1/mutable-data/map').expect(201);
  await app.put('/v1/mutable-data/map/entries/key').send('value').expect(201);
  await app.post('/nfs/directory/app/site').expect(200);
  await app.post(FILE_PATH).send(FILE).expect(200);
  await app
    .post('/dns')
    .send({ longName: 'example', serviceName: 'www', rootPath: 'app', serviceHomeDirPath: '/site' })
    .expect(200);
}

/** Reads back all that `fill` stored, and proves that the app's keys still sign. */
async function expectFilled(app: Client) {
  const text = async (path: string) => String((await app.get(path).expect(200)).body);
  expect(await text(`${SECRET}&dataVersion=0`)).toBe('one');
  expect(await text('/v1/appendable-data/inbox/0?private=true')).toBe('sealed');
  expect(await text('/v1/mutable-data/map/entries/key')).toBe('value');
  expect(FILE.equals((await app.get(FILE_PATH)).body)).toBe(true);
  expect((await app.get('/dns/www/example')).body.files).toMatchObject([{ size: FILE.length }]);
  await app.put(SECRET).set('If-Match', '*').send('three').expect(200);
}

async function startWithRecord(text: string) {
  const network = await startLauncher();
  const alice = await network.as('alice');
  await alice.put('/v1/structured-data/note').send(text).expect(201);
  return { ...network, alice };
}

function siteFolder() {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'index.html'), 'Hello');
  return folder;
}

describe('a reset', () => {
  test('empties records, accounts, sessions, handles, faults and the journal', async () => {
    const { launcher, anonymous, alice } = await startWithRecord('one');
    await fill(alice);
    await launcher.setCurrentAccount('alice');
    const pooled = await handleFrom(anonymous.get('/cipher-opts/PLAIN'));
    launcher.addFault({ errorCode: -19 });
    await anonymous.post('/_admin/reset').expect(200, 'OK');
    for (const list of ['accounts', 'sessions', 'faults', 'requests', 'sites']) {
      await anonymous.get(`/_admin/${list}`).expect(200, []);
    }
    expect(await stateOf(launcher)).toEqual(await stateOf((await startLauncher()).launcher));
    await alice.get('/auth').expect(refused(401, 400));
    await anonymous.delete(`/cipher-opts/${pooled}`).expect(refused(400, -1517));
  });

  test('publishes folders again, and names one that has gone', async () => {
    const folder = siteFolder();
    const { launcher, anonymous } = await startLauncher({ site: { hello: folder } });
    await launcher.reset();
    await anonymous.get('/dns/www/hello/index.html').expect(200, 'Hello');
    rmSync(folder, { recursive: true });
    const { body } = await anonymous.post('/_admin/reset').expect(refused(503, -27));
    expect(body.detail).toContain(folder);
  });
});

describe('a snapshot', () => {
  test('moves between memory and SQLite both ways with keys, files, names and tokens intact', async () => {
    let from = await startLauncher();
    const alice = await from.as('alice');
    await fill(alice);
    for (const store of [{ memory: true }, { data: scratchFolder() }, { memory: true }, {}]) {
      const to = await startLauncher(store);
      const { body } = await from.anonymous
        .get('/_admin/snapshot')
        .expect(200)
        .expect('Content-Disposition', /attachment/);
      await to.anonymous.put('/_admin/snapshot').send(body).expect(200, 'OK');
      expect(body.equals(await snapshotOf(to.launcher))).toBe(true);
      await expectFilled(clientOf(to.url, alice.token));
      from = to;
    }
  });

  test('replaces the store, and ends the sessions and handles that it does not hold', async () => {
    const { launcher, alice, as } = await startWithRecord('one');
    const snapshot = await snapshotOf(launcher);
    const bob = await as('bob');
    await bob.put('/v1/structured-data/later').expect(201);
    const key = await handleFrom(alice.get('/sign-key'));
    await launcher.loadSnapshot(new Uint8Array(snapshot));
    await bob.get('/auth').expect(refused(401, 400));
    await alice.get('/v1/structured-data/later').expect(refused(404, -18));
    await alice.delete(`/sign-key/${key}`).expect(refused(400, -1519));
  });

  test('taken during writes shows one moment', async () => {
    const { launcher, alice } = await startWithRecord('0');
    const names = Array.from('abcdefgh', (name) => `/v1/structured-data/${name}?typeTag=15000`);
    // Each record fills one chunk of the stream, so whole rounds of writes happen between the records of one snapshot.
    const writeRound = async (round: number) => {
      for (const name of names) {
        await alice
          .put(name)
          .set(round > 0 ? { 'If-Match': '*' } : {})
          .send(String(round).padEnd(90_000));
      }
    };
    await writeRound(0);
    const pieces: Buffer[] = [];
    for await (const piece of launcher.snapshot()) await writeRound(pieces.push(piece));
    await alice.get(names[0]!).expect('ETag', `"${pieces.length}"`);
    expect(pieces.length).toBeGreaterThan(3);

    const copy = await startLauncher();
    await copy.launcher.loadSnapshot(Buffer.concat(pieces));
    expect((await copy.launcher.records()).records).toMatchObject(Array(9).fill({ version: 0, signaturesValid: true }));
  });

  test('streams from one launcher into another', async () => {
    const from = await startWithRecord('one');
    const to = await startLauncher();
    await to.launcher.loadSnapshot(from.launcher.snapshot());
    expect(await to.launcher.records()).toEqual(await from.launcher.records());
  });

  test.each<[string, (whole: Buffer) => Buffer]>([
    ['empty', () => Buffer.alloc(0)],
    ['another kind of file', () => Buffer.from('{"records":[]}')],
    ['cut in the middle', (whole) => whole.subarray(0, whole.length >> 1)],
    ['short of its last byte', (whole) => whole.subarray(0, -1)],
    ['altered', (whole) => Buffer.from(whole.toString('latin1').replace('other', 'OTHER'), 'latin1')],
    ['followed by more', (whole) => Buffer.concat([whole, whole])],
  ])('that is %s changes nothing', async (_, damage) => {
    const damaged = damage(await snapshotOf((await startWithRecord('other')).launcher));
    const { launcher, anonymous, alice } = await startWithRecord('mine');
    const key = await handleFrom(alice.get('/sign-key'));
    const before = await stateOf(launcher);
    await anonymous
      .put('/_admin/snapshot')
      .send(damaged)
      .expect(refused(400, 400, 'Invalid snapshot'));
    await expect(launcher.loadSnapshot(damaged)).rejects.toMatchObject({ description: 'Invalid snapshot' });
    expect(await stateOf(launcher)).toEqual(before);
    await alice.delete(`/sign-key/${key}`).expect(200);
  });

  test('with a forged record and a checksum to match loads, and the list shows the broken signature', async () => {
    const { launcher } = await startWithRecord('genuine');
    const forged = (await snapshotOf(launcher)).subarray(0, -32);
    forged.write('altered', forged.indexOf('genuine'));
    await launcher.loadSnapshot(Buffer.concat([forged, createHash('sha256').update(forged).digest()]));
    expect((await launcher.records()).records).toMatchObject([{ signaturesValid: false }]);
  });

  test('too large for the memory backend changes nothing', async () => {
    const { launcher: large } = await startWithRecord('x'.repeat(60_000));
    const { launcher, anonymous } = await startLauncher({ memory: true, maxMemoryBytes: 50_000 });
    await launcher.setCurrentAccount('bob');
    await anonymous
      .put('/_admin/snapshot')
      .send(await snapshotOf(large))
      .expect(refused(503, -28));
    expect(await launcher.accounts()).toMatchObject([{ name: 'bob' }]);
  });
});

describe('the load option', () => {
  async function snapshotFile() {
    const { launcher, alice } = await startWithRecord('one');
    const load = join(scratchFolder(), 'seed.snapshot');
    writeFileSync(load, await snapshotOf(launcher));
    return { load, token: alice.token };
  }

  test('starts from a snapshot, with folders published on top', async () => {
    const { load, token } = await snapshotFile();
    const { launcher, url } = await startLauncher({ load, site: { hello: siteFolder() } });
    await clientOf(url, token).get('/v1/structured-data/note').expect(200);
    expect(await launcher.sites()).toMatchObject([{ host: 'hello.safenet', account: null }]);
  });

  test('fills a store that has only been opened, and refuses one that holds data', async () => {
    const { load } = await snapshotFile();
    const data = scratchFolder();
    await (await createLauncher({ data })).close();
    await (await createLauncher({ data, load })).close();
    await expect(createLauncher({ data, load: (await snapshotFile()).load })).rejects.toThrow('already holds data');
    const kept = await snapshotOf((await startLauncher({ data })).launcher);
    expect(kept.equals(readFileSync(load))).toBe(true);
  });

  test('blames the file, not the store, if it is missing or damaged', async () => {
    const load = join(scratchFolder(), 'seed.snapshot');
    await expect(startLauncher({ load })).rejects.toThrow(/^Cannot load .*seed.snapshot: .*cannot be read \(ENOENT/);
    writeFileSync(load, 'not a snapshot');
    await expect(startLauncher({ load })).rejects.toThrow(/^Cannot load .*not a snapshot/);
  });
});
