import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { Draft } from '../support/drafts';
import { handleFrom, nameOf, refused } from '../support/launcher';
import { NO_OWNER, startWithParties } from '../support/parties';

const WALL = '/v1/appendable-data/wall';

async function startWithWall(options: object = {}) {
  const network = await startWithParties();
  await network.alice.put(WALL).send(options).expect(201);
  return network;
}

test('a list is created once, and anyone may append to it and read it', async () => {
  const { alice, bob, anonymous } = await startWithWall();
  await bob.put(WALL).expect(refused(409, -23));
  const first = await bob.post(WALL).send('hello').expect(201);
  const second = await bob.post(WALL).send('hello').expect(201);
  expect(second.body.dataId).not.toBe(first.body.dataId);
  await anonymous.get(`${WALL}?namespace=test-app`).expect(200, {
    version: 0,
    owners: [alice.signKey],
    filterType: 'BlackList',
    filterKeys: [],
    items: [first, second].map(({ body }, index) => ({ index, signKey: bob.signKey, dataId: body.dataId })),
  });
  await anonymous.get(second.get('Location')!).expect(200, Buffer.from('hello'));
});

test('appends that race all land, each at the index that it was told', async () => {
  const { bob } = await startWithWall();
  const replies = await Promise.all(Array.from({ length: 16 }, (_, n) => bob.post(WALL).send(`${n}`).expect(201)));
  for (const [n, { body }] of replies.entries())
    await bob.get(`${WALL}/${body.index}`).expect(200, Buffer.from(`${n}`));
});

test('an item may be empty or larger than any JSON body, and is read in ranges', async () => {
  const { bob } = await startWithWall();
  const large = randomBytes(3 * 1024 * 1024);
  await bob.post(WALL).expect(201);
  await bob.post(WALL).send(large).expect(201);
  await bob.get(`${WALL}/0`).expect(200).expect('Content-Length', '0');
  await bob.get(`${WALL}/1`).set('Range', 'bytes=-5').expect(206, large.subarray(-5));
  await bob.get(`${WALL}/2`).expect(refused(404, -1524));
  await bob.get(`${WALL}/last`).expect(refused(400, 400, 'index must be a valid number'));
});

test.each([
  ['BLACK_LIST', 403, 201],
  ['WhiteList', 201, 403],
])('a %s gives a listed key %i and any other %i', async (filterType, listed, other) => {
  const { alice, bob } = await startWithParties();
  await alice
    .put(WALL)
    .send({ filterType, filterKeys: [bob.signKey] })
    .expect(201);
  const byBob = await bob.post(WALL).expect(listed);
  const byAlice = await alice.post(WALL).expect(other);
  refused(403, -25)(listed === 403 ? byBob : byAlice);
  expect((await alice.get(WALL)).body).toMatchObject({ filterKeys: [bob.signKey], items: [{ index: 0 }] });
});

test('Sign-Key picks the key that signs an item', async () => {
  const { alice, bob } = await startWithWall();
  await bob.post(WALL).set('Sign-Key', alice.signKey).expect(refused(403, -1520));
  await bob.post(WALL).set('Sign-Key', bob.appSignKey).expect(201);
  expect((await alice.get(WALL)).body.items).toMatchObject([{ signKey: bob.appSignKey }]);
});

test("a private list shows only indexes to all but its owner's app, and seals the content too", async () => {
  const { alice, bob, anonymous } = await startWithWall({ isPrivate: true });
  await bob.post(WALL).expect(refused(404, -22));
  const posted = await bob.post(`${WALL}?private=true`).send('psst').expect(201);
  const query = { namespace: 'test-app', private: true };
  expect((await alice.get(WALL).query(query)).body.items).toEqual([{ ...posted.body, signKey: bob.signKey }]);
  expect((await bob.get(WALL).query(query)).body.items).toEqual([{ index: 0 }]);
  expect((await anonymous.get(WALL).query(query)).body.items).toEqual([{ index: 0 }]);

  await alice.get(posted.get('Location')!).expect(200, Buffer.from('psst'));
  await bob.get(posted.get('Location')!).expect(refused(403, -11));
  await anonymous.get(posted.get('Location')!).expect(refused(403, -1520));
  const dataId = await handleFrom(bob.post('/data-id').send(Buffer.from(posted.body.dataId, 'base64')));
  await bob.get(`/immutable-data/reader/${dataId}`).expect(refused(400, -4));
});

test('an owner removes an item at the version that If-Match names, and later items move up', async () => {
  const { alice, bob } = await startWithWall();
  for (const text of ['spam', 'ham']) await bob.post(WALL).send(text).expect(201);
  await alice.delete(`${WALL}/0`).expect(refused(428, 400));
  await bob.delete(`${WALL}/0`).set('If-Match', '"0"').expect(refused(403, -25));
  await alice.delete(`${WALL}/2`).set('If-Match', '"0"').expect(refused(404, -1524));
  await alice.delete(`${WALL}/0`).set('If-Match', '"0"').expect(200).expect('ETag', '"1"');
  await alice.delete(`${WALL}/0`).set('If-Match', '"0"').expect(refused(412, -25));
  await bob.get(`${WALL}/0`).expect(200, Buffer.from('ham'));
  await bob.get(WALL).expect('ETag', '"1"').expect('Cache-Control', 'no-store');
});

test('items appended through /v1 and through a handle are read by either', async () => {
  const { alice } = await startWithParties();
  await alice.put(`${WALL}?namespace=GLOBAL`).expect(201);
  await alice.post(`${WALL}?namespace=GLOBAL`).send('by name').expect(201);
  const wall = await Draft.fetch(alice, 'appendable-data', 'wall');
  const reader = await handleFrom(
    alice.get(`/immutable-data/reader/${await handleFrom(alice.get(`${wall.url()}/0`))}`),
  );
  await alice.get(`/immutable-data/${reader}`).expect(200, Buffer.from('by name'));

  const note = await handleFrom(alice.post('/data-id/structured-data').send({ name: nameOf('note') }));
  await alice.put(`${wall.url()}/${note}`).expect(200);
  await alice.get(`${WALL}/1?namespace=GLOBAL`).expect(refused(404, -18));
  await Draft.create(alice, 'structured-data', 'note');
  await alice.get(`${WALL}/1?namespace=GLOBAL`).expect(200, Buffer.from('first'));
});

test.each([
  ['', { isPrivate: 'true' }, /isPrivate/],
  ['', { filterType: 'GREY_LIST' }, /'filterType'/],
  ['', { filterKeys: ['short'] }, /'filterKeys'/],
  ['?private=yes', {}, /'private'/],
  ['?private=true', { isPrivate: false }, /'private'/],
])('PUT%s with %j creates nothing', async (query, body, description) => {
  const { alice, launcher } = await startWithParties();
  await alice
    .put(WALL + query)
    .send(body)
    .expect(refused(400, 400, description));
  expect((await launcher.records()).records).toEqual([]);
});

test('nothing can be appended to a list whose box key is unusable', async () => {
  const { bob } = await startWithWall({ isPrivate: true, encryptKey: NO_OWNER });
  await bob.post(`${WALL}?private=true`).send('psst').expect(refused(400, 400));
  expect((await bob.get(`${WALL}?private=true`)).body.items).toEqual([]);
});
