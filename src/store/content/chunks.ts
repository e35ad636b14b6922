import {
  ChunkCutter,
  type ChunkRef,
  type DataMap,
  decryptChunk,
  encryptChunk,
  type EncryptedChunk,
  type PartialContent,
} from '../../core/chunk';
import { sha256 } from '../../core/crypto/hash';
import { type Crypto, KEY_BYTES } from '../../core/crypto/nacl';
import { LauncherError } from '../../core/errors';
import { damaged, type Store } from '../kv/store';
import type { ChunkEncrypter } from './chunk-encrypter';

/** The number of chunks in one commit, which share one disk sync. */
export const CHUNKS_AT_ONCE = 8;

export const blobPrefix = (blob: string): string => `chunk/${blob}/`;

/** `blob` is undefined for the chunks that formats 1 and 2 stored outside any blob. */
export const chunkKey = (address: Buffer, blob?: string): string =>
  (blob === undefined ? 'chunk/' : blobPrefix(blob)) + address.toString('base64url');

/** Every data map that cannot be resolved gets this same error, so that a partly correct guess reveals nothing. */
export const noSuchContent = (): LauncherError =>
  new LauncherError(
    'NoSuchData',
    'The content is not in this store: it is from another, from before a reset or a load, or of a version that was freed.',
  );

/** Prevents an unhandled rejection if the promise fails before it is awaited. */
function awaitedLater<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

interface WriteOptions {
  /** Secret content gets random keys, so that nobody can find its chunks by guessing the content. */
  readonly isSecret: boolean;
  /** Stores a batch of chunks. */
  readonly add: (chunks: readonly EncryptedChunk[]) => Promise<unknown>;
}

/** Streams large content to and from encrypted chunks. A stored chunk never changes. */
export class Chunks {
  constructor(
    private readonly store: Store,
    private readonly crypto: Crypto,
    private readonly encrypter: ChunkEncrypter,
  ) {}

  encrypt(plain: Buffer, isSecret: boolean): EncryptedChunk {
    return encryptChunk(this.crypto.nacl, plain, this.keyFor(isSecret));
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
    { isSecret, add }: WriteOptions,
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
          await this.store.yieldIfBusy();
          if (batch.push(awaitedLater(this.encrypter.encrypt(plain, this.keyFor(isSecret)))) < CHUNKS_AT_ONCE) continue;
          // One batch is stored while the next arrives and is encrypted.
          await storing;
          storing = awaitedLater(store(batch.splice(0)));
        }
      }
    } finally {
      // Wait even after a failure, so that the caller knows every chunk that it has to remove.
      await storing;
    }
    await store(batch);
    return { chunks, tail: cutter.tail() };
  }

  /** Throws unless every chunk exists outside any blob, where formats 1 and 2 stored them. Reads no chunk data. */
  async checkOutsideBlobs(chunks: DataMap): Promise<void> {
    for (const { address } of chunks) {
      if ((await this.store.sizes(chunkKey(address), { limit: 1 })).length === 0) throw noSuchContent();
    }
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

  private keyFor(isSecret: boolean): Buffer | undefined {
    return isSecret ? this.crypto.random(KEY_BYTES) : undefined;
  }
}
