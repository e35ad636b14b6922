import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { findLeaks } from '../soak/rig/audit';
import { snapshotOf } from '../support/admin';
import { filesOf, folderOf, serviceBody } from '../support/files';
import { clientOf, refused, startLauncher, startPair } from '../support/launcher';
import { bytesAt, closeWriter, expectSameBytes, readerOf, writerWith, writtenTo } from '../support/low-level';
import { beginDownload, beginUpload, expectFreed, MiB } from '../support/slow-exchange';

const CONTENT = randomBytes(2 * MiB + 100);
const LARGE = randomBytes(10 * MiB);

/** Larger than the kernel's socket buffers, so a download that is not read stays in progress. */
const HUGE = randomBytes(24 * MiB);

async function start(options = {}) {
  const network = await startLauncher(options);
  const alice = await network.as('alice');
  return { ...network, alice, files: filesOf(alice) };
}

test('a file that is uploaded and deleted again and again takes the room of one', async () => {
  const { files } = await start({ memory: true, maxMemoryBytes: 3 * MiB });
  for (let round = 0; round < 10; round++) {
    await files.write('file', randomBytes(2 * MiB)).expect(200);
    await files.remove('file', 'file').expect(200);
  }
});

test('content stays while any copy has it, and goes with the last', async () => {
  const { launcher, files } = await start();
  await files.fill({ a: null, b: null, c: null, 'a/inner': null });
  await files.write('a/inner/file', CONTENT).expect(200);
  await files.move('directory', 'a', 'b', { action: 'copy' }).expect(200);
  await files.move('file', 'a/inner/file', 'c', { action: 'copy' }).expect(200);
  await files.modify('file', 'c/file', { name: 'renamed' }).expect(200);
  for (const [deleted, kept] of [
    ['a', 'b/a/inner/file'],
    ['b', 'c/renamed'],
  ] as const) {
    await files.remove('directory', deleted).expect(200);
    await expectFreed(launcher, 3 * MiB);
    expectSameBytes((await files.read(kept).expect(200)).body, CONTENT);
  }
  await files.remove('file', 'c/renamed').expect(200);
  await expectFreed(launcher);
});

test("a file's deletion takes nothing from a record, a value or another file of the same content", async () => {
  const { launcher, alice, files } = await start();
  for (const name of ['deleted', 'kept']) await files.write(name, CONTENT).expect(200);
  await alice.put('/v1/structured-data/record').send(CONTENT).expect(201);
  const writer = await writerWith(alice, CONTENT);
  const reader = await readerOf(alice, await closeWriter(alice, writer));
  await alice.delete(`/immutable-data/writer/${writer}`).expect(200);
  await files.remove('file', 'deleted').expect(200);
  await expectFreed(launcher, 7 * MiB);
  for (const path of ['/nfs/file/app/kept', '/v1/structured-data/record', `/immutable-data/${reader}`]) {
    expectSameBytes(await bytesAt(alice, path), CONTENT);
  }
});

test('a tree too large for one commit is copied whole, and is gone at once when it is deleted', async () => {
  const { launcher, alice, anonymous, files } = await start();
  await files.fill({ 0: null, '0/file': 'content', '0/other': 'more' });
  for (let level = 1; level <= 8; level++) {
    await files.fill({ [level]: null, [`${level}/twin`]: null });
    await files.move('directory', `${level - 1}`, `${level}/twin`, { action: 'copy' }).expect(200);
    await files.move('directory', `${level - 1}`, `${level}`).expect(200);
  }
  await files.mkdir('copy').expect(200);
  await files.move('directory', '8', 'copy', { action: 'copy' }).expect(200);
  await expectFreed(launcher, 2 * MiB);
  await alice.post('/dns').send(serviceBody('deep', '8/7/6/5/4/3/2/1/0')).expect(200);
  await files.remove('directory', '8').expect(200);
  await anonymous.get('/dns/www/deep/file').expect(refused(404, -1502));
  await expectFreed(launcher, MiB);
  expect(await files.text('copy/8/twin/7/6/twin/5/4/3/twin/2/1/twin/0/file')).toBe('content');
  await files.remove('directory', 'copy').expect(200);
  await expectFreed(launcher, 4096);
});

test('a directory of more children than one read takes is listed whole and in order', async () => {
  const names = Array.from({ length: 1100 }, (_, n) => `file ${n}`).sort();
  const { anonymous } = await start({ site: { wide: folderOf(Object.fromEntries(names.map((name) => [name, '']))) } });
  const { body } = await anonymous.get('/dns/www/wide').expect(200);
  expect(body.files.map(({ name }: { name: string }) => name)).toEqual(names);
});

test.each(['/nfs/file/app/file', '/v1/appendable-data/list', '/immutable-data/WRITER'])(
  'an upload to %s that breaks off is freed',
  async (path) => {
    const { launcher, url, alice } = await start();
    await alice.put('/v1/appendable-data/list').expect(201);
    const writer = await writerWith(alice);
    (await beginUpload(launcher, url + path.replace('WRITER', `${writer}`), alice.token, LARGE)).abort();
    await expect.poll(async () => (await snapshotOf(launcher)).length, { timeout: 30_000 }).toBeLessThan(MiB);
    await alice.delete(`/immutable-data/writer/${writer}`).expect(200);
    await expectFreed(launcher);
  },
);

test('an upload that loses its name to another is freed', async () => {
  const { launcher, url, alice, files } = await start();
  const upload = await beginUpload(launcher, `${url}/nfs/file/app/file`, alice.token, LARGE);
  await files.write('file', 'first').expect(200);
  expect((await upload.finish()).status).toBe(400);
  await expectFreed(launcher);
});

test('a write that breaks off takes no chunk that its writer already had', async () => {
  const { launcher, url, alice } = await start();
  const first = LARGE.subarray(0, MiB);
  const writer = await writerWith(alice, first);
  (await beginUpload(launcher, `${url}/immutable-data/${writer}`, alice.token, LARGE)).abort();
  await alice.post(`/immutable-data/${writer}`).send(Buffer.from('end')).expect(200);
  expectSameBytes(await writtenTo(alice, writer), Buffer.concat([first, Buffer.from('end')]));
});

test('a writer that was never closed is freed with its session, and an equal value is kept once', async () => {
  const { launcher, alice } = await start();
  await writerWith(alice, LARGE);
  for (let round = 0; round < 2; round++) await closeWriter(alice, await writerWith(alice, CONTENT));
  await alice.delete('/auth').expect(200);
  await expectFreed(launcher, 3 * MiB);
});

test('a download outlasts the deletion of its file at either launcher, which is freed after it', async () => {
  const { here, there } = await startPair();
  const alice = await here.as('alice');
  await filesOf(alice).write('file', HUGE).expect(200);
  const finished = await beginDownload(`${here.url}/nfs/file/app/file`, alice.token);
  const abandoned = await beginDownload(`${here.url}/nfs/file/app/file`, alice.token);
  expect((await findLeaks(await snapshotOf(here.launcher))).filter((fault) => fault.includes('lease/'))).toHaveLength(
    1,
  );
  await filesOf(clientOf(there.url, alice.token)).remove('file', 'file').expect(200);
  await alice.get('/nfs/file/app/file').expect(refused(404, -1503));
  expectSameBytes(await buffer(finished), HUGE);
  abandoned.destroy();
  await expectFreed(there.launcher);
});

test('a folder that is published again frees what it held before', async () => {
  const site = { demo: folderOf({ 'large.bin': CONTENT }) };
  const { launcher } = await start({ site });
  await launcher.loadSnapshot(await snapshotOf(launcher));
  await expectFreed(launcher, 3 * MiB);
});

test('a writer can be closed after the store had no room for a write to it', async () => {
  const { alice } = await start({ memory: true, maxMemoryBytes: MiB });
  const writer = await writerWith(alice, 'fits');
  await alice.post(`/immutable-data/${writer}`).send(CONTENT).expect(refused(503, -28));
  expect(String(await writtenTo(alice, writer))).toBe('fits');
});

test('downloads that were queued on a connection let go of their file when it breaks', async () => {
  const { launcher, url, alice, files } = await start();
  await files.write('file', HUGE).expect(200);
  const socket = connect(Number(new URL(url).port), '127.0.0.1');
  socket.write(
    `GET /nfs/file/app/file HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer ${alice.token}\r\n\r\n`.repeat(3),
  );
  await once(socket, 'readable');
  socket.resetAndDestroy();
  await files.remove('file', 'file').expect(200);
  await expectFreed(launcher);
});
