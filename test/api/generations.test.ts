import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import type { Launcher } from '../../src';
import { askAndWait, snapshotOf } from '../support/admin';
import { Draft } from '../support/drafts';
import { clientOf, refused, startLauncher, startPair } from '../support/launcher';
import {
  bytesAt,
  expectSameBytes,
  fetchStructured,
  savedStructured,
  setContent,
  textAt,
  writerWith,
} from '../support/low-level';
import { startWithParties } from '../support/parties';
import { beginUpload, MiB } from '../support/slow-exchange';

const LARGE = randomBytes(10 * MiB);
const CHUNKED = LARGE.subarray(0, 100_000);

describe.each([
  ['a load', (launcher: Launcher, snapshot: Buffer) => launcher.loadSnapshot(snapshot)],
  ['a reset', (launcher: Launcher) => launcher.reset()],
])('%s at either launcher', (_, replace) => {
  test.each(['/nfs/file/app/large', '/v1/appendable-data/list', '/immutable-data/WRITER'])(
    'refuses an upload to %s that began before it, which leaves nothing',
    async (path) => {
      const { here, there } = await startPair();
      const alice = await here.as('alice');
      await alice.put('/v1/appendable-data/list').expect(201);
      const snapshot = await snapshotOf(here.launcher);
      const url = here.url + path.replace('WRITER', `${await writerWith(alice)}`);
      const upload = await beginUpload(here.launcher, url, alice.token, LARGE);
      await replace(there.launcher, snapshot);
      const replaced = await snapshotOf(there.launcher);
      expect(await upload.finish()).toEqual({ status: 409, text: expect.stringContaining('A reset or a load') });
      expectSameBytes(await snapshotOf(here.launcher), replaced);
    },
  );

  test('denies an authorisation that waits', async () => {
    const { here, there } = await startPair({ approve: 'manual' });
    const { reply } = await askAndWait(here.launcher, here.anonymous);
    await replace(there.launcher, await snapshotOf(there.launcher));
    expect((await reply).status).toBe(401);
  });
});

test('a load at one launcher ends the drafts at another, where work that begins after it succeeds at once', async () => {
  const { here, there } = await startPair();
  const alice = await here.as('alice');
  const draft = await savedStructured(alice, 'good');
  const snapshot = await snapshotOf(there.launcher);
  await setContent(alice, draft, CHUNKED);
  await there.launcher.loadSnapshot(snapshot);

  await alice.post(`/structured-data/${draft}`).expect(refused(400, -1513));
  const fresh = await fetchStructured(alice);
  expect(await textAt(alice, `/structured-data/${fresh}`)).toBe('good');
  await setContent(alice, fresh, CHUNKED);
  await alice.post(`/structured-data/${fresh}`).expect(200);
  const elsewhere = clientOf(there.url, alice.token);
  expectSameBytes(await bytesAt(elsewhere, `/structured-data/${await fetchStructured(elsewhere)}`), CHUNKED);
});

test('a reset at one launcher ends the tokens at another at once', async () => {
  const { here, there } = await startPair();
  const alice = await here.as('alice');
  await there.launcher.reset();
  await alice.put('/v1/structured-data/note').expect(refused(401, 400));
});

describe('a serialised draft', () => {
  test.each([
    ['chunked content', 500, CHUNKED],
    ['a history', 501, 'short'],
  ])('with %s is saved only in a store that holds its chunks', async (_, typeTag, content) => {
    const { launcher, as } = await startLauncher();
    const alice = await as('alice');
    const draft = await savedStructured(alice, 'good', { typeTag });
    const before = await snapshotOf(launcher);
    await setContent(alice, draft, content);
    const bytes = await bytesAt(alice, `/structured-data/serialise/${draft}`);
    const after = await snapshotOf(launcher);

    await launcher.loadSnapshot(before);
    const orphan = await Draft.deserialise(alice, 'structured-data', bytes);
    await orphan.save().expect(refused(400, -25));
    if (typeTag === 501) await orphan.edit().expect(refused(400, -25));
    expectSameBytes(await snapshotOf(launcher), before);

    await launcher.loadSnapshot(after);
    await (await Draft.deserialise(alice, 'structured-data', bytes)).save().expect(200);
  });
});

test('a signed record from another store is refused if its content stayed there', async () => {
  const alice = await (await startLauncher()).as('alice');
  await alice.put('/v1/structured-data/large').send(CHUNKED).expect(201);
  const { body: record } = await alice.get('/v1/structured-data/large/record').expect(200);
  const stranger = await (await startLauncher()).as('alice');
  await stranger.put('/v1/structured-data/large/record').send(record).expect(refused(403, -25));
  await stranger.get('/v1/structured-data/large').expect(refused(404, -18));
});

test('a post to a private list that is handed over meanwhile is sealed to the new key', async () => {
  const { launcher, url, alice, bob, carol } = await startWithParties();
  const list = await Draft.create(alice, 'appendable-data', 'inbox', { isPrivate: true });
  const query = '?namespace=GLOBAL&private=true';
  const upload = await beginUpload(launcher, `${url}/v1/appendable-data/inbox${query}`, carol.token, LARGE);
  await list.stage([bob.signKey]).expect(200);
  await alice.put(list.url('encrypt-key')).send({ encryptKey: bob.encryptKey }).expect(200);
  await list.save().expect(200);
  expect((await upload.finish()).status).toBe(201);
  expectSameBytes(await bytesAt(bob, `/v1/appendable-data/inbox/0${query}`), LARGE);
  await alice.get(`/v1/appendable-data/inbox/0${query}`).expect(refused(403, -11));
});
