import { type EncryptedChunk, encryptChunk } from '../../core/chunk';
import type { Nacl } from '../../core/crypto/nacl';
import { asBuffer } from '../../core/encoding';
import type { Warn } from '../../core/logger';
import { TaskWorker } from '../../platform/worker';

interface Job {
  readonly plain: Uint8Array;
  readonly key: Uint8Array | undefined;
}

export const encrypter =
  (nacl: Nacl) =>
  ({ plain, key }: Job): EncryptedChunk =>
    encryptChunk(nacl, asBuffer(plain), key && asBuffer(key));

/** A whole chunk is too large for Node's pool of buffers, so its memory is its own, and can pass between threads. */
export const memoryOf = (chunk: Uint8Array): ArrayBuffer[] => [chunk.buffer as ArrayBuffer];

/** Hashes and encrypts whole chunks, in a thread once there are many. */
export class ChunkEncrypter {
  private readonly worker: TaskWorker<Job, EncryptedChunk>;

  constructor(nacl: Nacl, warn: Warn) {
    this.worker = new TaskWorker({ role: 'chunks', crypto: nacl.name }, encrypter(nacl), warn);
  }

  /** It takes `plain` away from the caller. */
  async encrypt(plain: Buffer, key: Buffer | undefined): Promise<EncryptedChunk> {
    const { ref, encrypted } = await this.worker.run({ plain, key }, memoryOf(plain));
    // The hashes are copied out of the pool that came with them, which a data map would otherwise keep.
    return {
      ref: { ...ref, address: Buffer.from(ref.address), key: Buffer.from(ref.key) },
      encrypted: asBuffer(encrypted),
    };
  }

  close(): Promise<void> {
    return this.worker.close();
  }
}
