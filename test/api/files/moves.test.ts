import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import type { LauncherOptions } from '../../../src';
import { filesOf, invalid, missingParameters } from '../../support/files';
import { refused, startLauncher } from '../../support/launcher';

const CONTENTS = { a: null, 'a/b': null, 'a/b/deep': 'deep', c: null, 'c/b': null, 'c/note': 'theirs', note: 'mine' };

async function start(options?: LauncherOptions) {
  const network = await startLauncher(options);
  const alice = await network.as('alice');
  const files = filesOf(alice);
  await files.fill(CONTENTS);
  return { ...network, alice, files };
}

test('a move puts the source inside the destination, where "/" is the root', async () => {
  const { files } = await start();
  await files.move('directory', '/a', 'c/b/').expect(200, 'OK');
  await files.move('file', 'c/b/a/b/deep', '/', { action: 'MOVE' }).expect(200, 'OK');
  expect(await files.contents()).toEqual({
    c: null,
    'c/b': null,
    'c/b/a': null,
    'c/b/a/b': null,
    'c/note': 'theirs',
    deep: 'deep',
    note: 'mine',
  });
});

test('a copy has the metadata and privacy of its source, and is independent of it', async () => {
  const { alice, files } = await start();
  const drive = filesOf(alice, 'drive');
  await files.mkdir('a/secret', { metadata: 'keys', isPrivate: true }).expect(200);
  await files.move('directory', 'a', '/', { destRootPath: 'DRIVE', action: 'Copy' }).expect(200);
  await drive.write('a/b/added', 'added').expect(200);
  expect(await files.contents('a/b/')).toEqual({ 'a/b/deep': 'deep' });

  await files.remove('directory', 'a').expect(200);
  expect(await drive.contents('a/b/')).toEqual({ 'a/b/added': 'added', 'a/b/deep': 'deep' });
  expect((await drive.list('a/secret')).body.info).toMatchObject({ metadata: 'keys', isPrivate: true });
});

test('a copy, a move and a rename store no content again', async () => {
  const { launcher, files } = await start();
  const storeSize = async () => (await buffer(launcher.snapshot())).length;
  const content = randomBytes(200_000);
  await files.write('big', content).expect(200);
  const before = await storeSize();
  await files.move('file', 'big', 'a', { action: 'copy' }).expect(200);
  await files.move('file', 'a/big', 'c').expect(200);
  await files.modify('file', 'c/big', { name: 'twin' }).expect(200);
  expect(await storeSize()).toBeLessThan(before + 2000);
  await files.read('c/twin').expect(200, content);
});

test('of two directories that are moved into each other at once, one is refused', async () => {
  const { files } = await start();
  const replies = await Promise.all([files.move('directory', 'a', 'c'), files.move('directory', 'c', 'a')]);
  expect(replies.map(({ body }) => body.errorCode).sort()).toEqual([-1502, undefined]);
  expect(Object.keys(await files.contents())).toHaveLength(Object.keys(CONTENTS).length);
});

test.each([
  ['file', 'note', 'a', { srcRootPath: 'home', destPath: null }, missingParameters],
  ['directory', '', 'a', {}, missingParameters],
  ['file', 'note', 'a', { srcRootPath: 'home', destRootPath: 'home', action: 'link' }, invalid('srcRootPath')],
  ['file', 'note', 'a', { destRootPath: 'home', action: 'link' }, invalid('destRootPath')],
  ['directory', '/', 'a', { action: 'link' }, invalid('action')],
  ['file', 'note', 'a', { srcPath: 1 }, invalid('srcPath')],
  ['file', 'note', 'a/..', {}, invalid('destPath')],
  ['directory', '/', 'absent', {}, refused(400, 400, 'Cannot move root directory')],
  ['directory', 'absent', 'a', {}, refused(404, -1502)],
  ['directory', 'note', 'a', {}, refused(404, -1502)],
  ['file', 'absent', 'a', {}, refused(404, -1502)],
  ['file', 'note', 'absent', {}, refused(404, -1502)],
  ['directory', 'a', 'a/absent', {}, refused(404, -1502)],
  ['directory', 'a', 'a', {}, refused(400, -503, 'NfsError::DestinationAndSourceAreSame')],
  ['directory', 'a', 'a/b', { action: 'copy' }, refused(400, -503)],
  ['directory', 'a/b', 'c', {}, refused(400, -502)],
  ['directory', 'a', '/', {}, refused(400, -502)],
  ['file', 'note', 'c', {}, refused(400, -505)],
])('the %s "%s" does not go into "%s" with %j, and nothing changes', async (kind, from, to, more, refusal) => {
  const { files } = await start();
  await files.move(kind, from, to, more).expect(refusal);
  expect(await files.contents()).toEqual(CONTENTS);
});

test.each(['srcRootPath', 'destRootPath'])('the drive as %s needs its permission', async (field) => {
  const { as, anonymous, alice, files } = await start();
  const drive = filesOf(alice, 'drive');
  await drive.fill({ a: null, note: 'shared' });
  const plain = filesOf(await as('alice', { permissions: [] }));
  await plain.move('file', 'note', 'a', { [field]: 'drive' }).expect(refused(400, -1504));
  await filesOf(anonymous)
    .move('file', 'note', 'a', { [field]: 'drive' })
    .expect(refused(401, 400, 'Unauthorised'));
  expect([await files.contents(), await drive.contents()]).toEqual([CONTENTS, { a: null, note: 'shared' }]);
});

test('no move leaves a file deeper than a path can reach', async () => {
  const { files } = await start({ maxPathDepth: 3 });
  await files.move('directory', 'a', 'c').expect(refused(400, 400, /--max-path-depth/));
  expect(await files.contents()).toEqual(CONTENTS);
});
