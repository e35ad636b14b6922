import type { Content } from '../../core/content';
import type { Cipher } from '../../core/crypto/cipher';
import type { StructuredId } from '../../core/data-id';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import { FIRST_CUSTOM_TAG, type StructuredRecord, VERSIONED_TAG } from '../../core/records/structured';
import type { Scope } from '../../core/scope';
import type { FinishedBlob } from '../../store/content/blobs';
import { hashOfContent, storeUnderHash } from '../../store/content/record-blobs';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { type ContentStore, MAX_INLINE_BYTES } from './content-store';

/** New content for a structured record. It keeps its stored chunks, so a retried transaction does not upload again. */
export class ContentUpload {
  /** With a custom type tag the content is always inline, and the save fails if it does not fit. */
  readonly isInline: boolean;
  private uploaded: { readonly blob: FinishedBlob; readonly isSecret: boolean } | undefined;

  /** Unless a commit links to the chunks, they are freed when `scope` closes. */
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
    { typeTag }: StructuredId,
    private readonly bytes: Buffer,
    private readonly scope: Scope,
  ) {
    checkLimit(dependencies.limits, 'maxContentBytes', bytes.length, 'PayloadTooLarge');
    this.isInline = typeTag >= FIRST_CUSTOM_TAG || bytes.length <= MAX_INLINE_BYTES;
  }

  inline(app: App, cipher: Cipher): Content {
    return this.contents.inline(app, this.bytes, cipher);
  }

  /** Returns the content for the record: either inline, or as a data map after storing the chunks. */
  async pack(transaction: Transaction, app: App, cipher: Cipher): Promise<Content> {
    if (this.isInline) return this.inline(app, cipher);
    const blob = await this.upload(cipher.kind !== 'plain');
    const content = this.contents.chunked(app, blob.chunks, cipher);
    await storeUnderHash(transaction, blob, hashOfContent(content));
    return content;
  }

  /** Returns the record with this content. For type tag 501, the old content is added to the history. */
  async replaceIn(
    transaction: Transaction,
    app: App,
    record: StructuredRecord,
    cipher: Cipher,
  ): Promise<StructuredRecord> {
    const content = await this.pack(transaction, app, cipher);
    if (record.typeTag !== VERSIONED_TAG) return { ...record, content };
    const history = await this.dependencies.histories.extend(transaction, record.history, record.content);
    return { ...record, content, history };
  }

  private async upload(isSecret: boolean): Promise<FinishedBlob> {
    if (this.uploaded?.isSecret === isSecret) return this.uploaded.blob;
    const { blobs } = this.dependencies;
    const writer = blobs.begin();
    this.scope.defer(() => writer.blob.release());
    const blob = blobs.finish(await blobs.write(writer, [this.bytes], isSecret), isSecret);
    this.uploaded = { blob, isSecret };
    return blob;
  }
}
