import fc from 'fast-check';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { resolveSettings } from '../../src/config/settings';
import { openBackend } from '../../src/store/backends/open-backend';
import type { Backend, StoreEntry } from '../../src/store/kv/backend';
import { freshStore } from '../support/store-options';

type Texts = Record<string, string | undefined>;

const bytesOf = (texts: Texts) =>
  new Map(Object.entries(texts).map(([key, text]) => [key, text === undefined ? text : Buffer.from(text)]));

const commit = (backend: Backend, writes: Texts, checks: Texts = {}) =>
  backend.commit({ checks: bytesOf(checks), writes: bytesOf(writes) });

const entry = (key: string, text: string) => ({ key, value: Buffer.from(text) });

/** Enough entries to fill more than one batch, for the backends that work in batches. */
const manyEntries = (text: string) => Array.from({ length: 4500 }, (_, n) => entry(`k${10_000 + n}`, text));

async function contentOf(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>) {
  const texts: Texts = {};
  for await (const { key, value } of entries) texts[key] = String(value);
  return texts;
}

const times = <T>(count: number, task: (n: number) => Promise<T>) =>
  Promise.all(Array.from({ length: count }, (_, n) => task(n)));

const kind = inject('store') ?? 'memory';

describe(`the ${kind} backend`, () => {
  /** `other` is a second connection to the same store, on the backends that allow one. */
  async function openStore() {
    const { store } = resolveSettings(await freshStore(kind));
    const open = async () => {
      const backend = await openBackend(store, () => undefined);
      onTestFinished(() => backend.close());
      return backend;
    };
    const backend = await open();
    const other = kind === 'memory' ? backend : await open();
    return { backend, other, open, either: (n: number) => (n % 2 ? backend : other) };
  }

  test('behaves as an ordered map with compare-and-swap', async () => {
    const { backend } = await openStore();
    const key = fc.string({ unit: fc.constantFrom(...' aB_-/%\\"\',{~'.split('')), minLength: 1, maxLength: 2 });
    const texts = (maxKeys: number) =>
      fc.dictionary(fc.oneof(key, fc.constant('NULL')), fc.constantFrom('', 'x', '\0', undefined), { maxKeys });
    const page = fc.record({ after: key, limit: fc.nat(4) }, { requiredKeys: [] });
    const model = new Map<string, string | undefined>();
    await fc.assert(
      fc.asyncProperty(texts(1), texts(4), key, page, async (checks, writes, probe, { after, limit }) => {
        const holds = Object.entries(checks).every(([name, text]) => model.get(name) === text);
        expect(await commit(backend, writes, checks)).toBe(holds);
        if (holds) for (const [name, text] of Object.entries(writes)) model.set(name, text);

        expect((await backend.get(probe))?.toString()).toBe(model.get(probe));
        const prefix = probe.slice(1);
        const listed = [...model.keys()]
          .filter((name) => model.get(name) !== undefined && name.startsWith(prefix) && name > (after ?? ''))
          .sort()
          .map((name) => entry(name, model.get(name)!));
        expect(await backend.list(prefix, { after, limit })).toEqual(listed.slice(0, limit));
        const sizes = listed.slice(0, limit).map(({ key, value }) => ({ key, size: value.length }));
        expect(await backend.sizes(prefix, { after, limit })).toEqual(sizes);
      }),
      { numRuns: 200, endOnFailure: true },
    );
  });

  test('keeps large values, long keys and commits of thousands of keys', async () => {
    const { backend, other } = await openStore();
    const value = Buffer.alloc(5 << 20, Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
    await backend.commit({ checks: new Map(), writes: new Map([['~'.repeat(1024), value]]) });
    const many = await contentOf(manyEntries('x'));
    expect(await commit(backend, many)).toBe(true);
    expect(await commit(other, {}, many)).toBe(true);
    expect((await other.get('~'.repeat(1024)))?.equals(value)).toBe(true);
    expect(Object.keys(await contentOf(other.scan()))).toEqual([...Object.keys(many), '~'.repeat(1024)]);
  });

  test('lets one of many writers claim an absent key', async () => {
    const { backend, either } = await openStore();
    for (let round = 0; round < 10; round++) {
      const key = `claim${round}`;
      const won = await times(16, (n) => commit(either(n), { [key]: `${n}` }, { [key]: undefined }));
      expect(won.filter(Boolean)).toHaveLength(1);
      expect(String(await backend.get(key))).toBe(`${won.indexOf(true)}`);
    }
  });

  test.each([undefined, 'old'])(
    'lets one of two writers win when each checks the key of the other, whose value was %s',
    async (old) => {
      const { backend, other } = await openStore();
      for (let round = 0; round < 50; round++) {
        await commit(backend, { a: old, b: old });
        const won = await Promise.all([
          commit(backend, { a: 'new' }, { b: old }),
          commit(other, { b: 'new' }, { a: old }),
        ]);
        expect(won.filter(Boolean)).toHaveLength(1);
      }
    },
  );

  test('neither deadlocks nor shows half a commit when writers name keys in opposite orders', async () => {
    const { either } = await openStore();
    const keys = Array.from({ length: 30 }, (_, n) => `k${n}`);
    await times(40, async (n) => {
      const writes = Object.fromEntries((n % 4 < 2 ? keys : keys.toReversed()).map((key) => [key, `${n}`]));
      expect(await commit(either(n), writes)).toBe(true);
      expect(new Set(Object.values(await contentOf(await either(n + 1).list('k')))).size).toBe(1);
    });
  });

  test('scans one moment, and holds up neither a commit nor a replacement', async () => {
    const { backend, other } = await openStore();
    await backend.replace(manyEntries('old'));
    const seen: StoreEntry[] = [];
    for await (const found of backend.scan()) {
      if (seen.push(found) > 1) continue;
      await commit(other, { k14000: 'new', k14001: undefined, z: 'new' });
      await other.replace([entry('only', 'one')]);
    }
    expect(seen).toEqual(manyEntries('old'));
    expect(await contentOf(backend.scan())).toEqual({ only: 'one' });
  });

  test('scans the keys under a prefix alone', async () => {
    const { backend } = await openStore();
    await backend.replace([entry('j', 'before'), entry('k', 'x'), ...manyEntries('x'), entry('l', 'after')]);
    expect(await contentOf(backend.scan('k'))).toEqual(await contentOf([entry('k', 'x'), ...manyEntries('x')]));
  });

  test('serves on after many scans are abandoned', async () => {
    const { backend } = await openStore();
    await commit(backend, { a: '1', b: '2' });
    for (let round = 0; round < 15; round++) for await (const { key } of backend.scan()) if (key === 'a') break;
    expect(await contentOf(backend.scan())).toEqual({ a: '1', b: '2' });
  });

  test('serves the old content, and takes commits, until a replacement is whole', async () => {
    const { backend, other } = await openStore();
    await backend.replace(
      (async function* () {
        yield* manyEntries('new');
        await commit(other, { a: 'old' });
        expect(await other.list('')).toEqual([entry('a', 'old')]);
      })(),
    );
    expect(await other.list('')).toEqual(manyEntries('new'));
  });

  test('changes nothing if the entries of a replacement throw', async () => {
    const { backend } = await openStore();
    await commit(backend, { a: 'old' });
    const failure = new Error('cut short');
    function* failing() {
      yield* manyEntries('new');
      throw failure;
    }
    await expect(backend.replace(failing())).rejects.toBe(failure);
    expect(await contentOf(backend.scan())).toEqual({ a: 'old' });
  });

  test('never applies a commit to a content other than the one that it checked', async () => {
    const { backend, other } = await openStore();
    for (let round = 0; round < 5; round++) {
      await commit(backend, { generation: 'old' });
      const writer = async (n: number) => {
        while (await commit(other, { [`k${n}`]: 'old' }, { generation: 'old' }));
      };
      await Promise.all([times(4, writer), backend.replace([])]);
      expect(await backend.list('')).toEqual([]);
    }
  });

  if (kind === 'memory') return;

  test('holds its content when it is opened again', async () => {
    const { backend, other, open } = await openStore();
    await commit(backend, { a: 'kept' });
    await Promise.all([backend.close(), other.close()]);
    await expect(backend.get('a')).rejects.toThrow(/closed|not open/);
    expect(await contentOf((await open()).scan())).toEqual({ a: 'kept' });
  });
});
