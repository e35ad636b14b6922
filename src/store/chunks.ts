import {
  CHUNK_BYTES,
  type ChunkRef,
  type DataMap,
  decryptChunk,
  encryptChunk,
  type PartialContent,
} from '../core/chunk';
import type { Nacl } from '../core/crypto/nacl';
import { sha256 } from '../core/crypto/hash';
import { EMPTY, undecodable } from '../core/encoding';
import { LauncherError } from '../core/errors';
import { damaged, type Store } from './store';

export const NOTHING_WRITTEN: PartialContent = { chunks: [], tail: EMPTY };

/** Chunks that are put together share one sync of the disk. */
const CHUNKS_AT_ONCE = 8;

const keyOf = (ref: ChunkRef): string => `chunk/${ref.address.toString('base64url')}`;

/** Large content, as self-encrypted chunks. They stream both ways, and are never changed or removed. */
export class Chunks {
  constructor(
    private readonly store: Store,
    private readonly nacl: Nacl,
  ) {}

  async put(plain: Buffer): Promise<ChunkRef> {
    const { ref, encrypted } = encryptChunk(this.nacl, plain);
    await this.store.put(keyOf(ref), encrypted);
    return ref;
  }

  async get(ref: ChunkRef): Promise<Buffer> {
    const encrypted = await this.store.get(keyOf(ref));
    if (!encrypted) throw new LauncherError('NoSuchData', `The content needs ${keyOf(ref)}, which this store lacks.`);
    const plain = decryptChunk(this.nacl, ref, encrypted);
    if (plain) return plain;
    throw sha256(encrypted).equals(ref.address) ? undecodable('their data map is false') : damaged(keyOf(ref));
  }

  /** Cuts fall at fixed offsets, so equal content gives equal chunks however it arrives. */
  async extend(written: PartialContent, source: AsyncIterable<Buffer> | Iterable<Buffer>): Promise<PartialContent> {
    const chunks = [...written.chunks];
    const full: Buffer[] = [];
    const putFull = async (): Promise<unknown> =>
      chunks.push(...(await Promise.all(full.splice(0).map((plain) => this.put(plain)))));
    let pieces = [written.tail];
    let held = written.tail.length;
    for await (let piece of source) {
      while (held + piece.length >= CHUNK_BYTES) {
        if (full.push(Buffer.concat([...pieces, piece], CHUNK_BYTES)) === CHUNKS_AT_ONCE) await putFull();
        [piece, pieces, held] = [piece.subarray(CHUNK_BYTES - held), [], 0];
      }
      pieces.push(piece);
      held += piece.length;
    }
    await putFull();
    return { chunks, tail: Buffer.concat(pieces) };
  }

  async finish({ chunks, tail }: PartialContent): Promise<DataMap> {
    return tail.length === 0 ? chunks : [...chunks, await this.put(tail)];
  }

  /** The bytes from `start` up to, but not including, `end`. */
  async *read(chunks: DataMap, start: number, end: number): AsyncIterable<Buffer> {
    let offset = 0;
    for (const ref of chunks) {
      if (offset >= end) return;
      if (offset + ref.size > start) yield (await this.get(ref)).subarray(Math.max(0, start - offset), end - offset);
      offset += ref.size;
    }
  }
}
