import { expect, test } from 'vitest';
import { snapshotOf } from '../support/admin';
import { filesOf } from '../support/files';
import { startLauncher } from '../support/launcher';

const ALICE = { account: 'alice', app: 'test-app' };

async function withSampleData() {
  const { launcher, as } = await startLauncher();
  const alice = await as('alice');
  const files = filesOf(alice);
  await files.fill({ photos: null, 'photos/cat.png': 'cat', twin: null, 'twin/twin': null });
  const rowIn = async (path: string) => (await launcher.files({ ...ALICE, path })).entries[0]!;
  const note = await launcher.createRecord({ ...ALICE, name: 'note' }, 'one');
  await launcher.createRecord({ ...ALICE, name: 'note', kind: 'mutable' });
  return { launcher, alice, files, note, cat: await rowIn('/photos'), twin: await rowIn('/twin') };
}

test('a key that would have no effect is refused, and nothing changes', async () => {
  const { launcher, note, cat, twin } = await withSampleData();
  const before = await snapshotOf(launcher);
  const untyped = launcher as unknown as Record<string, (...args: unknown[]) => unknown>;
  const photos = { ...ALICE, path: '/photos' };
  const owner = Buffer.alloc(32, 1).toString('base64');
  const calls: [method: string, args: unknown[], refusal: RegExp][] = [
    ['deleteFile', [{ ...photos, ...cat }], /name must.*"\/cat\.png"/],
    ['deleteFile', [{ ...photos, Name: 'cat.png' }], /name/i],
    ['deleteFile', [{ ...photos, kind: 'file' }], /kind must/],
    ['deleteFile', [{ ...ALICE, path: '/twin', ...twin }], /name must/],
    ['deleteFile', [photos, { recursive: false }], /"recursive"/],
    ['deleteFile', [photos, ['cat.png']], /no such argument/],
    ['deleteFile', [{ ...photos, size: 3 }], /only a file has a size/],
    ['readFile', [{ ...ALICE, path: '/photos/cat.png', name: 'dog.png' }], /name must/],
    ['createFile', [{ ...ALICE, path: '/new', name: 'dog.png' }, 'dog'], /name must/],
    ['writeFile', [{ ...ALICE, path: '/new', kind: 'directory' }, 'dog'], /kind must/],
    ['createDirectory', [{ ...ALICE, path: '/new', name: 'inner' }], /name must/],
    ['removeRecord', [{ ...note, name: 'other' }], /name must/],
    ['removeRecord', [{ ...note, namespace: 'other' }], /namespace must/],
    ['removeRecord', [{ address: note.address, version: 3 }], /version must/],
    ['removeRecord', [{ address: note.address, state: 'deleted' }], /state must/],
    ['readRecord', [{ address: note.address, version: 3 }], /version must/],
    ['record', [{ address: note.address, kind: 'public-appendable', typeTag: 501 }], /typeTag must/],
    ['writeRecord', [{ ...note, ...ALICE, owners: [owner] }, 'two'], /owners must/],
    ['writeRecord', [{ ...note, ...ALICE, version: '*', owners: [owner] }, 'two'], /owners must/],
    ['transferMutableData', [{ ...note, owner, version: 1 }], /kind must/],
    ['authorise', [{ app: { id: 'notes', site: 'notes.safenet' } }], /"site"/],
    ['reset', [{ account: 'alice' }], /whole store/],
    ['reset', ['alice'], /whole store/],
    ['clearFaults', [{ path: '/auth' }], /every fault/],
    ['sessions', [{ account: 'alice' }], /"account"/],
  ];
  for (const [method, args, refusal] of calls) {
    await expect(
      Promise.resolve().then(() => untyped[method]!(...args)),
      `${method} ${refusal}`,
    ).rejects.toThrow(refusal);
  }
  expect((await snapshotOf(launcher)).equals(before)).toBe(true);
});

test('so is a body that an admin route would not read', async () => {
  const { launcher, files } = await withSampleData();
  const reset = (body: string) => launcher.fetch('/_admin/reset', { method: 'POST', body });
  const path = '/_admin/files?account=alice&app=test-app&path=/photos';
  expect((await launcher.fetch(path, { method: 'DELETE', body: '{"name":"cat.png"}' })).status).toBe(400);
  for (const body of ['{"account":"bob"}', 'account=bob']) expect((await reset(body)).status).toBe(400);
  expect(await files.text('photos/cat.png')).toBe('cat');
  expect((await reset('{ }')).status).toBe(200);
});

test('a row still stands for its file or its record, even after a later write', async () => {
  const { launcher, alice, files, note, cat } = await withSampleData();
  await launcher.createFile({ ...cat, ...ALICE, path: '/twin/cat.png', metadata: 'a copy' }, 'cat');
  await alice.head('/nfs/file/app/twin/cat.png').expect('Metadata', 'a copy');
  await launcher.deleteFile({ ...cat, ...ALICE, path: '/photos/cat.png' });
  expect(await files.contents('photos/')).toEqual({});
  const { body: written } = await alice.put('/v1/structured-data/note').set('If-Match', '*').expect(200);
  await launcher.writeRecord({ ...note, ...ALICE, version: '*' }, 'three');
  expect(await launcher.record(written)).toMatchObject({ version: 2 });
  await Promise.all([note].map(launcher.removeRecord.bind(launcher)));
  expect((await launcher.records({ kind: 'structured' })).records).toEqual([]);
});

test("a method may be a test runner's hook, which is given a context", async (context) => {
  const { launcher } = await withSampleData();
  await (launcher.reset as (context: unknown) => Promise<void>).call(launcher, context);
  expect(await launcher.accounts()).toEqual([]);
});
