import { describe, expect, test } from 'vitest';
import type { LauncherOptions } from '../../src';
import { type Client, handleFrom, refused, startLauncher } from '../support/launcher';
import { cipherOf, savedStructured, structuredDraft, structuredId, textAt } from '../support/low-level';

const GONE = refused(400, -1513);
const TTL = 100;

/** A launcher whose clock stands still until a test moves it. */
async function start(options: LauncherOptions = {}) {
  const clock = { ms: Date.UTC(2016, 11, 21) };
  const network = await startLauncher({ sessionTtl: TTL, now: () => clock.ms, ...options });
  return { ...network, clock, alice: await network.as('alice') };
}

const read = (client: Client, draft: number) => client.get(`/structured-data/${draft}`);

/** A draft in the pool of handles that were made without a token. */
async function pooledDraft(owner: Client, anonymous: Client) {
  const { body } = await owner.get(`/structured-data/serialise/${await structuredDraft(owner, 'one')}`);
  return handleFrom(anonymous.post('/structured-data/deserialise').send(body));
}

describe('a handle', () => {
  test('has an id drawn at random from the positive integers below 2^53', async () => {
    const { alice } = await start();
    const ids = await Promise.all(Array.from({ length: 20 }, () => cipherOf(alice, 'PLAIN')));
    expect(ids.filter((id) => !Number.isSafeInteger(id) || id <= 0)).toEqual([]);
    const gaps = ids.sort((a, b) => a - b).map((id, index) => id - (ids[index - 1] ?? 0));
    expect(Math.min(...gaps)).toBeGreaterThan(1000);
  });

  test('is invalid to any other token, even one of the same app', async () => {
    const { alice, as } = await start();
    const draft = await structuredDraft(alice, 'one');
    for (const other of [await as('alice'), await as('bob')]) {
      await read(other, draft).expect(GONE);
      await other.delete(`/structured-data/handle/${draft}`).expect(GONE);
    }
    await read(alice, draft).expect(200);
  });

  test('may be used and dropped without a token, which lends none of its keys', async () => {
    const { alice, anonymous } = await start();
    const draft = await savedStructured(alice, 'secret', { cipherOpts: await cipherOf(alice, 'SYMMETRIC') });
    await anonymous.get(`/structured-data/metadata/${draft}`).expect(200, { isOwner: false, version: 0 });
    await read(anonymous, draft).expect(refused(400, -1520));
    await anonymous.delete(`/structured-data/handle/${draft}`).expect(200, 'OK');
    await read(alice, draft).expect(GONE);
  });

  test('made without a token works for any caller', async () => {
    const { alice, anonymous, as } = await start();
    const draft = await pooledDraft(alice, anonymous);
    for (const client of [anonymous, alice, await as('bob')]) {
      expect(await textAt(client, `/structured-data/${draft}`)).toBe('one');
    }
  });

  test('is not dropped by the route of another kind', async () => {
    const { alice } = await start();
    const draft = await structuredDraft(alice, 'one');
    await alice.delete(`/data-id/${draft}`).expect(refused(400, -1514));
    await read(alice, draft).expect(200);
  });
});

describe('a session', () => {
  test('lives as long as requests keep coming, and so do its unused handles', async () => {
    const { alice, launcher } = await start();
    const draft = await structuredDraft(alice, 'one');
    for (let round = 0; round < 3; round++) {
      await launcher.advanceClock(TTL - 1);
      await alice.get('/auth').expect(200);
    }
    await read(alice, draft).expect(200);
  });

  test('ends once it has been idle for the whole time to live', async () => {
    const { alice, clock } = await start();
    clock.ms += TTL * 1000 - 1;
    await alice.get('/auth').expect(200);
    clock.ms += TTL * 1000;
    await alice.get('/auth').expect(refused(401, 400, 'Unauthorised'));
    await alice.get('/cipher-opts/PLAIN').expect(refused(401, 400, 'Unauthorised access'));
  });

  test('frees its handles when it expires, though its token is never sent again', async () => {
    const { alice, anonymous, clock } = await start();
    const draft = await structuredDraft(alice, 'one');
    await read(anonymous, draft).expect(200);
    clock.ms += TTL * 1000;
    await read(anonymous, draft).expect(GONE);
  });

  test('frees its handles when it is ended, and leaves its records', async () => {
    const { alice, anonymous } = await start();
    const draft = await savedStructured(alice, 'one');
    await alice.delete('/auth').expect(200);
    await read(anonymous, draft).expect(GONE);
    await anonymous.get(`/structured-data/handle/${await structuredId(anonymous)}`).expect(200);
  });
});

test('each handle made without a token expires by its own idle time', async () => {
  const { alice, anonymous, launcher } = await start();
  const used = await pooledDraft(alice, anonymous);
  const idle = await pooledDraft(alice, anonymous);
  await launcher.advanceClock(TTL - 1);
  await read(anonymous, used).expect(200);
  await launcher.advanceClock(1);
  await read(anonymous, idle).expect(GONE);
  await read(anonymous, used).expect(200);
});

describe('past a cap', () => {
  test.each(['maxHandles', 'maxOpenHandles'])('of %s, the least recently used handle goes', async (cap) => {
    const { alice, anonymous } = await start({ [cap]: 2 });
    const make = () => (cap === 'maxHandles' ? structuredDraft(alice, 'one') : pooledDraft(alice, anonymous));
    const first = await make();
    const second = await make();
    await read(alice, first).expect(200);
    const third = await make();
    await read(alice, second).expect(GONE);
    for (const draft of [first, third]) await read(alice, draft).expect(200);
  });

  test('of bytes, the session that holds the most gives way', async () => {
    const { alice, as } = await start({ maxHandleBytes: 100_000 });
    const bob = await as('bob');
    const modest = await structuredDraft(bob, 'one');
    const large = () => structuredDraft(alice, 'x'.repeat(40_000));
    const first = await large();
    await large();
    const third = await large();
    await read(alice, first).expect(GONE);
    await read(alice, third).expect(200);
    await read(bob, modest).expect(200);
  });

  test('of sessions, the idlest ends', async () => {
    const { alice, as, clock } = await start({ maxSessions: 2 });
    const bob = await as('bob');
    clock.ms += 1000;
    await alice.get('/auth').expect(200);
    await as('carol');
    await expect.poll(async () => (await bob.get('/auth')).status, { timeout: 30_000 }).toBe(401);
    await alice.get('/auth').expect(200);
  });
});
