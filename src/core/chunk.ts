import { sha256 } from './crypto/hash';
import { type Nacl, NONCE_BYTES } from './crypto/nacl';
import type { Codec } from './encoding';

export const CHUNK_BYTES = 1024 * 1024;

/** Where a chunk is stored, and how to read it. */
export interface ChunkRef {
  /** The hash of the encrypted chunk. */
  readonly address: Buffer;
  /** The hash of the plain chunk. */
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

export const CHUNK_REF: Codec<ChunkRef> = {
  write: (encoder, { address, key, size }) => encoder.fixed(address, 32).fixed(key, 32).u32(size),
  read: (decoder) => ({ address: decoder.fixed(32), key: decoder.fixed(32), size: decoder.u32() }),
};

export const DATA_MAP: Codec<DataMap> = {
  write: (encoder, chunks) => encoder.list(chunks, CHUNK_REF.write),
  read: (decoder) => decoder.list(CHUNK_REF.read),
};

export const sizeOfChunks = (chunks: DataMap): number => chunks.reduce((total, chunk) => total + chunk.size, 0);

/** Each key encrypts one message only, the one it is the hash of, so a constant nonce is never reused. */
const NONCE = Buffer.alloc(NONCE_BYTES);

/** Self-encryption: equal chunks give equal results, and only someone who knew a chunk can read it. */
export function encryptChunk(nacl: Nacl, plain: Buffer): { ref: ChunkRef; encrypted: Buffer } {
  const key = sha256(plain);
  const encrypted = nacl.secretbox(plain, NONCE, key);
  return { ref: { address: sha256(encrypted), key, size: plain.length }, encrypted };
}

/** `undefined` if the chunk is not, to the bit, the one that `ref` describes. */
export function decryptChunk(nacl: Nacl, ref: ChunkRef, encrypted: Buffer): Buffer | undefined {
  const plain = nacl.openSecretbox(encrypted, NONCE, ref.key);
  return plain?.length === ref.size ? plain : undefined;
}
