import type { BlobWriter, ChunkRef, DataMap, EncryptedChunk } from '../../core/chunk';
import type { Random } from '../../core/crypto/nacl';
import { EMPTY } from '../../core/encoding';
import type { Transaction } from '../kv/transaction';
import { type Chunks, chunkKey, CHUNKS_AT_ONCE } from './chunks';
import { leaseExpired, type Leases } from './leases';
import { addLink, blobExists, createBlob, type LinkTarget, isGarbage } from './links';

/** A complete upload whose last, partial chunk is not stored yet. */
export interface FinishedBlob {
  readonly id: string;
  readonly chunks: DataMap;
  /** Stores the last chunk. Call it in the transaction that then links to the blob. */
  store(transaction: Transaction): Promise<void>;
}

function putChunks(transaction: Transaction, blob: string, chunks: readonly EncryptedChunk[]): void {
  for (const { ref, encrypted } of chunks) transaction.put(chunkKey(ref.address, blob), encrypted);
}

async function createLinked(transaction: Transaction, id: string): Promise<LinkTarget[]> {
  if (!(await blobExists(transaction, id))) createBlob(transaction, id);
  await addLink(transaction, id);
  return [{ kind: 'blob', id }];
}

/** All chunks are stored through this class. An upload's chunks share a random blob id, so they are freed together. */
export class Blobs {
  constructor(
    private readonly chunks: Chunks,
    private readonly leases: Leases,
    private readonly random: Random,
  ) {}

  /** The caller must release the writer's blob. */
  begin(): BlobWriter {
    const id = this.random(16).toString('base64url');
    const lease = this.leases.create((transaction) => createLinked(transaction, id), `blob ${id}`);
    return {
      chunks: [],
      tail: EMPTY,
      blob: {
        id,
        add: (chunks) => lease.commit((transaction) => putChunks(transaction, id, chunks)),
        remove: (chunks) =>
          lease.commit((transaction) => {
            for (const { address } of chunks) transaction.delete(chunkKey(address, id));
          }),
        release: () => lease.release(),
      },
    };
  }

  /** If the source fails, the blob is left as it was. */
  async write(
    writer: BlobWriter,
    source: AsyncIterable<Buffer> | Iterable<Buffer>,
    isSecret: boolean,
  ): Promise<BlobWriter> {
    const { blob } = writer;
    const added: ChunkRef[] = [];
    async function add(chunks: readonly EncryptedChunk[]): Promise<void> {
      await blob.add(chunks);
      added.push(...chunks.map(({ ref }) => ref));
    }
    try {
      return { ...(await this.chunks.extend(writer, source, { isSecret, add })), blob };
    } catch (error) {
      await this.undo(writer, added);
      throw error;
    }
  }

  finish({ blob, chunks, tail }: BlobWriter, isSecret: boolean): FinishedBlob {
    const last = tail.length === 0 ? [] : [this.chunks.encrypt(tail, isSecret)];
    return {
      id: blob.id,
      chunks: [...chunks, ...last.map(({ ref }) => ref)],
      async store(transaction) {
        if (!(await blobExists(transaction, blob.id))) {
          if (chunks.length > 0 || (await isGarbage(transaction, { kind: 'blob', id: blob.id }))) throw leaseExpired();
          createBlob(transaction, blob.id);
        }
        putChunks(transaction, blob.id, last);
      },
    };
  }

  /** Returns a blob of one short chunk. It needs no lease, because nothing is stored before the caller commits. */
  single(plain: Buffer): FinishedBlob {
    return this.finish({ ...this.begin(), tail: plain }, false);
  }

  private async undo({ blob, chunks }: BlobWriter, added: DataMap): Promise<void> {
    // Equal chunks of one blob are stored once.
    const needed = new Set(chunks.map(({ address }) => chunkKey(address)));
    const unwanted = added.filter(({ address }) => !needed.has(chunkKey(address)));
    try {
      while (unwanted.length > 0) await blob.remove(unwanted.splice(0, CHUNKS_AT_ONCE));
    } catch {
      // The failed removal may still be applied later and delete a chunk that was written again, so end the writer.
      await blob.release();
    }
  }
}
