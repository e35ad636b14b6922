import { createHash } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHUNK_BYTES, sizeOfChunks } from '../../src/core/chunk';
import { type Content, plainContent } from '../../src/core/content';
import { type History, NO_HISTORY } from '../../src/core/records/structured';
import { Blobs } from '../../src/store/content/blobs';
import { ChunkEncrypter } from '../../src/store/content/chunk-encrypter';
import { Chunks } from '../../src/store/content/chunks';
import { GarbageCollector } from '../../src/store/content/garbage';
import { Histories } from '../../src/store/content/history';
import { Leases } from '../../src/store/content/leases';
import { bytesOf, crypto, memoryStore, putEntry } from '../support/records';

function openChunks() {
  const store = memoryStore();
  const chunks = new Chunks(store, crypto, new ChunkEncrypter(crypto.nacl, console.warn));
  const garbage = new GarbageCollector(store, () => Promise.resolve(0), console.warn);
  const blobs = new Blobs(chunks, new Leases(store, garbage, 'launcher', console.warn), crypto.random);
  const histories = new Histories(chunks, blobs);
  return {
    store,
    chunks,
    /** Stores one blob, with a call for each piece. */
    write: async (...pieces: Buffer[]) => {
      let writer = blobs.begin();
      for (const piece of pieces) writer = await blobs.write(writer, [piece], false);
      const blob = blobs.finish(writer, false);
      await store.transact('test', (transaction) => blob.store(transaction));
      return { blob: blob.id, map: blob.chunks };
    },
    extend: (history: History, content: Content) =>
      store.transact('test', (transaction) => histories.extend(transaction, history, content)),
    contentAt: (history: History, index: number) => histories.contentAt(store, history, index),
  };
}

const LARGE = createHash('shake128', { outputLength: 2 * CHUNK_BYTES + 100 }).digest();

/** Offsets in `LARGE`, most of them next to a chunk boundary. */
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
    const { map } = await openChunks().write(LARGE.subarray(0, length));
    expect([map.map(({ size }) => size), sizeOfChunks(map)]).toEqual([sizes, length]);
  });

  test('equal content gives equal chunks, however it is split over calls', async () => {
    const { write } = openChunks();
    const whole = await write(LARGE);
    await fc.assert(
      fc.asyncProperty(offsets, async (cuts) => {
        const pieces = [0, ...cuts].map((start, index) => LARGE.subarray(start, cuts[index]));
        expect((await write(...pieces)).map).toEqual(whole.map);
      }),
      { numRuns: 10 },
    );
  });

  test('any range reads back', async () => {
    const { chunks, write } = openChunks();
    const { blob, map } = await write(LARGE);
    await fc.assert(
      fc.asyncProperty(offsets, async ([start, end]) =>
        (await buffer(chunks.read(map, start!, end!, blob))).equals(LARGE.subarray(start, end)),
      ),
      { numRuns: 30 },
    );
  });

  test('the store holds neither the content nor its key', async () => {
    const { store, write } = openChunks();
    const { key } = (await write(Buffer.from('a secret'))).map[0]!;
    const [entry] = await store.list('chunk/');
    expect([entry!.value.includes('secret'), entry!.value.includes(key)]).toEqual([false, false]);
  });

  test('a false data map looks like a missing chunk, and a damaged chunk like neither', async () => {
    const { store, chunks, write } = openChunks();
    const { blob, map } = await write(Buffer.from('content'));
    const ref = map[0]!;
    await expect(chunks.get({ ...ref, address: bytesOf('other') }, blob)).rejects.toMatchObject({ kind: 'NoSuchData' });
    for (const lie of [{ key: bytesOf('other') }, { size: 8 }]) {
      await expect(chunks.get({ ...ref, ...lie }, blob)).rejects.toMatchObject({ kind: 'NoSuchData' });
    }
    const [entry] = await store.list('chunk/');
    await putEntry(store, entry!.key, Buffer.from(entry!.value).reverse());
    await expect(chunks.get(ref, blob)).rejects.toMatchObject({ kind: 'ReadFailure' });
  });
});

describe('a history', () => {
  const contentOf = (index: number) => plainContent(Buffer.from(`content ${index}`));

  test('gives back every content at every length, from one root for each bit of that length', async () => {
    const { extend, contentAt } = openChunks();
    let history = NO_HISTORY;
    for (let length = 1; length <= 33; length++) {
      history = await extend(history, contentOf(length - 1));
      const indexes = Array.from({ length }, (_, index) => index);
      expect(await Promise.all(indexes.map((index) => contentAt(history, index)))).toEqual(indexes.map(contentOf));
      expect(history.roots).toHaveLength(length.toString(2).replaceAll('0', '').length);
    }
  });

  test.each([-1, 0.5, 1, 2 ** 32, Infinity, NaN])('of one content has none at %d', async (index) => {
    const { extend, contentAt } = openChunks();
    expect(await contentAt(await extend(NO_HISTORY, contentOf(0)), index)).toBeUndefined();
  });

  test('that two drafts extend stays as it was for each', async () => {
    const { extend, contentAt } = openChunks();
    const shared = await extend(NO_HISTORY, contentOf(0));
    const forks = await Promise.all([1, 2].map((index) => extend(shared, contentOf(index))));
    expect(await Promise.all(forks.map((fork) => contentAt(fork, 1)))).toEqual([1, 2].map(contentOf));
  });

  test('that claims the greatest length takes no more', async () => {
    const { extend, write } = openChunks();
    const full = { length: 2 ** 32 - 1, roots: Array(32).fill((await write(bytesOf('root'))).map[0]) };
    await expect(extend(full, contentOf(0))).rejects.toMatchObject({ kind: 'DataTooLarge' });
  });
});
