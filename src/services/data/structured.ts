import type { Content } from '../../core/content';
import type { Cipher } from '../../core/crypto/cipher';
import { type DataId, expectKind, NAME_BYTES, sameId, type StructuredId } from '../../core/data-id';
import { LauncherError } from '../../core/errors';
import type { App, Writer } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Precondition } from '../../core/precondition';
import { type Draft, editDraft } from '../../core/records/draft';
import { invalidSuccessor } from '../../core/records/ownership';
import {
  type Action,
  FIRST_CUSTOM_TAG,
  isDeleted,
  isLive,
  newStructured,
  type StructuredRecord,
  VERSIONED_TAG,
} from '../../core/records/structured';
import { checkVacant } from '../../core/records/structured-rules';
import { NOTHING_WRITTEN } from '../../store/chunks';
import { contentAt, extendHistory } from '../../store/history';
import type { Foundation } from '../foundation';
import type { ByteSource } from './byte-source';
import { type Contents, MAX_INLINE_BYTES } from './contents';
import type { OwnedRecords } from './owned-records';

interface NewStructured {
  readonly id: StructuredId;
  readonly bytes: Buffer;
  readonly cipher: Cipher;
  readonly version?: bigint;
  readonly owners?: readonly Buffer[] | undefined;
}

export function checkLive(record: StructuredRecord): void {
  if (isLive(record)) return;
  const [fate, cure] = isDeleted(record)
    ? ['deleted', 'it can be created again']
    : ['made unclaimable', 'use another name'];
  throw new LauncherError('DataDeleted', `That record was ${fate} at version ${record.version}: ${cure}.`);
}

/** Structured data: making, editing and reading its content. */
export class StructuredData {
  constructor(
    private readonly foundation: Foundation,
    private readonly contents: Contents,
    private readonly records: OwnedRecords,
  ) {}

  async newDraft(app: App, { id, bytes, cipher, version, owners }: NewStructured): Promise<Draft<StructuredRecord>> {
    const content = await this.pack(app, id, bytes, cipher);
    return { record: newStructured(id, owners ?? [app.account.signKey.publicKey], content, version) };
  }

  /** A random name. It is as long as an address, so that it is a valid one in the RAW namespace too. */
  newName(): string {
    return this.foundation.crypto.random(NAME_BYTES).toString('base64url');
  }

  fetch(id: DataId): Promise<StructuredRecord> {
    return this.foundation.vault.get(expectKind(id, 'structured'));
  }

  async setContent(
    app: App,
    draft: Draft<StructuredRecord>,
    bytes: Buffer,
    cipher: Cipher,
  ): Promise<Draft<StructuredRecord>> {
    // The old content goes into the history, where no later save would look at it.
    if (draft.isImported && draft.record.typeTag === VERSIONED_TAG) await this.contents.checkHeld(app, draft.record);
    const edited = await this.withContent(app, draft.record, bytes, cipher);
    return editDraft(draft, () => edited);
  }

  /** The latest content, or for tag 501 any of its data versions. */
  async read(
    app: App | undefined,
    { record, isImported }: Draft<StructuredRecord>,
    dataVersion?: number,
  ): Promise<ByteSource> {
    checkLive(record);
    const content = dataVersion === undefined ? record.content : await this.contentAt(record, dataVersion);
    return this.contents.open(app, content, isImported);
  }

  async contentAt({ typeTag, content, history }: StructuredRecord, dataVersion: number): Promise<Content> {
    if (typeTag !== VERSIONED_TAG) {
      throw new LauncherError(
        'InvalidStructuredDataTypeTag',
        `Only type tag 501 has data versions, not ${typeTag}: ask for none, or create the record under 501.`,
      );
    }
    const found =
      dataVersion === history.length ? content : await contentAt(this.foundation.chunks, history, dataVersion);
    if (found) return found;
    throw new LauncherError(
      'InvalidVersionNumber',
      `The data versions are 0 to ${history.length}, not ${dataVersion}.`,
    );
  }

  /** Saves a new record at version 0. One that is refused stores no chunk. */
  create(app: App, id: StructuredId, bytes: Buffer, cipher: Cipher): Promise<StructuredRecord> {
    return this.saveNew(app, { id, bytes, cipher }, () => 0n);
  }

  /** Saves a new record, or reclaims a deleted one at its next version. */
  claim(app: Writer, fresh: Omit<NewStructured, 'version'>): Promise<StructuredRecord> {
    return this.saveNew(app, fresh, (stored) => {
      if (!stored || !isLive(stored)) return stored ? stored.version + 1n : 0n;
      const cure = `to update it, send If-Match: "${stored.version}", or If-Match: * for any version`;
      throw new LauncherError('DataExists', `That record exists, at version ${stored.version}: ${cure}.`);
    });
  }

  /** Saves new content as the next version. With no `cipher` it keeps the stored one, and never falls back to plain. */
  update(app: Writer, id: DataId, expected: Precondition, bytes: Buffer, cipher?: Cipher): Promise<StructuredRecord> {
    return this.records.revise<StructuredRecord>(app, expectKind(id, 'structured'), expected, 'save', async (stored) =>
      this.withContent(app, stored, bytes, cipher ?? (await this.contents.cipherOf(app, stored.content))),
    );
  }

  /** Submits a record that was signed elsewhere, adding no signature. A save where no record lives is a first save. */
  async submit(
    app: Writer,
    id: StructuredId,
    record: StructuredRecord,
    action: Action,
  ): Promise<{ stored: StructuredRecord; created: boolean }> {
    if (!sameId(id, record)) throw invalidSuccessor("The record's address and type tag are not those of this URL.");
    await this.contents.checkHeld(app, record);
    let created = false;
    const stored = await this.foundation.vault.submit<StructuredRecord>(id, (found) => {
      created = action === 'save' && (!found || isDeleted(found));
      return { action: created ? 'create' : action, record, writer: app };
    });
    return { stored, created };
  }

  private saveNew(
    app: Writer,
    fresh: NewStructured,
    versionAfter: (stored: StructuredRecord | undefined) => bigint,
  ): Promise<StructuredRecord> {
    return this.records.create<StructuredRecord>(app, fresh.id, async (stored) => {
      const version = versionAfter(stored);
      if (stored) checkVacant(stored, version);
      return (await this.newDraft(app, { version, ...fresh })).record;
    });
  }

  private async withContent(
    app: App,
    record: StructuredRecord,
    bytes: Buffer,
    cipher: Cipher,
  ): Promise<StructuredRecord> {
    const content = await this.pack(app, record, bytes, cipher);
    if (record.typeTag !== VERSIONED_TAG) return { ...record, content };
    return { ...record, content, history: await extendHistory(this.foundation.chunks, record.history, record.content) };
  }

  /** Under a custom tag the content always lies in the record, and the save fails if it does not fit. */
  private async pack(app: App, { typeTag }: StructuredId, bytes: Buffer, cipher: Cipher): Promise<Content> {
    const { chunks, limits } = this.foundation;
    checkLimit(limits, 'maxContentBytes', bytes.length, 'PayloadTooLarge');
    if (typeTag >= FIRST_CUSTOM_TAG || bytes.length <= MAX_INLINE_BYTES)
      return this.contents.inline(app, bytes, cipher);
    const isSecret = cipher.kind !== 'plain';
    const written = await chunks.extend(NOTHING_WRITTEN, [bytes], { isSecret });
    return this.contents.chunked(app, await chunks.finish(written, isSecret), cipher);
  }
}
