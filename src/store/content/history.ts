import { CHUNK_REF, type ChunkRef } from '../../core/chunk';
import { CONTENT, type Content } from '../../core/content';
import { type Codec, decode, encode, type Read } from '../../core/encoding';
import { LauncherError, passes } from '../../core/errors';
import { type History, treeHeights } from '../../core/records/structured';
import type { StoreReader, Transaction } from '../kv/transaction';
import type { Blobs } from './blobs';
import { type Chunks, noSuchContent } from './chunks';
import { findBlob } from './links';
import { hashesOfContent, hashOfNode, storeUnderHash } from './record-blobs';

/** An inner node of a history's tree: its older half, then its newer one. */
const NODE: Codec<readonly [ChunkRef, ChunkRef]> = {
  write: (encoder, halves) => halves.forEach((half) => CHUNK_REF.write(encoder, half)),
  read: (decoder) => [CHUNK_REF.read(decoder), CHUNK_REF.read(decoder)],
};

/** A history's length is encoded in 32 bits. */
const MAX_LENGTH = 2 ** 32 - 1;

/** The earlier contents of tag-501 records. */
export class Histories {
  constructor(
    private readonly chunks: Chunks,
    private readonly blobs: Blobs,
  ) {}

  /** Appends a content. Trees merge like carries in a binary counter, so it writes a leaf and on average one node. */
  async extend(transaction: Transaction, { length, roots }: History, content: Content): Promise<History> {
    if (length === MAX_LENGTH) throw new LauncherError('DataTooLarge', 'The history can take no more data versions.');
    // The new leaf merges with the newest trees, for as long as the next tree has the same height as the result.
    const kept = treeHeights(length + 1).length - 1;
    let root = await this.putNode(transaction, encode(CONTENT.write, content), hashesOfContent(content));
    for (const older of roots.slice(kept).reverse()) {
      const halves = [older, root] as const;
      root = await this.putNode(transaction, encode(NODE.write, halves), halves.map(hashOfNode));
    }
    return { length: length + 1, roots: [...roots.slice(0, kept), root] };
  }

  /** Returns the content at `index`, if there is one. It reads one chunk for each level of one tree. */
  async contentAt(reader: StoreReader, history: History, index: number): Promise<Content | undefined> {
    if (!Number.isInteger(index) || index < 0) return undefined;
    let position = index;
    for (const [tree, height] of treeHeights(history.length).entries()) {
      let node = history.roots[tree];
      if (node && position < 2 ** height) {
        for (let level = height - 1; level >= 0; level--) {
          const [older, newer]: readonly [ChunkRef, ChunkRef] = await this.readNode(reader, node, NODE.read);
          node = (position >>> level) & 1 ? newer : older;
        }
        return this.readNode(reader, node, CONTENT.read);
      }
      position -= 2 ** height;
    }
    return undefined;
  }

  /** Throws if the history is not in this store. A root keeps its whole tree alive, so one leaf per tree is enough. */
  async check(reader: StoreReader, history: History): Promise<void> {
    let index = 0;
    for (const height of treeHeights(history.length)) {
      await this.contentAt(reader, history, index);
      index += 2 ** height;
    }
  }

  private async putNode(transaction: Transaction, bytes: Buffer, parts: readonly string[]): Promise<ChunkRef> {
    const blob = this.blobs.single(bytes);
    const [ref] = blob.chunks as [ChunkRef];
    await storeUnderHash(transaction, blob, hashOfNode(ref), parts);
    return ref;
  }

  /** A client can guess at a root, so a chunk that is not a history node gets the same error as a missing chunk. */
  private async readNode<T>(reader: StoreReader, ref: ChunkRef, read: Read<T>): Promise<T> {
    const bytes = await this.chunks.get(ref, await findBlob(reader, hashOfNode(ref)));
    if (passes(() => decode(read, bytes))) return decode(read, bytes);
    throw noSuchContent();
  }
}
