import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import type { Limits } from '../../src/core/limits';
import { HandleTable } from '../../src/handles/handle-table';
import { Handles } from '../../src/handles/handles';
import { type HandleKind, weighHandle } from '../../src/handles/kinds';
import { bytesOf, crypto, limits, signer, structuredOf, verdictOf } from '../support/records';

const IDLE_MS = 1000;
const KEY = bytesOf('key');

function openTable(caps: Partial<Limits> = {}, random = crypto.random) {
  const clock = { now: 0 };
  const table = new HandleTable({ ...limits, ...caps }, IDLE_MS, () => clock.now, random);
  const session = () =>
    new Handles(
      table,
      table.addOwner(() => false),
    );
  return { clock, table, anonymous: new Handles(table, table.pool), alice: session(), bob: session() };
}

const blob = { id: 'blob', add: vi.fn(), remove: vi.fn(), release: vi.fn() };
const EMPTY_WRITER = { chunks: [], tail: Buffer.alloc(0), blob };

/** A writer that weighs exactly this much. */
const writerOf = (bytes: number) => ({
  ...EMPTY_WRITER,
  tail: Buffer.alloc(bytes - weighHandle('writer', EMPTY_WRITER)),
});

const reaches = (caller: Handles, id: number, kind: HandleKind = 'signKey') =>
  verdictOf(() => caller.get(kind, id)) === 'accepted';

test('an id is never 0, never one in use, and below 2^53', () => {
  const draws = [0x00, 0xff, 0xff, 0x01];
  const { alice } = openTable({}, (length) => Buffer.alloc(length, draws.shift()));
  expect([alice.add('signKey', KEY), alice.add('signKey', KEY)]).toEqual([2 ** 53 - 1, 0x20_2020_2020_20]);
});

test("a session's handle serves it and callers without a token, and the pool's serve anyone", () => {
  const { alice, bob, anonymous } = openTable();
  const own = alice.add('signKey', KEY);
  const open = anonymous.add('signKey', KEY);
  expect([alice, bob, anonymous].map((caller) => reaches(caller, own))).toEqual([true, false, true]);
  expect([alice, bob, anonymous].map((caller) => reaches(caller, open))).toEqual([true, true, true]);
  expect(verdictOf(() => bob.drop('signKey', own))).toBe('InvalidSignKeyHandle');
  anonymous.drop('signKey', own);
  expect(reaches(alice, own)).toBe(false);
});

test.each([
  ['structured', -1513],
  ['dataId', -1514],
  ['appendable', -1515],
  ['reader', -1516],
  ['writer', -1516],
  ['cipher', -1517],
  ['encryptKey', -1518],
] as const)('an unknown handle, or one of another kind, is not a %s handle: %i', (kind, errorCode) => {
  const { alice } = openTable();
  const id = alice.add('signKey', KEY);
  for (const wrong of [id, id + 1])
    expect(() => alice.drop(kind, wrong)).toThrow(expect.objectContaining({ errorCode }));
  expect(alice.count()).toEqual({ signKey: 1 });
});

test('each handle of the pool expires by its own idle time, and is freed unasked', () => {
  const { clock, table, anonymous, alice } = openTable();
  const used = anonymous.add('signKey', KEY);
  const left = anonymous.add('signKey', KEY);
  const own = alice.add('signKey', KEY);
  clock.now = IDLE_MS - 1;
  expect(reaches(anonymous, used)).toBe(true);
  clock.now = IDLE_MS;
  expect(reaches(anonymous, left)).toBe(false);
  table.expire();
  expect(anonymous.count()).toEqual({ signKey: 1 });
  expect([reaches(anonymous, used), reaches(alice, own)]).toEqual([true, true]);
});

test('a request that outlives its session leaves no handle behind', () => {
  const { alice, anonymous } = openTable();
  const before = alice.add('signKey', KEY);
  alice.close();
  expect([before, alice.add('signKey', KEY)].map((id) => reaches(anonymous, id))).toEqual([false, false]);
});

describe('edits', () => {
  const addByte = async ({ tail }: { tail: Buffer }) => {
    await setImmediate();
    return { ...EMPTY_WRITER, tail: Buffer.concat([tail, Buffer.from('x')]) };
  };

  test('of one handle take turns, even when different callers make them', async () => {
    const { alice, bob, anonymous } = openTable();
    const id = anonymous.add('writer', EMPTY_WRITER);
    await Promise.all([alice, bob, alice, anonymous].map((caller) => caller.update('writer', id, addByte)));
    expect(String(alice.get('writer', id).tail)).toBe('xxxx');
  });

  test('that fail leave the handle as it was, and hold up no later one', async () => {
    const { alice } = openTable();
    const id = alice.add('writer', EMPTY_WRITER);
    await expect(alice.update('writer', id, () => Promise.reject(new Error('aborted')))).rejects.toThrow('aborted');
    expect(String((await alice.update('writer', id, addByte)).tail)).toBe('x');
  });

  test('do not bring back a handle that was dropped meanwhile', async () => {
    const { alice } = openTable();
    const id = alice.add('writer', EMPTY_WRITER);
    const editing = alice.update('writer', id, addByte);
    alice.drop('writer', id);
    await editing;
    expect(alice.count()).toEqual({});
  });
});

describe('caps', () => {
  test.each(['alice', 'anonymous'] as const)('%s keeps exactly the most recently used handles', (name) => {
    const step = fc.tuple(fc.constantFrom('add', 'add', 'get', 'drop'), fc.nat());
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 4 }), fc.array(step, { size: 'medium' }), (cap, steps) => {
        const callers = openTable(name === 'alice' ? { maxHandles: cap } : { maxOpenHandles: cap });
        const caller = callers[name];
        const unrelatedHandle = callers.bob.add('signKey', KEY);
        const made: number[] = [];
        let recent: number[] = [];
        for (const [action, choice] of steps) {
          if (action === 'add' || made.length === 0) {
            made.push(caller.add('signKey', KEY));
            recent = [...recent, made.at(-1)!].slice(-cap);
            continue;
          }
          const id = made.at(-1 - (choice % Math.min(made.length, 6)))!;
          expect(verdictOf(() => caller[action]('signKey', id)) === 'accepted').toBe(recent.includes(id));
          if (recent.includes(id))
            recent = [...recent.filter((other) => other !== id), ...(action === 'get' ? [id] : [])];
        }
        expect(new Set(made.filter((id) => reaches(caller, id)))).toEqual(new Set(recent));
        expect(reaches(callers.bob, unrelatedHandle)).toBe(true);
      }),
    );
  });

  test('room is taken from the largest holder, oldest handle first', () => {
    const { alice, bob, anonymous } = openTable({ maxHandleBytes: 4000 });
    const ids = [bob, alice, alice, alice, bob].map((caller) => caller.add('writer', writerOf(1000)));
    expect(ids.map((id) => reaches(anonymous, id, 'writer'))).toEqual([true, false, true, true, true]);
  });

  test('a holder that a new handle makes the largest pays for it', () => {
    const { alice, bob, anonymous } = openTable({ maxHandleBytes: 5000 });
    const ids = [
      bob.add('writer', writerOf(2000)),
      alice.add('writer', writerOf(1000)),
      alice.add('writer', writerOf(3000)),
    ];
    expect(ids.map((id) => reaches(anonymous, id, 'writer'))).toEqual([true, false, true]);
  });

  test('a handle that grows pushes out others, never itself', async () => {
    const { alice, bob, anonymous } = openTable({ maxHandleBytes: 4000 });
    const ids = [alice, alice, bob].map((caller) => caller.add('writer', writerOf(1000)));
    await alice.update('writer', ids[0]!, () => writerOf(4000));
    expect(ids.map((id) => reaches(anonymous, id, 'writer'))).toEqual([true, false, false]);
  });

  test('a handle larger than the whole cap is refused by name, and pushes out nothing', () => {
    const { alice } = openTable({ maxHandleBytes: 4000 });
    alice.add('signKey', KEY);
    expect(() => alice.add('writer', writerOf(4001))).toThrow('--max-handle-bytes');
    expect(alice.count()).toEqual({ signKey: 1 });
  });

  test('dropping a handle or closing its session gives its bytes back', () => {
    const { alice, bob, anonymous } = openTable({ maxHandleBytes: 4000 });
    anonymous.drop('writer', anonymous.add('writer', writerOf(2000)));
    bob.add('writer', writerOf(2000));
    bob.close();
    for (let count = 0; count < 4; count++) alice.add('writer', writerOf(1000));
    expect(alice.count()).toEqual({ writer: 4 });
  });

  test('a view of a large buffer is either copied or weighed whole', () => {
    const { alice } = openTable();
    const view = Buffer.alloc(1_000_000).subarray(0, 32);
    const key = alice.get('signKey', alice.add('signKey', view));
    const { name } = alice.get('dataId', alice.add('dataId', { kind: 'immutable', name: view }));
    expect([key.buffer.byteLength, name.buffer.byteLength]).toEqual([32, 32]);
    expect(weighHandle('structured', { record: { ...structuredOf([signer(0)]), name: view } })).toBeGreaterThan(
      1_000_000,
    );
  });
});
