import { expect, test } from 'vitest';
import { refused, startLauncher } from '../support/launcher';

async function startBusy() {
  const network = await startLauncher();
  const alice = await network.as('alice');
  const bob = await network.as('bob');
  await alice.put('/v1/structured-data/note').send('Hello').expect(201);
  await bob.put('/v1/structured-data/note').send('Hello').expect(409);
  await bob.get('/0.6/auth').expect(200);
  await network.anonymous.get('/auth').expect(401);
  return { ...network, alice };
}

test.each([
  [{ method: 'put' }, [201, 409]],
  [{ path: '/auth' }, [200, 401]],
  [{ path: '/v1/*/note' }, [201, 409]],
  [{ account: 'bob' }, [409, 200]],
  [{ status: 401 }, [401]],
  [{ method: 'PUT', account: 'bob', status: 201 }, []],
])('the journal is filtered by %j, in the library and by its route', async (query, statuses) => {
  const { launcher, anonymous } = await startBusy();
  expect(launcher.requests(query).map(({ status }) => status)).toEqual(statuses);
  await anonymous.get('/_admin/requests').query(query).expect(200, launcher.requests(query));
});

test('a filter that could never match is refused', async () => {
  const { launcher, anonymous } = await startLauncher();
  expect(() => launcher.requests({ path: 'auth' })).toThrow('path must start with "/"');
  await anonymous.get('/_admin/requests?method=FETCH').expect(refused(400, 400, /method/));
  await anonymous.get('/_admin/requests?status=4xx').expect(refused(400, 400, /status/));
});

test('the journal is cleared by itself, and not by a request that names a part of it', async () => {
  const { launcher, anonymous, alice } = await startBusy();
  await anonymous.delete('/_admin/requests?status=500').expect(400);
  expect(() => (launcher as { clearRequests(filter: object): void }).clearRequests({ status: 500 })).toThrow(
    'whole journal',
  );
  expect(launcher.requests()).toHaveLength(4);
  await anonymous.delete('/_admin/requests').expect(200);
  expect(launcher.requests()).toEqual([]);
  await alice.get('/v1/structured-data/note').expect(200);
  launcher.clearRequests();
  expect(launcher.requests()).toEqual([]);
});

test.each(['reset', 'clearRequests'] as const)(
  'a request that began before %s() is not listed after it',
  async (clear) => {
    const { launcher, anonymous } = await startLauncher();
    launcher.addFault({ path: '/health', delayMs: 600_000, times: 1 });
    const leaving = new AbortController();
    const delayed = launcher.fetch('/health', { signal: leaving.signal }).catch(() => undefined);
    await expect.poll(() => launcher.faults()).toEqual([]);
    await launcher[clear]();
    leaving.abort();
    await delayed;
    await anonymous.get('/auth').expect(401);
    expect(launcher.requests()).toMatchObject([{ path: '/auth' }]);
  },
);
