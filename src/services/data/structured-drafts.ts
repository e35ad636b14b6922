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

/** Makes structured drafts. Each holds its chunks until the scope closes, so a handle must retain them before that. */
export class StructuredDrafts {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
    private readonly structured: StructuredData,
  ) {}

  create(app: App, init: NewStructured, scope: Scope): Promise<StructuredDraft> {
    return Scope.run(async (uploadScope) => {
      const upload = new ContentUpload(this.dependencies, this.contents, init.id, init.bytes, uploadScope);
      if (upload.isInline) return { record: firstVersion(app, init, upload.inline(app, init.cipher)) };
      return this.build(scope, async (transaction) =>
        firstVersion(app, init, await upload.pack(transaction, app, init.cipher)),
      );
    });
  }

  fetch(id: DataId, scope: Scope): Promise<StructuredDraft> {
    return this.structured.withStored(id, async (record) =>
      this.withHold({ record }, await this.blobsOfStored(record), scope),
    );
  }

  /** Takes a hold on the chunks of a deserialised draft. The draft is not validated until it is saved. */
  async import(draft: StructuredDraft, scope: Scope): Promise<StructuredDraft> {
    const blobs = await findBlobs(this.dependencies.store, hashesOfRecord(draft.record));
    return this.withHold(draft, blobs, scope);
  }

  /** Like any other edit, this drops the draft's staged transfer and signatures. */
  setContent(app: App, draft: StructuredDraft, bytes: Buffer, cipher: Cipher, scope: Scope): Promise<StructuredDraft> {
    const { record } = draft;
    const hasHistory = record.typeTag === VERSIONED_TAG;
    return Scope.run(async (uploadScope) => {
      const upload = new ContentUpload(this.dependencies, this.contents, record, bytes, uploadScope);
      if (upload.isInline && !hasHistory) return { record: { ...record, content: upload.inline(app, cipher) } };
      return this.build(scope, async (transaction) => {
        // The old content moves into the history, where a later save would not check it, so it is checked now.
        if (hasHistory) await this.contents.checkDraft(transaction, app, draft);
        return upload.replaceIn(transaction, app, record, cipher);
      });
    });
  }

  /** A serialised draft may be sent back at any time, so its chunks are kept until a reset or a snapshot load. */
  async pin({ hold }: StructuredDraft): Promise<void> {
    await this.pinAll(hold?.blobs ?? []);
  }

  /** Returns the stored record, and pins its chunks if `willBeSent` returns true. */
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

  /** A missing blob means an earlier store format, unless the record was just replaced and its blobs were freed. */
  private async blobsOfStored(record: StructuredRecord): Promise<string[]> {
    const hashes = hashesOfRecord(record);
    const blobs = await findBlobs(this.dependencies.store, hashes);
    if (blobs.length < hashes.length && (await this.structured.isReplaced(record))) throw noSuchContent();
    return blobs;
  }

  private async withHold(draft: StructuredDraft, blobs: readonly string[], scope: Scope): Promise<StructuredDraft> {
    return blobs.length === 0 ? draft : { ...draft, hold: await this.dependencies.holds.acquire(blobs, scope) };
  }

  /** Stores the chunks of the record that `make` returns, and takes a hold on them, in one commit. */
  private async build(
    scope: Scope,
    make: (transaction: Transaction) => Promise<StructuredRecord>,
  ): Promise<StructuredDraft> {
    let record!: StructuredRecord;
    const hold = await this.dependencies.holds.storeAndAcquire(async (transaction) => {
      record = await make(transaction);
      return findBlobs(transaction, hashesOfRecord(record));
    }, scope);
    return { record, hold };
  }
}
