import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createLauncher } from '../../src';
import { ClientError, connect } from '../../src/client';
import { apiOfSite } from '../../src/client/urls';
import { APP, connectAs, eventually, failsWith, range, startClients } from './support';

describe('connect', () => {
  test('is the same app as a token of that account and app, and takes any account name', async () => {
    const { launcher, url } = await startClients();
    const asked = await connect({ url: `${url}/`, account: 'zoë 😀', app: { id: 'notes' } });
    const given = await connect({ url, token: await launcher.authorise({ account: 'zoë 😀', app: { id: 'notes' } }) });
    expect(asked.identity).toMatchObject({ account: 'zoë 😀', appId: 'notes', site: null });
    expect(given.identity).toEqual(asked.identity);
  });

  test('with no account, app or token can only read', async () => {
    const { alice, url, takeRequests } = await startClients();
    const reader = await connect({ url, namespace: APP.id });
    expect([reader.identity, reader.token, takeRequests()]).toEqual([undefined, undefined, []]);
    await alice.structured('note').create('Hello');
    expect((await reader.structured('note').get())?.value).toBe('Hello');
    await failsWith(reader.structured('mine').create(1), 401, 400);
  });

  test('says what is wrong with its options, or that access was denied', async () => {
    const { launcher, url } = await startClients();
    await failsWith(connect({ url: 'localhost:8100' }), 400, 400, /url must be/);
    await failsWith(connect({ url, acount: 'alice' } as object), 400, 400, /"acount"/);
    await failsWith(connect({ url, app: 'board' as never }), 400, 400, /app must be/);
    await failsWith(connect({ url, app: { appId: 'board' } as object }), 400, 400, /"appId"/);
    await failsWith(connect({ url, account: 'bob', token: await launcher.authorise('alice') }), 400, 400, /"bob"/);
    await failsWith(connect({ url, token: 'dead' }), 401, 400);
    const elsewhere = () => Promise.resolve(new Response('<h1>Not found</h1>', { status: 404 }));
    await failsWith(connect({ url, app: APP, fetch: elsewhere }), 404, 404, /not as a launcher does/);
    launcher.setApproval('deny');
    await failsWith(connect({ url, app: APP }), 401, 401, /denied/);
  });

  test.each([
    ['http://blog.safenet', 'http://api.safenet'],
    ['http://www.blog.safenet.localhost:9000', 'http://api.safenet.localhost:9000'],
    ['http://localhost:5173', undefined],
    ['http://blog.safenet.example', undefined],
  ])('from a page at %s calls %s', (origin, api) => {
    expect(apiOfSite(origin)).toBe(api);
  });
});

describe('a lost reply', () => {
  test.each(['before', 'after'] as const)('doubles nothing when it is dropped %s the write', async (drop) => {
    const { alice, launcher } = await startClients();
    const count = alice.structured<number>('count');
    const list = alice.appendable('list');
    for (const [method, write] of [
      ['PUT', () => count.create(0)],
      ['PUT', () => count.update((now) => now + 1)],
      ['PUT', () => list.create()],
      ['POST', () => list.append('first')],
      ['POST', () => list.append('second')],
      ['DELETE', () => list.deleteItem(0)],
    ] as const) {
      launcher.addFault({ method, drop, times: 1 });
      await write();
      expect(launcher.faults()).toEqual([]);
    }
    expect(await count.get()).toMatchObject({ value: 1, version: 1 });
    expect(await list.items()).toMatchObject([{ value: 'second' }]);
  });

  test('doubles nothing when the session ends before the retry', async () => {
    const { launcher, url } = await startClients();
    const client = await connectAs(url, 'alice', {
      fetch: (target, init) =>
        fetch(target, init).catch(async (error: unknown) => {
          for (const { id } of await launcher.sessions()) await launcher.revokeSession(id);
          throw error;
        }),
    });
    await client.appendable('list').create();
    launcher.addFault({ drop: 'after', times: 1 });
    await client.appendable('list').append(1);
    expect(await client.appendable('list').items()).toHaveLength(1);
  });

  test('is tried a bounded number of times, and the error says whether anything may have changed', async () => {
    const { launcher, url, takeRequests } = await startClients();
    const note = (await connectAs(url, 'alice', { retries: 1 })).structured('note');
    takeRequests();
    launcher.addFault({ drop: 'before' });
    await failsWith(note.create(1), 0, 0, new RegExp(`^The launcher at ${url} did not answer. The write may have`));
    await failsWith(note.get(), 0, 0, /did not answer. Nothing was changed/);
    expect(takeRequests()).toHaveLength(4);

    launcher.clearFaults();
    launcher.addFault({ drop: 'after', times: 1 });
    launcher.addFault({ errorCode: -27, times: 1 });
    await failsWith(note.create(1), 503, -27, /may have happened/);
  });

  test('is assumed when a proxy answers for the launcher', async () => {
    const { url } = await startClients();
    const send = vi.fn(fetch).mockResolvedValueOnce(new Response('Bad gateway', { status: 502 }));
    expect((await connect({ url, account: 'alice', fetch: send })).identity.account).toBe('alice');
  });
});

test("the launcher's refusal is not tried again, and has all its fields", async () => {
  const { alice, launcher, takeRequests } = await startClients();
  launcher.addFault({ errorCode: -28, times: 1 });
  const error: unknown = await alice
    .structured('note')
    .create(1)
    .catch((thrown: unknown) => thrown);
  expect(error).toBeInstanceOf(ClientError);
  expect(new Error('Other')).not.toBeInstanceOf(ClientError);
  expect(error).toMatchObject({ status: 503, errorCode: -28, description: expect.stringContaining('NetworkFull') });
  expect(takeRequests()).toHaveLength(1);
});

describe('an ended session', () => {
  test('is renewed once for all waiting calls, for the same account', async () => {
    const { launcher, url, takeRequests } = await startClients();
    await launcher.setCurrentAccount('carol');
    const client = await connect({ url, app: APP });
    await launcher.setCurrentAccount('dave');
    await launcher.advanceClock(7200);
    takeRequests();

    await Promise.all(range(5).map((index) => client.structured(`n${index}`).create(index)));

    expect(takeRequests().filter((request) => request === 'POST /auth')).toHaveLength(1);
    expect(client.identity.account).toBe('carol');
  });

  test('is renewed after a reset, with the keys that the account now has', async () => {
    const { alice, launcher } = await startClients();
    await launcher.reset();
    await alice.structured('note').create(1);
    expect((await alice.structured('note').get())?.owners).toEqual([alice.identity.signKey]);
  });

  test('stops asking for approval once every call that waits has been aborted', async () => {
    const { alice, launcher } = await startClients();
    launcher.setApproval('manual');
    await launcher.reset();
    const controller = new AbortController();
    const reading = alice.structured('note').get({ signal: controller.signal });
    await eventually(() => launcher.authRequests()).toHaveLength(1);
    controller.abort();
    await expect(reading).rejects.toThrow('aborted');
    await eventually(() => launcher.authRequests()).toEqual([]);

    launcher.setApproval('auto');
    expect(await alice.structured('note').get()).toBeUndefined();
  });

  test('is not renewed if the token was given', async () => {
    const { launcher, url } = await startClients();
    const client = await connect({ url, app: APP, token: await launcher.authorise('alice') });
    await launcher.advanceClock(7200);
    await failsWith(client.structured('note').get(), 401, 400, /expired/);
  });
});

test('a signal aborts a call at once, wherever it waits', async () => {
  const { alice, launcher, url, takeRequests } = await startClients();
  const note = alice.structured('note');
  await note.create(1);
  takeRequests();
  const calls = (signal: AbortSignal) => [
    note.get({ signal }),
    note.set(2, { signal }),
    note.update(() => 2, { signal }),
    note.update(() => 3, { signal }),
    alice.list('structured', { signal }).all(),
    alice.file('a').read({ signal }),
    connect({ url, app: APP, signal }),
  ];
  const expectAborted = (signal: AbortSignal) =>
    Promise.all(calls(signal).map((call) => expect(call).rejects.toThrow(/aborted/)));

  await expectAborted(AbortSignal.abort());
  expect(takeRequests()).toEqual([]);
  for (const fault of [{ delayMs: 50_000, drop: 'before' }, { drop: 'before' }] as const) {
    launcher.clearFaults();
    launcher.addFault(fault);
    await expectAborted(AbortSignal.timeout(50));
  }
  launcher.clearFaults();
  expect((await note.get())?.value).toBe(1);
});

describe('launcher.connect', () => {
  async function startWithoutPort() {
    const launcher = await createLauncher({ approve: 'deny' });
    onTestFinished(() => launcher.close());
    return launcher;
  }

  test('needs no port and no approval, is the app of a site, and outlasts a reset', async () => {
    const launcher = await startWithoutPort();
    const alice = await launcher.connect({ account: 'alice', app: APP, site: 'board.safenet' });
    const seen: unknown[] = [];
    alice.structured('note').subscribe((now) => seen.push(now?.value));
    await eventually(() => seen).toEqual([undefined]);
    await launcher.reset();
    await alice.structured('note').create(1);

    await eventually(() => seen).toEqual([undefined, 1]);
    expect(alice.identity).toMatchObject({ account: 'alice', appId: 'board', site: 'board.safenet' });
    expect((await launcher.connect('bob')).identity.account).toBe('bob');
    expect(launcher.server.listening).toBe(false);
    await expect(launcher.connect({ acount: 'alice' } as object)).rejects.toThrow('account');
  });

  test('gives a client whose subscriptions end with the launcher', async () => {
    const launcher = await startWithoutPort();
    const note = (await launcher.connect()).structured('note');
    await launcher.close();
    expect(() => note.subscribe(() => undefined)).toThrow('closed');
  });
});
