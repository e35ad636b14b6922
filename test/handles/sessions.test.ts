import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import type { App, Grant } from '../../src/core/identity';
import { HandleTable } from '../../src/handles/handle-table';
import { type GrantSource, Sessions } from '../../src/handles/sessions';
import { bytesOf, crypto, limits, verdictOf } from '../support/records';

const IDLE_MS = 1000;
const KEY = bytesOf('key');

/** Grants whose ids are their tokens, shared by any number of launchers. A revocation takes a turn of the event loop. */
function openNetwork() {
  const clock = { now: 0 };
  const stored = new Map<string, Grant>();
  const grants = {
    find: (token) => Promise.resolve(stored.get(token)),
    list: () =>
      Promise.resolve(
        [...stored.values()].map((grant) => ({ ...grant, account: '', app: grant.app.info, permissions: [] })),
      ),
    stamp: () => Promise.resolve(String([...stored.keys()])),
    touch(id, lastUsed) {
      const grant = stored.get(id);
      if (grant) stored.set(id, { ...grant, lastUsed });
      return Promise.resolve();
    },
    async revoke(id, usedBy = Infinity) {
      await setImmediate();
      return stored.has(id) && stored.get(id)!.lastUsed <= usedBy && stored.delete(id);
    },
  } satisfies GrantSource;

  function launch(maxSessions = 10) {
    const options = { grants, clock: () => clock.now, idleMs: IDLE_MS, maxSessions, onError: vi.fn() };
    const handleTable = new HandleTable(limits, IDLE_MS, options.clock, crypto.random);
    const sessions = new Sessions({ ...options, handleTable });
    return {
      sessions,
      onError: options.onError,
      isLive: async (token: string) => (await sessions.resume(token)) !== undefined,
      /** Grants a token, and returns its handle table, which holds one handle. */
      open: async (token: string) => {
        stored.set(token, { id: token, app: {} as App, lastUsed: clock.now });
        const { handles } = (await sessions.resume(token))!;
        return { handles, id: handles.add('signKey', KEY) };
      },
    };
  }
  return { clock, stored, grants, launch };
}

test('each request begins the idle time anew, and the session ends when it is up', async () => {
  const { clock, launch } = openNetwork();
  const { open, isLive } = launch();
  await open('a');
  for (const [wait, expected] of [
    [IDLE_MS - 1, true],
    [IDLE_MS - 1, true],
    [IDLE_MS, false],
  ] as const) {
    clock.now += wait;
    expect(await isLive('a')).toBe(expected);
  }
  expect(await isLive('never granted')).toBe(false);
});

test('a sweep frees the handles and the grants of idle sessions alone', async () => {
  const { clock, stored, launch } = openNetwork();
  const { sessions, open, isLive } = launch();
  const busy = await open('busy');
  const idle = await open('idle');
  clock.now = IDLE_MS - 1;
  await isLive('busy');
  clock.now = IDLE_MS;
  await sessions.sweep();
  expect([busy.handles.count(), idle.handles.count()]).toEqual([{ signKey: 1 }, {}]);
  expect([...stored.keys()]).toEqual(['busy']);
  expect(await sessions.list()).toMatchObject([{ id: 'busy', handles: { signKey: 1 }, expiresAt: 2 * IDLE_MS - 1 }]);
});

test("an expired session's handle is gone for a caller without a token, before any sweep", async () => {
  const { clock, launch } = openNetwork();
  const { sessions, open } = launch();
  const { id } = await open('a');
  clock.now = IDLE_MS - 1;
  expect(sessions.anonymous.get('signKey', id)).toEqual(KEY);
  clock.now = IDLE_MS;
  expect(verdictOf(() => sessions.anonymous.get('signKey', id))).toBe('InvalidSignKeyHandle');
});

test('a revocation frees the handles at once, and at another launcher with its next sweep', async () => {
  const { launch } = openNetwork();
  const here = launch();
  const there = launch();
  const near = await here.open('a');
  const far = await there.open('a');
  await there.sessions.sweep();
  expect([await here.sessions.revoke('a'), await here.sessions.revoke('a')]).toEqual([true, false]);
  expect(near.handles.count()).toEqual({});
  await there.sessions.sweep();
  expect([far.handles.count(), await there.isLive('a')]).toEqual([{}, false]);
});

test('use at one launcher keeps a token live at another', async () => {
  const { clock, launch } = openNetwork();
  const here = launch();
  const there = launch();
  await here.open('a');
  clock.now = IDLE_MS - 1;
  await there.isLive('a');
  clock.now = IDLE_MS + 1;
  await here.sessions.sweep();
  expect(await here.isLive('a')).toBe(true);
});

test('past the cap the idlest session ends, and its token does not bring it back', async () => {
  const { open, isLive } = openNetwork().launch(2);
  await open('a');
  const idlest = await open('b');
  await isLive('a');
  await open('c');
  expect([await isLive('b'), await isLive('a'), await isLive('c')]).toEqual([false, true, true]);
  expect(idlest.handles.count()).toEqual({});
});

test('simultaneous first requests with one token share one session', async () => {
  const { launch } = openNetwork();
  await launch().open('a');
  const { sessions } = launch();
  const [first, second] = await Promise.all([sessions.resume('a'), sessions.resume('a')]);
  expect(first?.id).toBe('a');
  expect(second).toBe(first);
});

test('a failing store ends no session, and a revocation meanwhile is noticed once it is back', async () => {
  const { clock, stored, grants, launch } = openNetwork();
  const { sessions, open, isLive, onError } = launch();
  await open('a');
  const failure = new Error('down');
  vi.spyOn(grants, 'touch').mockRejectedValueOnce(failure);
  vi.spyOn(grants, 'list').mockRejectedValueOnce(failure);
  stored.delete('a');
  clock.now = IDLE_MS / 2;
  await expect(sessions.sweep()).rejects.toBe(failure);
  expect(await isLive('a')).toBe(true);
  await sessions.sweep();
  expect(await isLive('a')).toBe(false);
  expect(onError.mock.calls).toEqual([[failure]]);
});
