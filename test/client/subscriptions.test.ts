import { expect, onTestFinished, test, vi } from 'vitest';
import { type ClientError, connect, type StructuredData } from '../../src/client';
import { startLauncher } from '../support/launcher';
import { scratchFolder } from '../support/scratch';
import { connectAs, eventually, range, startClients } from './support';

/** Subscribes, and collects the values and the errors. */
function follow(record: StructuredData<unknown>) {
  const values: unknown[] = [];
  const errors: ClientError[] = [];
  const stop = record.subscribe((now) => values.push(now?.value), { onError: (error) => errors.push(error) });
  return { values, errors, stop };
}

/** A client whose open streams are counted. */
async function connectCountingStreams(url: string) {
  const streams = new Set<AbortSignal>();
  const client = await connectAs(url, 'carol', {
    fetch(target, init) {
      const signal = init.signal!;
      if (target.endsWith('/v1/watch')) streams.add(signal);
      signal.addEventListener('abort', () => streams.delete(signal));
      return fetch(target, init);
    },
  });
  return { client, streams };
}

test('a subscriber is called at once and once after each change, until it stops', async () => {
  const { alice, bob } = await startClients();
  const note = alice.structured('note');
  const stopped = follow(bob.structured('note'));
  const lasting = follow(bob.structured('note'));
  await eventually(() => stopped.values).toEqual([undefined]);
  await note.create(1);
  await eventually(() => stopped.values).toEqual([undefined, 1]);
  stopped.stop();
  await note.delete();
  await eventually(() => lasting.values).toEqual([undefined, 1, undefined]);
  expect(stopped.values).toEqual([undefined, 1]);
});

test('records of every kind and listings share one stream, which closes with the last of them', async () => {
  const { url } = await startClients();
  const { client, streams } = await connectCountingStreams(url);
  const latest: Record<string, unknown> = {};
  const controller = new AbortController();
  const options = { signal: controller.signal };
  client.appendable('list').subscribe((items) => (latest.list = items.map(({ value }) => value)), options);
  client.mutable('map').subscribe((entries) => (latest.map = entries.map(({ value }) => value)), options);
  client.list('structured').subscribe((rows) => (latest.rows = rows.map(({ value }) => value)), options);
  client.list('appendable').subscribe((rows) => (latest.lists = rows.map(({ name }) => name)), options);
  await eventually(() => latest).toEqual({ list: [], map: [], rows: [], lists: [] });

  await Promise.all([client.appendable('list').create(), client.mutable('map').create()]);
  await Promise.all([client.appendable('list').append(1), client.mutable('map').insert('a', 2)]);
  await client.structured('note').create(3);

  await eventually(() => latest).toEqual({ list: [1], map: [2], rows: [3], lists: ['list'] });
  expect(streams.size).toBe(1);
  controller.abort();
  expect(streams.size).toBe(0);
});

test('more than 1,000 subscriptions take a stream for each thousand', async () => {
  const { alice, url } = await startClients();
  const { client, streams } = await connectCountingStreams(url);
  const followed = range(1001).map((index) => follow(client.structured(`n${index}`)));
  await eventually(() => streams.size).toBe(2);
  await Promise.all([alice.structured('n0').create('first'), alice.structured('n1000').create('last')]);
  await eventually(() => followed.flatMap(({ values }) => values.slice(1))).toEqual(['first', 'last']);
});

test('through slow reads, lost replies and a slow listener, states only move forward, and the last arrives', async () => {
  const { alice, bob, launcher } = await startClients();
  const count = alice.structured('count');
  await count.create(0);
  const seen: number[] = [];
  bob.structured<number>('count').subscribe(async (now) => {
    await new Promise((resolve) => setTimeout(resolve, now!.value % 2 ? 0 : 15));
    seen.push(now!.value);
  });
  for (const value of range(40)) {
    if (value % 7 === 0) launcher.addFault({ path: '/v1/read', delayMs: 20, times: 1 });
    if (value % 13 === 0) launcher.addFault({ path: '/v1/read', drop: 'after', times: 1 });
    await count.set(value + 1);
    await new Promise((resolve) => setTimeout(resolve, 5));
  }
  await eventually(() => seen.at(-1)).toBe(40);
  expect(seen).toEqual(seen.toSorted((a, b) => a - b));
});

test('a read that fails after the last change is made again', async () => {
  const { alice, bob, launcher } = await startClients();
  const { values, errors } = follow(bob.structured('note'));
  await eventually(() => values).toEqual([undefined]);
  launcher.addFault({ path: '/v1/read', errorCode: -19, times: 2 });
  await alice.structured('note').create(1);
  await eventually(() => values).toEqual([undefined, 1]);
  expect(errors).toMatchObject([{ status: 503 }]);
});

test('subscriptions outlast a reset', async () => {
  const { alice, launcher } = await startClients();
  await alice.structured('note').create('before');
  const { values } = follow(alice.structured('note'));
  let rows: unknown;
  alice.list('structured').subscribe((now) => (rows = now.map(({ value }) => value)));
  await eventually(() => [values, rows]).toEqual([['before'], ['before']]);

  for (let times = 0; times < 5; times++) await launcher.reset();
  await (
    await launcher.connect({ account: 'alice', app: { id: 'board', vendor: 'me' } })
  )
    .structured('note')
    .create('after');

  await eventually(() => [values.at(-1), rows]).toEqual(['after', ['after']]);
});

test('a subscription outlasts a restart, and tells of the outage and of its end', async () => {
  const data = scratchFolder();
  const first = await startLauncher({ data });
  const port = Number(new URL(first.url).port);
  const alice = await connectAs(first.url, 'alice');
  await alice.structured('same').create('same');
  const changed = follow(alice.structured('changed'));
  const same = follow(alice.structured('same'));
  const quiet: unknown[] = [];
  alice.structured('same').subscribe((now) => quiet.push(now?.value));
  await eventually(() => first.launcher.requests({ path: '/v1/watch' })).toHaveLength(1);

  await first.launcher.close();
  await eventually(() => same.errors).toMatchObject([{ status: 0, detail: expect.stringContaining(first.url) }]);
  const writing = alice.structured('changed').create('during');
  await startLauncher({ data, port });
  await writing;

  await eventually(() => changed.values.at(-1)).toBe('during');
  await eventually(() => same.values).toEqual(['same', 'same']);
  expect([quiet, same.errors.length]).toEqual([['same'], 1]);
});

test('a bad name, unreadable content and a listener that throws disturb no other subscriber', async () => {
  const { alice, bob } = await startClients();
  const logged = vi.spyOn(console, 'error').mockReturnValue();
  onTestFinished(() => logged.mockRestore());
  await alice.structured('note', { format: 'text' }).create('not JSON');
  const bad = follow(bob.structured('short', { namespace: 'RAW' }));
  const good = follow(bob.structured('note'));
  bob.structured('note', { format: 'text' }).subscribe(() => Promise.reject(new Error('A bug')));
  await eventually(() => [good.errors.length, logged.mock.calls.length]).toEqual([1, 1]);

  await alice.structured('note').set(1);

  await eventually(() => [good.values, logged.mock.calls.length]).toEqual([[1], 2]);
  expect([bad.errors, good.errors]).toMatchObject([[{ status: 400, errorCode: 400 }], [{ errorCode: -1511 }]]);
});

test('a subscription ends when its session cannot be renewed, and asks the user only once', async () => {
  const { alice, launcher, url, takeRequests } = await startClients();
  const fixed = await connect({ url, token: alice.token! });
  await alice.structured('note').create(1);
  const followed = [alice, fixed].map((client) => follow(client.structured('note')));
  await eventually(() => launcher.requests({ path: '/v1/watch' })).toHaveLength(2);
  launcher.setApproval('deny');

  await launcher.reset();

  await eventually(() => followed.map(({ errors }) => errors)).toMatchObject([[{ status: 401 }], [{ status: 401 }]]);
  expect(takeRequests().filter((request) => request === 'POST /auth')).toHaveLength(1);
});

test('a listing that was read in a state that the stream never announced does not stay in it', async () => {
  const { url } = await startClients();
  // This stream says nothing, as the launcher's does of a record that comes and goes between two of its reads.
  const client = await connectAs(url, 'alice', {
    fetch: (target, init) => (target.endsWith('/v1/watch') ? new Promise(() => undefined) : fetch(target, init)),
  });
  await client.structured('brief').create(1);
  const lengths: number[] = [];
  client.list('structured').subscribe((rows) => lengths.push(rows.length));
  await eventually(() => lengths).toEqual([1]);
  await client.structured('brief').delete();
  await eventually(() => lengths).toEqual([1, 0]);
});

test('subscriptions go live under fake timers, with many long names, and after a refused stream', async () => {
  const { alice, launcher } = await startClients();
  launcher.addFault({ path: '/v1/watch', errorCode: 400, times: 1 });
  const logged = vi.spyOn(console, 'error').mockReturnValue();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => {
    vi.useRealTimers();
    logged.mockRestore();
  });
  for (const index of range(300)) alice.structured('字'.repeat(900) + String(index)).subscribe(() => undefined);
  const note = alice.structured('note');
  await new Promise<void>((resolve) => {
    note.subscribe((now) => (now ? resolve() : note.create(1)));
  });
  expect(launcher.requests().filter(({ status }) => status === 413)).toEqual([]);
});
