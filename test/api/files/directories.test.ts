import { describe, expect, test } from 'vitest';
import { filesOf, invalid, missingParameters, namesOf } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';

const START = '2016-12-21T00:00:00.000Z';
const A_MINUTE_ON = '2016-12-21T00:01:00.000Z';
const CONTENTS = { docs: null, 'docs/old': null, 'docs/old/a.txt': 'a', music: null, 'note.txt': 'note' };

const noPath = refused(400, 400, 'Directory path specified is not valid');

async function start() {
  const network = await startLauncher({ now: () => Date.parse(START) });
  const alice = await network.as('alice', { app: { name: 'Notes' } });
  return { ...network, alice, files: filesOf(alice) };
}

describe('roots', () => {
  test.each([
    ['app', 'Notes-Root-Dir'],
    ['APP/', 'Notes-Root-Dir'],
    ['Drive', 'SAFEDrive'],
  ])('%s is the private, empty directory %s', async (root, name) => {
    const { alice } = await start();
    await alice.get(`/nfs/directory/${root}`).expect(200, {
      info: { name, metadata: '', isPrivate: true, isVersioned: false, createdOn: START, modifiedOn: START },
      subDirectories: [],
      files: [],
    });
  });

  test("an app's directory is its own, and the drive is shared by the apps of one account", async () => {
    const { as, alice, files } = await start();
    await files.fill({ 'mine.txt': 'app' });
    await filesOf(alice, 'drive').fill({ 'ours.txt': 'drive' });
    const sameApp = await as('alice');
    const otherApp = await as('alice', { app: { id: 'other' } });
    const bob = await as('bob');

    expect(await filesOf(sameApp).contents()).toEqual({ 'mine.txt': 'app' });
    expect(await filesOf(otherApp).contents()).toEqual({});
    expect(await filesOf(otherApp, 'drive').contents()).toEqual({ 'ours.txt': 'drive' });
    expect(await filesOf(bob).contents()).toEqual({});
    expect(await filesOf(bob, 'drive').contents()).toEqual({});
  });

  test.each([
    ['post', 'directory'],
    ['get', 'directory'],
    ['put', 'directory'],
    ['delete', 'directory'],
    ['post', 'file'],
    ['get', 'file'],
    ['put', 'file/metadata'],
    ['delete', 'file'],
  ] as const)('%s /nfs/%s checks the token, the root and its permission before all else', async (method, route) => {
    const { as, anonymous, alice } = await start();
    const drive = filesOf(alice, 'drive');
    await drive.fill({ kept: route === 'directory' ? null : 'kept' });
    const before = await drive.contents();
    const plain = await as('alice', { permissions: [] });

    await anonymous[method](`/nfs/${route}/home/%00`).expect(refused(401, 400, 'Unauthorised'));
    await plain[method](`/nfs/${route}/home/%00`).send('{').expect(invalid('rootPath'));
    await plain[method](`/nfs/${route}/drive/kept`).send({ name: 'new' }).expect(refused(400, -1504));
    await plain[method](`/nfs/${route}/app/%00`).send('{').expect(invalid('path'));
    expect(await drive.contents()).toEqual(before);
  });
});

describe('a directory', () => {
  test('is listed with its fields, and is public with no metadata by default', async () => {
    const { files } = await start();
    await files.mkdir('plain').expect(200, 'OK');
    await files.mkdir('plain/secret', { metadata: 'keys', isPrivate: true }).expect(200);
    await files.write('plain/a.txt', 'four').expect(200);
    const times = { createdOn: START, modifiedOn: START };
    await files.list('plain').expect(200, {
      info: { name: 'plain', metadata: '', isPrivate: false, isVersioned: false, ...times },
      subDirectories: [{ name: 'secret', metadata: 'keys', isPrivate: true, isVersioned: false, ...times }],
      files: [{ name: 'a.txt', metadata: '', size: 4, ...times }],
    });
  });

  test('lists its children in order of name, in which letter case counts', async () => {
    const { files } = await start();
    await files.fill({ b: '', a: '', B: '', c: '' });
    expect(namesOf((await files.list()).body.files)).toEqual(['B', 'a', 'b', 'c']);
  });

  test('is modified when it gains a child', async () => {
    const { launcher, files } = await start();
    await files.mkdir('docs').expect(200);
    await launcher.advanceClock(60);
    await files.write('docs/a', '').expect(200);
    expect((await files.list('docs')).body.info).toMatchObject({ createdOn: START, modifiedOn: A_MINUTE_ON });
  });

  test('keeps all under it, and its metadata, when it is renamed', async () => {
    const { files } = await start();
    await files.mkdir('docs', { metadata: 'kept' }).expect(200);
    await files.fill({ 'docs/a.txt': 'a' });
    await files.modify('directory', 'docs', { name: 'papers' }).expect(200, 'OK');
    expect(await files.contents()).toEqual({ papers: null, 'papers/a.txt': 'a' });
    expect((await files.list('papers')).body.info.metadata).toBe('kept');
  });

  test.each([{ metadata: 'new' }, { metadata: '' }, { metadata: 'new', name: 'docs' }])(
    'accepts the change %j',
    async (body) => {
      const { files } = await start();
      await files.mkdir('docs', { metadata: 'old' }).expect(200);
      await files.modify('directory', 'docs', body).expect(200);
      expect((await files.list('docs')).body.info.metadata).toBe(body.metadata);
    },
  );

  test('is deleted with all under it, and a new one of its name is empty', async () => {
    const { files } = await start();
    await files.fill(CONTENTS);
    await files.remove('directory', 'docs').expect(200, 'OK');
    await files.mkdir('docs').expect(200);
    expect(await files.contents()).toEqual({ docs: null, music: null, 'note.txt': 'note' });
  });
});

test.each([
  ['post', '', {}, noPath],
  ['post', 'docs', {}, refused(400, -502, 'NfsError::DirectoryAlreadyExistsWithSameName')],
  ['post', 'note.txt', {}, refused(400, -502)],
  ['post', 'absent/new', {}, refused(404, -1502, 'FfiError::PathNotFound')],
  ['post', 'note.txt/new', {}, refused(404, -1502)],
  ['post', 'new', { metadata: 1, isPrivate: 1 }, invalid('metadata')],
  ['post', 'new', { isPrivate: 'true' }, invalid('isPrivate')],
  ['get', 'absent', {}, refused(404, -1502)],
  ['get', 'note.txt', {}, refused(404, -1502)],
  ['put', '', { name: 'new' }, noPath],
  ['put', 'docs', { name: null }, missingParameters],
  ['put', 'docs', { name: 'music', metadata: 'new' }, refused(400, -502)],
  ['put', 'docs', { name: 1 }, invalid('name')],
  ['put', 'docs', { metadata: {} }, invalid('metadata')],
  ['put', 'absent', { name: 'new' }, refused(404, -1502)],
  ['delete', '', {}, refused(400, 400, 'Cannot delete root directory')],
  ['delete', '%2F/', {}, refused(400, 400, 'Cannot delete root directory')],
  ['delete', 'absent', {}, refused(404, -504, 'NfsError::DirectoryNotFound')],
  ['delete', 'note.txt', {}, refused(404, -504)],
  ['delete', 'absent/old', {}, refused(404, -1502)],
] as const)('%s of the directory "%s" with %j is refused, and changes nothing', async (method, path, body, refusal) => {
  const { alice, files } = await start();
  await files.fill(CONTENTS);
  const listing = (await files.list()).body;
  await alice[method](`/nfs/directory/app/${path}`).send(body).expect(refusal);
  await files.list().expect(200, listing);
  expect(await files.contents()).toEqual(CONTENTS);
});
