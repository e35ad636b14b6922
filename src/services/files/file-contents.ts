import { CHUNK_BYTES, sizeOfChunks } from '../../core/chunk';
import { identify, IMMUTABLE_VALUE } from '../../core/content';
import { PLAIN } from '../../core/crypto/cipher';
import { sha256 } from '../../core/crypto/hash';
import { decode, EMPTY } from '../../core/encoding';
import { LauncherError } from '../../core/errors';
import { chunkKey } from '../../store/chunks';
import { damaged } from '../../store/store';
import type { Transaction } from '../../store/transaction';
import { type ByteSource, headOf, sourceOfBytes, type Upload } from '../data/byte-source';
import type { Contents } from '../data/contents';
import type { ImmutableData } from '../data/immutable';
import type { Foundation } from '../foundation';
import type { FileNode } from './tree';

export interface OpenFile {
  readonly file: FileNode;
  readonly content: ByteSource;
}

/** An upload that is ready to become a file. */
export interface FileContent {
  readonly fields: Pick<FileNode, 'size' | 'content' | 'blob'>;
  /** Goes in the transaction that writes the file. */
  keep(transaction: Transaction): Promise<void>;
}

/** The content of files. Its data map lies in its blob and not among the immutable values, where anyone could ask for it. */
export class FileContents {
  constructor(
    private readonly foundation: Foundation,
    private readonly contents: Contents,
    private readonly immutable: ImmutableData,
  ) {}

  /** Stores an upload for `use`. Unless that keeps it, its room is freed. */
  withUpload(upload: Upload, use: (content: FileContent) => Promise<void>): Promise<void> {
    return this.immutable.withUpload(upload, false, (blob) => {
      const { id, bytes } = identify({ content: this.contents.chunked(undefined, blob.chunks, PLAIN), salt: EMPTY });
      return use({
        fields: { size: sizeOfChunks(blob.chunks), content: id.name.toString('base64url'), blob: blob.id },
        async keep(transaction) {
          await blob.keep(transaction);
          transaction.put(chunkKey(id.name, blob.id), bytes);
        },
      });
    });
  }

  async open(file: FileNode): Promise<OpenFile> {
    const name = Buffer.from(file.content, 'base64url');
    const content =
      file.blob === undefined
        ? await this.immutable.open(undefined, { kind: 'immutable', name })
        : await this.openBlob(file.blob, name);
    // A small file is read at once, so that it cannot be freed between now and its first byte.
    return { file, content: file.size <= CHUNK_BYTES ? sourceOfBytes(await headOf(content, file.size)) : content };
  }

  private async openBlob(blob: string, name: Buffer): Promise<ByteSource> {
    const { blobs, store } = this.foundation;
    const bytes = await store.get(chunkKey(name, blob));
    if (!bytes) throw new LauncherError('InvalidPath', 'That file was deleted.');
    if (!sha256(bytes).equals(name)) throw damaged(chunkKey(name, blob));
    const chunks = await this.contents.dataMapOf(undefined, decode(IMMUTABLE_VALUE.read, bytes).content);
    return { size: sizeOfChunks(chunks), read: (start, end) => blobs.read(blob, chunks, start, end) };
  }
}
