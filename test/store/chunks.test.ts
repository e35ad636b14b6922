import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHUNK_BYTES, sizeOfChunks } from '../../src/core/chunk';
import { plainContent } from '../../src/core/content';
import { NO_HISTORY } from '../../src/core/records/structured';
import { ChunkEncrypter } from '../../src/store/chunk-encrypter';
import { Chunks, NOTHING_WRITTEN } from '../../src/store/chunks';
import { contentAt, extendHistory } from '../../src/store/history';
import { bytesOf, crypto, memoryStore } from '../support/records';

function openChunks() {
  const store = memoryStore();
  const chunks = new Chunks(store, crypto, new ChunkEncrypter(crypto.nacl, console.warn));
  const write = async (...pieces: Buffer[]) => chunks.finish(await chunks.extend(NOTHING_WRITTEN, pieces));
  return { store, chunks, write };
}

const LARGE = createHash('shake128', { outputLength: 2 * CHUNK_BYTES + 100 }).digest();

/** Offsets in `LARGE`, most of them next to a cut. */
const offset = fc.oneof(
  fc.nat(LARGE.length),
  fc.constantFrom(0, CHUNK_BYTES - 1, CHUNK_BYTES, CHUNK_BYTES + 1, 2 * CHUNK_BYTES, LARGE.length),
);
const offsets = fc.array(offset, { minLength: 2, maxLength: 4 }).map((all) => all.sort((a, b) => a - b));

describe('chunks', () => {
  test.each([
    [0, []],
    [1, [1]],
    [CHUNK_BYTES, [CHUNK_BYTES]],
    [CHUNK_BYTES + 1, [CHUNK_BYTES, 1]],
  ])('%i bytes are cut into %j', async (length, sizes) => {
    const map = await openChunks().write(LARGE.subarray(0, length));
    expect([map.map(({ size }) => size), sizeOfChunks(map)]).toEqual([sizes, length]);
  });

  test('equal content gives equal chunks, however it is split over calls', async () => {
    const { store, chunks, write } = openChunks();
    const whole = await write(LARGE);
    await fc.assert(
      fc.asyncProperty(offsets, async (cuts) => {
        let written = NOTHING_WRITTEN;
        for (const [index, start] of [0, ...cuts].entries()) {
          written = await chunks.extend(written, [LARGE.subarray(start, cuts[index])]);
        }
        expect(await chunks.finish(written)).toEqual(whole);
      }),
      { numRuns: 10 },
    );
    expect((await store.list('')).length).toBe(3);
  });

  test('any range reads back', async () => {
    const { chunks, write } = openChunks();
    const map = await write(LARGE);
    await fc.assert(
      fc.asyncProperty(offsets, async ([start, end]) =>
        (await buffer(chunks.read(map, start!, end!))).equals(LARGE.subarray(start, end)),
      ),
      { numRuns: 30 },
    );
  });

  test('the store holds neither the content nor its key', async () => {
    const { store, chunks } = openChunks();
    const { key } = await chunks.put(Buffer.from('a secret'));
    const [entry] = await store.list('');
    expect([entry!.value.includes('secret'), entry!.value.includes(key)]).toEqual([false, false]);
  });

  test('a false data map looks like a missing chunk, and a damaged chunk like neither', async () => {
    const { store, chunks } = openChunks();
    const ref = await chunks.put(Buffer.from('content'));
    await expect(chunks.get({ ...ref, address: bytesOf('other') })).rejects.toMatchObject({ kind: 'NoSuchData' });
    for (const lie of [{ key: bytesOf('other') }, { size: 8 }]) {
      await expect(chunks.get({ ...ref, ...lie })).rejects.toMatchObject({ kind: 'NoSuchData' });
    }
    const [entry] = await store.list('');
    await store.put(entry!.key, Buffer.from(entry!.value).reverse());
    await expect(chunks.get(ref)).rejects.toMatchObject({ kind: 'ReadFailure' });
  });
});

describe('a history', () => {
  const contentOf = (index: number) => plainContent(Buffer.from(`content ${index}`));

  test('gives back every content at every length, from one root for each bit of that length', async () => {
    const { chunks } = openChunks();
    let history = NO_HISTORY;
    for (let length = 1; length <= 33; length++) {
      history = await extendHistory(chunks, history, contentOf(length - 1));
      const indexes = Array.from({ length }, (_, index) => index);
      expect(await Promise.all(indexes.map((index) => contentAt(chunks, history, index)))).toEqual(
        indexes.map(contentOf),
      );
      expect(history.roots).toHaveLength(length.toString(2).replaceAll('0', '').length);
    }
  });

  test.each([-1, 0.5, 1, 2 ** 32, Infinity, NaN])('of one content has none at %d', async (index) => {
    const { chunks } = openChunks();
    expect(await contentAt(chunks, await extendHistory(chunks, NO_HISTORY, contentOf(0)), index)).toBeUndefined();
  });

  test('that two drafts extend stays as it was for each', async () => {
    const { chunks } = openChunks();
    const shared = await extendHistory(chunks, NO_HISTORY, contentOf(0));
    const forks = await Promise.all([1, 2].map((index) => extendHistory(chunks, shared, contentOf(index))));
    expect(await Promise.all(forks.map((fork) => contentAt(chunks, fork, 1)))).toEqual([1, 2].map(contentOf));
  });

  test('that claims the greatest length takes no more', async () => {
    const { chunks } = openChunks();
    const full = { length: 2 ** 32 - 1, roots: Array(32).fill(await chunks.put(bytesOf('root'))) };
    await expect(extendHistory(chunks, full, contentOf(0))).rejects.toMatchObject({ kind: 'DataTooLarge' });
  });
});
