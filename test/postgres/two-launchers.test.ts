import { expect, test } from 'vitest';
import { handleFrom, clientOf, nameOf, refused, startLauncher } from '../support/launcher';
import { freshDatabase } from '../support/store-options';

const RECORD = '/v1/structured-data/note';
const EVENTUALLY = { timeout: 30_000 };

async function startPair() {
  const databaseUrl = await freshDatabase();
  const [one, two] = await Promise.all([startLauncher({ databaseUrl }), startLauncher({ databaseUrl })]);
  const atOne = await one.as('alice');
  return { one, two, atOne, atTwo: clientOf(two.url, atOne.token) };
}

test('a token from one launcher works at the other, which never serves a stale record', async () => {
  const { atOne, atTwo } = await startPair();
  await atOne.put(RECORD).set('Encryption', 'SYMMETRIC').send('0').expect(201);
  for (let version = 0; version < 6; version++) {
    const [reader, writer] = version % 2 ? [atOne, atTwo] : [atTwo, atOne];
    expect(String((await reader.get(RECORD).expect(200)).body)).toBe(`${version}`);
    await writer.get(RECORD).expect('ETag', `"${version}"`);
    await writer
      .put(RECORD)
      .set('If-Match', `"${version}"`)
      .send(`${version + 1}`)
      .expect(200);
    await reader.put(RECORD).set('If-Match', `"${version}"`).send('stale').expect(refused(412, -25));
  }
});

test('a handle stays with the launcher that made it', async () => {
  const { atOne, atTwo } = await startPair();
  const handle = await handleFrom(atOne.post('/data-id/structured-data').send({ name: nameOf('note') }));
  await atTwo.get(`/data-id/${handle}`).expect(refused(400, -1514));
  await atOne.get(`/data-id/${handle}`).expect(200);
});

test('a revocation reaches the other launcher, and ends no other session', async () => {
  const { two, atOne, atTwo } = await startPair();
  const bob = await two.as('bob');
  await atTwo.get('/auth').expect(200);
  await atOne.delete('/auth').expect(200);
  await expect.poll(async () => (await atTwo.get('/auth')).status, EVENTUALLY).toBe(401);
  await bob.get('/auth').expect(200);
});

test('a reset reaches the other launcher', async () => {
  const { one, two, atTwo } = await startPair();
  await atTwo.put(RECORD).send('text').expect(201);
  await one.launcher.reset();
  expect((await two.launcher.records()).records).toEqual([]);
  await expect.poll(async () => (await atTwo.get('/auth')).status, EVENTUALLY).toBe(401);
});

test('an account that is first used at both launchers at once gets one set of keys', async () => {
  const { one, two } = await startPair();
  const apps = await Promise.all([one, two, one, two].map(({ as }) => as('bob')));
  const identities = await Promise.all(apps.map(async (app) => (await app.get('/v1/identity').expect(200)).text));
  expect(new Set(identities).size).toBe(1);
});

test('two directories that are moved into each other at once stay reachable', async () => {
  const { atOne, atTwo } = await startPair();
  for (let round = 0; round < 5; round++) {
    const a = `a${round}`;
    const b = `b${round}`;
    for (const name of [a, b]) await atOne.post(`/nfs/directory/app/${name}`).expect(200);
    const move = (srcPath: string, destPath: string) => ({
      srcRootPath: 'app',
      srcPath,
      destRootPath: 'app',
      destPath,
    });
    const [first, second] = await Promise.all([
      atOne.post('/nfs/movedir').send(move(a, b)),
      atTwo.post('/nfs/movedir').send(move(b, a)),
    ]);
    refused(404, -1502)(first.ok ? second : first);
    await atTwo.get(`/nfs/directory/app/${first.ok ? `${b}/${a}` : `${a}/${b}`}`).expect(200);
  }
});
