import { sha256 } from './crypto/hash';
import { type Nacl, NONCE_BYTES } from './crypto/nacl';
import type { Codec } from './encoding';
import type { Release } from './scope';

export const CHUNK_BYTES = 1024 * 1024;

/** Where a chunk is stored, and how to read it. */
export interface ChunkRef {
  /** The hash of the encrypted chunk. */
  readonly address: Buffer;
  /** The encryption key: the hash of the plain chunk, or random bytes for secret content. */
  readonly key: Buffer;
  readonly size: number;
}

/** The chunks of one content, in order. */
export type DataMap = readonly ChunkRef[];

/** Content that is being split into chunks: the stored chunks, and the bytes that do not yet fill another. */
export interface PartialContent {
  readonly chunks: DataMap;
  readonly tail: Buffer;
}

export interface EncryptedChunk {
  readonly ref: ChunkRef;
  readonly encrypted: Buffer;
}

/** Chunks, and the id of the blob that stores them. Chunks from an earlier store format may be in no blob. */
export interface ChunkedContent {
  readonly blob: string | undefined;
  readonly chunks: DataMap;
}

/** A blob that is being written. Releasing it frees its chunks, unless something has linked to the blob by then. */
interface OpenBlob {
  readonly id: string;
  add(chunks: readonly EncryptedChunk[]): Promise<void>;
  remove(chunks: DataMap): Promise<void>;
  /** Never fails. */
  release(): Promise<void>;
}

export interface BlobWriter extends PartialContent {
  readonly blob: OpenBlob;
}

/** A reference-counted claim on some blobs. They are not freed until every user has released the hold. */
export interface Hold {
  readonly blobs: readonly string[];
  /** Adds a user, and returns the function that releases the hold for that user. */
  retain(): Release;
}

export const CHUNK_REF: Codec<ChunkRef> = {
  write: (encoder, { address, key, size }) => encoder.fixed(address, 32).fixed(key, 32).u32(size),
  read: (decoder) => ({ address: decoder.fixed(32), key: decoder.fixed(32), size: decoder.u32() }),
};

export const DATA_MAP: Codec<DataMap> = {
  write: (encoder, chunks) => encoder.list(chunks, CHUNK_REF.write),
  read: (decoder) => decoder.list(CHUNK_REF.read),
};

export const sizeOfChunks = (chunks: DataMap): number => chunks.reduce((total, chunk) => total + chunk.size, 0);

/** Splits a stream at fixed offsets, so that equal content yields equal chunks however it arrives. */
export class ChunkCutter {
  private pieces: Buffer[];
  private bufferedBytes: number;

  constructor(tail: Buffer) {
    this.pieces = [tail];
    this.bufferedBytes = tail.length;
  }

  /** Yields the chunks that `piece` completes. Each is a copy, which the caller may keep. */
  *cut(piece: Buffer): Iterable<Buffer> {
    let rest = piece;
    while (this.bufferedBytes + rest.length >= CHUNK_BYTES) {
      yield Buffer.concat([...this.pieces, rest], CHUNK_BYTES);
      rest = rest.subarray(CHUNK_BYTES - this.bufferedBytes);
      this.pieces = [];
      this.bufferedBytes = 0;
    }
    this.pieces.push(rest);
    this.bufferedBytes += rest.length;
  }

  tail(): Buffer {
    return Buffer.concat(this.pieces);
  }
}

/** Each key encrypts one message only, so a constant nonce is never reused. */
const NONCE = Buffer.alloc(NONCE_BYTES);

/** With the default key, equal chunks encrypt equally, so anyone who guesses a chunk can compute its address. */
export function encryptChunk(nacl: Nacl, plain: Buffer, key = sha256(plain)): EncryptedChunk {
  const encrypted = nacl.secretbox(plain, NONCE, key);
  return { ref: { address: sha256(encrypted), key, size: plain.length }, encrypted };
}

/** Returns `undefined` unless `encrypted` is exactly the chunk that `ref` describes. */
export function decryptChunk(nacl: Nacl, ref: ChunkRef, encrypted: Buffer): Buffer | undefined {
  const plain = nacl.openSecretbox(encrypted, NONCE, ref.key);
  return plain?.length === ref.size ? plain : undefined;
}
