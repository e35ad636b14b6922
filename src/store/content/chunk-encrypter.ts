import { type EncryptedChunk, encryptChunk } from '../../core/chunk';
import type { Nacl } from '../../core/crypto/nacl';
import { asBuffer } from '../../core/encoding';
import type { Warn } from '../../core/logger';
import { TaskWorker } from '../../platform/worker';

interface EncryptTask {
  readonly plain: Uint8Array;
  readonly key: Uint8Array | undefined;
}

export const encrypter =
  (nacl: Nacl) =>
  ({ plain, key }: EncryptTask): EncryptedChunk =>
    encryptChunk(nacl, asBuffer(plain), key && asBuffer(key));

/** A full chunk is too large for Node's buffer pool, so it owns its `ArrayBuffer`, which is safe to transfer. */
export const transferListOf = (chunk: Uint8Array): ArrayBuffer[] => [chunk.buffer as ArrayBuffer];

/** Hashes and encrypts full chunks, in a thread once there are many. */
export class ChunkEncrypter {
  private readonly worker: TaskWorker<EncryptTask, EncryptedChunk>;

  constructor(nacl: Nacl, warn: Warn) {
    this.worker = new TaskWorker({ role: 'chunks', crypto: nacl.name }, encrypter(nacl), warn);
  }

  /** The caller must not use `plain` afterwards, because its memory may be transferred to the thread. */
  async encrypt(plain: Buffer, key: Buffer | undefined): Promise<EncryptedChunk> {
    const { ref, encrypted } = await this.worker.run({ plain, key }, transferListOf(plain));
    // The hashes arrive as views into a copy of the thread's buffer pool. Copy them, or a data map would retain it.
    return {
      ref: { ...ref, address: Buffer.from(ref.address), key: Buffer.from(ref.key) },
      encrypted: asBuffer(encrypted),
    };
  }

  close(): Promise<void> {
    return this.worker.close();
  }
}
