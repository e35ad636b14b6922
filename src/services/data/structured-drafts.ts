import type { Cipher } from '../../core/crypto/cipher';
import type { DataId } from '../../core/data-id';
import type { App } from '../../core/identity';
import type { Draft } from '../../core/records/draft';
import { type StructuredRecord, VERSIONED_TAG } from '../../core/records/structured';
import { Scope } from '../../core/scope';
import { noSuchContent } from '../../store/content/chunks';
import { findBlobs, hashesOfRecord, pin } from '../../store/content/record-blobs';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import type { ContentStore } from './content-store';
import { ContentUpload } from './content-upload';
import { firstVersion, type NewStructured, type StructuredData } from './structured';

type StructuredDraft = Draft<StructuredRecord>;

/** Drafts of structured data. Each holds its chunks until the scope closes, by when a handle may have retained them. */
export class StructuredDrafts {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
    private readonly structured: StructuredData,
  ) {}

  create(app: App, fresh: NewStructured, scope: Scope): Promise<StructuredDraft> {
    return Scope.run(async (uploading) => {
      const upload = new ContentUpload(this.dependencies, this.contents, fresh.id, fresh.bytes, uploading);
      if (upload.isInline) return { record: firstVersion(app, fresh, upload.inline(app, fresh.cipher)) };
      return this.build(scope, async (transaction) =>
        firstVersion(app, fresh, await upload.pack(transaction, app, fresh.cipher)),
      );
    });
  }

  fetch(id: DataId, scope: Scope): Promise<StructuredDraft> {
    return this.structured.withStored(id, async (record) =>
      this.holding({ record }, await this.blobsOfStored(record), scope),
    );
  }

  /** A draft that came as bytes. Nothing about it is checked until it is saved. */
  async import(draft: StructuredDraft, scope: Scope): Promise<StructuredDraft> {
    const blobs = await findBlobs(this.dependencies.store, hashesOfRecord(draft.record));
    return this.holding(draft, blobs, scope);
  }

  /** What co-owners agreed to was the draft as it stood, so this drops its transfer and its signatures. */
  setContent(app: App, draft: StructuredDraft, bytes: Buffer, cipher: Cipher, scope: Scope): Promise<StructuredDraft> {
    const { record } = draft;
    const hasHistory = record.typeTag === VERSIONED_TAG;
    return Scope.run(async (uploading) => {
      const upload = new ContentUpload(this.dependencies, this.contents, record, bytes, uploading);
      if (upload.isInline && !hasHistory) return { record: { ...record, content: upload.inline(app, cipher) } };
      return this.build(scope, async (transaction) => {
        // The old content goes into the history, where no later save would look at it.
        if (hasHistory) await this.contents.checkDraft(transaction, app, draft);
        return upload.replaceIn(transaction, app, record, cipher);
      });
    });
  }

  /** Serialised bytes may come back at any time, so the chunks that they point to stay until a reset or a load. */
  async pin({ hold }: StructuredDraft): Promise<void> {
    await this.pinAll(hold?.blobs ?? []);
  }

  /** The stored record, which is pinned if it `willBeSent`. */
  fetchPinned(id: DataId, willBeSent: (record: StructuredRecord) => boolean): Promise<StructuredRecord> {
    return this.structured.withStored(id, async (record) => {
      if (willBeSent(record)) await this.pinAll(await this.blobsOfStored(record));
      return record;
    });
  }

  private async pinAll(blobs: readonly string[]): Promise<void> {
    if (blobs.length === 0) return;
    await this.dependencies.store.transact(`blob ${blobs.join()}`, async (transaction) => {
      for (const blob of blobs) if (!(await pin(transaction, blob))) throw noSuchContent();
    });
  }

  /** Chunks that are in no blob are of an earlier format, unless the record has been replaced and they were freed. */
  private async blobsOfStored(record: StructuredRecord): Promise<string[]> {
    const hashes = hashesOfRecord(record);
    const blobs = await findBlobs(this.dependencies.store, hashes);
    if (blobs.length < hashes.length && (await this.structured.isReplaced(record))) throw noSuchContent();
    return blobs;
  }

  private async holding(draft: StructuredDraft, blobs: readonly string[], scope: Scope): Promise<StructuredDraft> {
    return blobs.length === 0 ? draft : { ...draft, hold: await this.dependencies.holds.take(blobs, scope) };
  }

  /** Stores the chunks of the record that `make` gives, and holds them, in one commit. */
  private async build(
    scope: Scope,
    make: (transaction: Transaction) => Promise<StructuredRecord>,
  ): Promise<StructuredDraft> {
    let record!: StructuredRecord;
    const hold = await this.dependencies.holds.takeNew(async (transaction) => {
      record = await make(transaction);
      return findBlobs(transaction, hashesOfRecord(record));
    }, scope);
    return { record, hold };
  }
}
