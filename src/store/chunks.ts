import {
  ChunkCutter,
  type ChunkRef,
  type DataMap,
  decryptChunk,
  encryptChunk,
  type EncryptedChunk,
  type PartialContent,
} from '../core/chunk';
import { sha256 } from '../core/crypto/hash';
import { type Crypto, KEY_BYTES } from '../core/crypto/nacl';
import { EMPTY } from '../core/encoding';
import { LauncherError } from '../core/errors';
import type { ChunkEncrypter } from './chunk-encrypter';
import { damaged, type Store } from './store';

export const NOTHING_WRITTEN: PartialContent = { chunks: [], tail: EMPTY };

/** Chunks that are put together share one sync of the disk. */
export const CHUNKS_AT_ONCE = 8;

export const blobPrefix = (blob: string): string => `chunk/${blob}/`;

export const chunkKey = (address: Buffer, blob?: string): string =>
  (blob === undefined ? 'chunk/' : blobPrefix(blob)) + address.toString('base64url');

/** The one answer to every data map that leads nowhere, so that a near miss tells nothing. */
export const noSuchContent = (): LauncherError =>
  new LauncherError(
    'NoSuchData',
    'The content is not in this store: it is from another, or from before a reset or a load.',
  );

/** Keeps a failure from counting as unhandled before its turn comes. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

export interface Placing {
  /** Secret content gets random keys, so that no guess at it leads to its chunks. */
  readonly isSecret?: boolean;
  /** Stores chunks elsewhere than among those that records share. */
  readonly add?: (chunks: readonly EncryptedChunk[]) => Promise<unknown>;
}

/** Large content, as encrypted chunks. They stream both ways, and are never changed. */
export class Chunks {
  constructor(
    private readonly store: Store,
    private readonly crypto: Crypto,
    private readonly encrypter: ChunkEncrypter,
  ) {}

  encrypt(plain: Buffer, isSecret = false): EncryptedChunk {
    return encryptChunk(this.crypto.nacl, plain, this.keyFor(isSecret));
  }

  async put(plain: Buffer, isSecret?: boolean): Promise<ChunkRef> {
    const chunk = this.encrypt(plain, isSecret);
    await this.share([chunk]);
    return chunk.ref;
  }

  async get(ref: ChunkRef, blob?: string): Promise<Buffer> {
    const key = chunkKey(ref.address, blob);
    const encrypted = await this.store.get(key);
    const plain = encrypted && decryptChunk(this.crypto.nacl, ref, encrypted);
    if (plain) return plain;
    throw encrypted && !sha256(encrypted).equals(ref.address) ? damaged(key) : noSuchContent();
  }

  async extend(
    written: PartialContent,
    source: AsyncIterable<Buffer> | Iterable<Buffer>,
    { isSecret, add = (full) => this.share(full) }: Placing = {},
  ): Promise<PartialContent> {
    const chunks = [...written.chunks];
    const batch: Promise<EncryptedChunk>[] = [];
    let storing = Promise.resolve();
    async function store(encrypting: Promise<EncryptedChunk>[]): Promise<void> {
      const full = await Promise.all(encrypting);
      chunks.push(...full.map(({ ref }) => ref));
      if (full.length > 0) await add(full);
    }
    const cutter = new ChunkCutter(written.tail);
    try {
      for await (const piece of source) {
        for (const plain of cutter.cut(piece)) {
          await this.store.pace();
          if (batch.push(awaitedLater(this.encrypter.encrypt(plain, this.keyFor(isSecret)))) < CHUNKS_AT_ONCE) continue;
          // One batch is stored while the next arrives and is encrypted.
          await storing;
          storing = awaitedLater(store(batch.splice(0)));
        }
      }
    } finally {
      // Whoever undoes a failed write must know all that it added.
      await storing;
    }
    await store(batch);
    return { chunks, tail: cutter.tail() };
  }

  async finish({ chunks, tail }: PartialContent, isSecret?: boolean): Promise<DataMap> {
    return tail.length === 0 ? chunks : [...chunks, await this.put(tail, isSecret)];
  }

  /** The bytes from `start` up to, but not including, `end`. */
  async *read(chunks: DataMap, start: number, end: number, blob?: string): AsyncIterable<Buffer> {
    let offset = 0;
    for (const ref of chunks) {
      if (offset >= end) return;
      if (offset + ref.size > start)
        yield (await this.get(ref, blob)).subarray(Math.max(0, start - offset), end - offset);
      offset += ref.size;
    }
  }

  private keyFor(isSecret = false): Buffer | undefined {
    return isSecret ? this.crypto.random(KEY_BYTES) : undefined;
  }

  private share(chunks: readonly EncryptedChunk[]): Promise<unknown> {
    return Promise.all(chunks.map(({ ref, encrypted }) => this.store.put(chunkKey(ref.address), encrypted)));
  }
}
