import { type BlobWriter, type ChunkedContent, sizeOfChunks } from '../../core/chunk';
import type { Cipher } from '../../core/crypto/cipher';
import { type DataId, expectKind, type ImmutableId } from '../../core/data-id';
import { EMPTY } from '../../core/encoding';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { FinishedBlob } from '../../store/content/blobs';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import type { ByteSource, Upload } from './byte-source';
import type { ContentStore } from './content-store';

/** Writes and reads immutable data: values of any size, each addressed by the hash of its stored form. */
export class ImmutableData {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
  ) {}

  newWriter(): BlobWriter {
    return this.dependencies.blobs.begin();
  }

  /** `isSecret` is false by default: the cipher is unknown until `close`, and plain values need hash-keyed chunks. */
  write(writer: BlobWriter, upload: Upload, isSecret = false): Promise<BlobWriter> {
    const { blobs, limits } = this.dependencies;
    let size = sizeOfChunks(writer.chunks) + writer.tail.length;
    checkLimit(limits, 'maxFileBytes', size + (upload.declaredSize ?? 0), 'PayloadTooLarge');
    async function* withinLimit(): AsyncIterable<Buffer> {
      for await (const piece of upload.pieces) {
        checkLimit(limits, 'maxFileBytes', (size += piece.length), 'PayloadTooLarge');
        yield piece;
      }
    }
    return blobs.write(writer, withinLimit(), isSecret);
  }

  close(app: App, writer: BlobWriter, cipher: Cipher): Promise<ImmutableId> {
    const { blobs, store } = this.dependencies;
    const blob = blobs.finish(writer, cipher.kind !== 'plain');
    return store.transact(`blob ${blob.id}`, (transaction) => this.put(transaction, app, blob, cipher));
  }

  put(transaction: Transaction, app: App, blob: FinishedBlob, cipher: Cipher, salt = EMPTY): Promise<ImmutableId> {
    const content = this.contents.chunked(app, blob.chunks, cipher);
    return this.dependencies.vault.putImmutable(transaction, { content, salt }, blob);
  }

  /** Stores an upload and passes its blob to `use`. The blob is freed afterwards, unless `use` has linked to it. */
  async withUpload<T>(upload: Upload, isSecret: boolean, use: (blob: FinishedBlob) => Promise<T>): Promise<T> {
    const writer = this.newWriter();
    try {
      return await use(this.dependencies.blobs.finish(await this.write(writer, upload, isSecret), isSecret));
    } finally {
      await writer.blob.release();
    }
  }

  async newReader(app: App | undefined, id: DataId): Promise<ChunkedContent> {
    const { vault } = this.dependencies;
    const immutableId = expectKind(id, 'immutable');
    const chunks = await this.contents.dataMapOf(app, (await vault.getImmutable(immutableId)).content);
    return { blob: await vault.blobOf(immutableId), chunks };
  }

  read(reader: ChunkedContent): ByteSource {
    return this.contents.sourceOf(reader);
  }

  async open(app: App | undefined, id: DataId): Promise<ByteSource> {
    return this.read(await this.newReader(app, id));
  }
}
