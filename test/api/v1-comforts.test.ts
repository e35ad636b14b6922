import { describe, expect, test } from 'vitest';
import { type Client, refused, startLauncher } from '../support/launcher';

const keyOf = async (client: Client): Promise<string> => (await client.get('/v1/identity')).body.signKey;

describe('?as', () => {
  test.each([
    ['/v1/structured-data/a', '/v1/structured-data/a'],
    ['/v1/mutable-data/a/entries/k', '/v1/mutable-data/a/entries/k'],
    ['/v1/appendable-data/a', '/v1/appendable-data/a/0'],
  ])('labels what was sent to %s, inside the sandbox', async (written, read) => {
    const alice = await (await startLauncher()).as('alice');
    await alice.put('/v1/mutable-data/a').expect(201);
    await alice.put('/v1/appendable-data/a').expect(201);
    await alice[written === read ? 'put' : 'post'](written).send({ drink: 'café' }).expect(201);
    await alice
      .get(`${read}?as=json`)
      .expect(200, { drink: 'café' })
      .expect('Content-Type', 'application/json; charset=utf-8')
      .expect('Content-Security-Policy', 'sandbox')
      .expect('X-Content-Type-Options', 'nosniff');
    await alice.get(`${read}?as=text`).expect('Content-Type', 'text/plain; charset=utf-8').expect('{"drink":"café"}');
  });
});

describe('Owners', () => {
  test('makes a shared record in one request', async () => {
    const { as } = await startLauncher();
    const alice = await as('alice');
    const bob = await as('bob');
    const owners = [await keyOf(alice), await keyOf(bob)];
    for (const create of [alice.put('/v1/structured-data/a'), alice.post('/v1/structured-data')]) {
      const { name } = (await create.set('Owners', owners.join(', ')).send('ours').expect(201)).body;
      const { body } = await bob.get(`/v1/structured-data/${name}/record`).expect(200);
      expect(body.owners).toEqual(owners);
    }
  });

  test('is refused if it is malformed, repeats a key or comes with an update', async () => {
    const alice = await (await startLauncher()).as('alice');
    const key = await keyOf(alice);
    const put = (owners: string) => alice.put('/v1/structured-data/a').set('Owners', owners);
    for (const owners of ['alice', `${key},`, `${key},${key}`]) await put(owners).expect(refused(400, 400, /owners/i));
    await put(key).expect(201);
    await put(key)
      .set('If-Match', '*')
      .expect(refused(400, 400, /Owners/));
  });
});
