import { sizeOfChunks } from '../../core/chunk';
import { serialiseImmutable, IMMUTABLE_VALUE } from '../../core/content';
import { PLAIN } from '../../core/crypto/cipher';
import { sha256 } from '../../core/crypto/hash';
import { decode, EMPTY } from '../../core/encoding';
import { isError } from '../../core/errors';
import type { Scope } from '../../core/scope';
import { chunkKey, noSuchContent } from '../../store/content/chunks';
import { addLink } from '../../store/content/links';
import { damaged } from '../../store/kv/store';
import type { Transaction } from '../../store/kv/transaction';
import type { ByteSource, Upload } from '../data/byte-source';
import type { ContentStore } from '../data/content-store';
import type { ImmutableData } from '../data/immutable';
import type { Dependencies } from '../dependencies';
import type { DirectoryNode, FileNode } from './tree';

export interface OpenFile {
  readonly file: FileNode;
  readonly content: ByteSource;
}

/** An upload that is ready to become a file. */
export interface FileContent {
  readonly fields: Pick<FileNode, 'size' | 'content' | 'blob'>;
  /** Stores the content. Call it in the transaction that writes the file's node. */
  keep(transaction: Transaction): Promise<void>;
}

/** Stores file content. Data maps go in the file's blob, not in immutable data, where anyone could fetch them. */
export class FileContents {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
    private readonly immutable: ImmutableData,
  ) {}

  /** Writes an upload and passes it to `use`. The upload is freed afterwards unless `use` has called `keep`. */
  withUpload<T>(upload: Upload, use: (content: FileContent) => Promise<T>): Promise<T> {
    return this.immutable.withUpload(upload, false, (blob) => {
      const { id, bytes } = serialiseImmutable({
        content: this.contents.chunked(undefined, blob.chunks, PLAIN),
        salt: EMPTY,
      });
      return use({
        fields: { size: sizeOfChunks(blob.chunks), content: id.name.toString('base64url'), blob: blob.id },
        async keep(transaction) {
          await blob.store(transaction);
          await addLink(transaction, blob.id);
          transaction.put(chunkKey(id.name, blob.id), bytes);
        },
      });
    });
  }

  /** Opens a file's content, which is readable until the scope closes. Throws `NoSuchData` if it has been freed. */
  async open({ content, blob }: FileNode, scope: Scope): Promise<ByteSource> {
    const name = Buffer.from(content, 'base64url');
    if (blob === undefined) return this.immutable.open(undefined, { kind: 'immutable', name });
    const bytes = await this.dependencies.store.get(chunkKey(name, blob));
    if (!bytes) throw noSuchContent();
    if (!sha256(bytes).equals(name)) throw damaged(chunkKey(name, blob));
    const chunks = await this.contents.dataMapOf(undefined, decode(IMMUTABLE_VALUE.read, bytes).content);
    return this.contents.openBlob(blob, chunks, scope);
  }

  /** Calls `find` and opens the result if it is a file. Retries if the file is replaced before it can be opened. */
  async findAndOpen<Other extends DirectoryNode>(
    find: () => Promise<FileNode | Other>,
    scope: Scope,
  ): Promise<OpenFile | Other> {
    for (let tried: FileNode | undefined; ;) {
      const node = await find();
      if (node.kind !== 'file') return node;
      try {
        return { file: node, content: await this.open(node, scope) };
      } catch (error) {
        if (!isError(error, 'NoSuchData') || (tried && tried.blob === node.blob)) throw error;
        tried = node;
      }
    }
  }
}
