import { type BlobWriter, CHUNK_BYTES, type ChunkRef, type DataMap, type EncryptedChunk } from '../core/chunk';
import type { Random } from '../core/crypto/nacl';
import { isError } from '../core/errors';
import { type Chunks, chunkKey, CHUNKS_AT_ONCE, noSuchContent, NOTHING_WRITTEN } from './chunks';
import { lapsed, type Lease, type Leases } from './leases';
import { addFirstLink, addLink, isGarbage } from './links';
import type { Transaction } from './transaction';

/** A whole content, of which the last chunk is not stored yet. */
export interface FinishedBlob {
  readonly id: string;
  readonly chunks: DataMap;
  /** Stores the rest and adds a link, in the transaction of whatever is to hold the blob. */
  keep(transaction: Transaction): Promise<void>;
}

/** The readers of one blob share a lease, or their changes to its count would keep a copy or a delete from committing. */
interface Reading {
  readonly lease: Lease;
  readonly taken: Promise<void>;
  readonly readers: Set<symbol>;
}

function putChunks(transaction: Transaction, blob: string, chunks: readonly EncryptedChunk[]): void {
  for (const { ref, encrypted } of chunks) transaction.put(chunkKey(ref.address, blob), encrypted);
}

async function linkOrCreate(transaction: Transaction, blob: string): Promise<void> {
  if (!(await addLink(transaction, blob))) addFirstLink(transaction, blob);
}

/**
 * The content of files and immutable values. Each upload has chunks of its own under a random id, so they can be
 * freed, and no data map that a caller makes up can lead to them.
 */
export class Blobs {
  private readonly readings = new Map<string, Reading>();

  constructor(
    private readonly chunks: Chunks,
    private readonly leases: Leases,
    private readonly random: Random,
  ) {}

  /** The caller must release the writer's blob. */
  begin(): BlobWriter {
    const id = this.random(16).toString('base64url');
    const lease = this.leases.create({ kind: 'blob', id }, (transaction) => linkOrCreate(transaction, id));
    return {
      ...NOTHING_WRITTEN,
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
  async write(writer: BlobWriter, source: AsyncIterable<Buffer>, isSecret: boolean): Promise<BlobWriter> {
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
      async keep(transaction) {
        if (!(await addLink(transaction, blob.id))) {
          if (chunks.length > 0 || (await isGarbage(transaction, { kind: 'blob', id: blob.id }))) throw lapsed();
          addFirstLink(transaction, blob.id);
        }
        putChunks(transaction, blob.id, last);
      },
    };
  }

  /** Reads a blob that may lose its other links meanwhile. A lease keeps it, if the read takes more than one chunk. */
  async *read(id: string, chunks: DataMap, start: number, end: number): AsyncIterable<Buffer> {
    const isLong = Math.floor(start / CHUNK_BYTES) < Math.floor((end - 1) / CHUNK_BYTES);
    const reader = Symbol(id);
    try {
      if (isLong) await this.join(id, reader);
      let left = end - start;
      for await (const piece of this.chunks.read(chunks, start, end, id)) {
        left -= piece.length;
        if (left === 0) await this.leave(id, reader);
        yield piece;
      }
    } finally {
      await this.leave(id, reader);
    }
  }

  private join(id: string, reader: symbol): Promise<void> {
    const reading = this.readings.get(id) ?? this.beginReading(id);
    this.readings.set(id, reading);
    reading.readers.add(reader);
    return reading.taken;
  }

  private beginReading(id: string): Reading {
    const lease = this.leases.create({ kind: 'blob', id }, async (transaction) => {
      if (!(await addLink(transaction, id))) throw noSuchContent();
    });
    const taken = lease.commit().catch((error: unknown) => {
      // A store that takes no writes can still be read.
      if (isError(error, 'NoSuchData')) throw error;
    });
    return { lease, taken, readers: new Set() };
  }

  private async leave(id: string, reader: symbol): Promise<void> {
    const reading = this.readings.get(id);
    if (!reading?.readers.delete(reader) || reading.readers.size > 0) return;
    this.readings.delete(id);
    await reading.lease.release();
  }

  private async undo({ blob, chunks }: BlobWriter, added: DataMap): Promise<void> {
    // Equal chunks of one blob are stored once.
    const needed = new Set(chunks.map(({ address }) => chunkKey(address)));
    const unwanted = added.filter(({ address }) => !needed.has(chunkKey(address)));
    try {
      while (unwanted.length > 0) await blob.remove(unwanted.splice(0, CHUNKS_AT_ONCE));
    } catch {
      // A removal that went unanswered may yet land, and take a chunk that a later write has put back.
      await blob.release();
    }
  }
}
