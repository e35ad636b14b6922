import { sha256 } from './crypto/hash';
import { type Nacl, NONCE_BYTES } from './crypto/nacl';
import type { Codec } from './encoding';
import type { Release } from './scope';

export const CHUNK_BYTES = 1024 * 1024;

/** Where a chunk is stored, and how to read it. */
export interface ChunkRef {
  /** The hash of the encrypted chunk. */
  readonly address: Buffer;
  /** The hash of the plain chunk or, for secret content, random bytes. */
  readonly key: Buffer;
  readonly size: number;
}

/** The chunks of one content, in order. */
export type DataMap = readonly ChunkRef[];

/** Content on its way into chunks: those already stored, and the bytes that do not fill one yet. */
export interface PartialContent {
  readonly chunks: DataMap;
  readonly tail: Buffer;
}

export interface EncryptedChunk {
  readonly ref: ChunkRef;
  readonly encrypted: Buffer;
}

/** Chunks, and the blob that they lie in. Those that an earlier format stored may lie in none. */
export interface ChunkedContent {
  readonly blob: string | undefined;
  readonly chunks: DataMap;
}

/** A blob that is being filled. Its chunks are freed once it is released, unless something has linked to it by then. */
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

/** Keeps some blobs from being freed, until each of its users has released it. */
export interface Hold {
  readonly blobs: readonly string[];
  /** Adds a user. */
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

/** Cuts fall at fixed offsets, so equal content gives equal chunks however it arrives. */
export class ChunkCutter {
  private pieces: Buffer[];
  private held: number;

  constructor(tail: Buffer) {
    this.pieces = [tail];
    this.held = tail.length;
  }

  /** The chunks that this piece completes. Each is a copy, and the caller's own. */
  *cut(piece: Buffer): Iterable<Buffer> {
    let rest = piece;
    while (this.held + rest.length >= CHUNK_BYTES) {
      yield Buffer.concat([...this.pieces, rest], CHUNK_BYTES);
      rest = rest.subarray(CHUNK_BYTES - this.held);
      this.pieces = [];
      this.held = 0;
    }
    this.pieces.push(rest);
    this.held += rest.length;
  }

  tail(): Buffer {
    return Buffer.concat(this.pieces);
  }
}

/** Each key encrypts one message only, so a constant nonce is never reused. */
const NONCE = Buffer.alloc(NONCE_BYTES);

/** Under the default key, equal chunks give equal results. Whoever guesses such a chunk can work out its address. */
export function encryptChunk(nacl: Nacl, plain: Buffer, key = sha256(plain)): EncryptedChunk {
  const encrypted = nacl.secretbox(plain, NONCE, key);
  return { ref: { address: sha256(encrypted), key, size: plain.length }, encrypted };
}

/** `undefined` if the chunk is not, to the bit, the one that `ref` describes. */
export function decryptChunk(nacl: Nacl, ref: ChunkRef, encrypted: Buffer): Buffer | undefined {
  const plain = nacl.openSecretbox(encrypted, NONCE, ref.key);
  return plain?.length === ref.size ? plain : undefined;
}
