import type { Content } from '../../core/content';
import type { Cipher } from '../../core/crypto/cipher';
import { type DataId, expectKind, NAME_BYTES, sameId, type StructuredId } from '../../core/data-id';
import { isError, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import { checkLimit } from '../../core/limits';
import type { Precondition } from '../../core/precondition';
import type { Draft } from '../../core/records/draft';
import { invalidSuccessor } from '../../core/records/ownership';
import {
  type Action,
  isDeleted,
  isLive,
  newStructured,
  type StructuredRecord,
  VERSIONED_TAG,
} from '../../core/records/structured';
import { checkVacant } from '../../core/records/structured-rules';
import { Scope } from '../../core/scope';
import type { Transaction } from '../../store/kv/transaction';
import type { Writer } from '../../store/records/writer';
import type { Dependencies } from '../dependencies';
import { type ByteSource, readFirstBytes } from './byte-source';
import type { ContentStore } from './content-store';
import { ContentUpload } from './content-upload';
import type { OwnedRecords } from './owned-records';

export interface NewStructured {
  readonly id: StructuredId;
  readonly bytes: Buffer;
  readonly cipher: Cipher;
  readonly version?: bigint;
  readonly owners?: readonly Buffer[] | undefined;
}

export interface Submitted {
  readonly stored: StructuredRecord;
  readonly created: boolean;
}

export const firstVersion = (app: App, { id, owners, version }: NewStructured, content: Content): StructuredRecord =>
  newStructured(id, owners ?? [app.account.signKey.publicKey], content, version);

/** Returns the version for a first save: 0, or the next version when it reclaims a deleted record. */
function versionToClaim(stored: StructuredRecord | undefined): bigint {
  if (!stored) return 0n;
  if (isLive(stored)) {
    const advice = `to update it, send If-Match: "${stored.version}", or If-Match: * for any version`;
    throw new LauncherError('DataExists', `That record exists, at version ${stored.version}: ${advice}.`);
  }
  checkVacant(stored, stored.version + 1n);
  return stored.version + 1n;
}

export function checkLive(record: StructuredRecord): void {
  if (isLive(record)) return;
  const [state, advice] = isDeleted(record)
    ? ['deleted', 'it can be created again']
    : ['made unclaimable', 'use another name'];
  throw new LauncherError('DataDeleted', `That record was ${state} at version ${record.version}: ${advice}.`);
}

export function checkSameId(id: StructuredId, record: StructuredRecord): void {
  if (!sameId(id, record)) throw invalidSuccessor("The record's address and type tag are not those of this URL.");
}

/** Reads the content of structured records, and writes it in one step, without a draft. */
export class StructuredData {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly contents: ContentStore,
    private readonly records: OwnedRecords,
  ) {}

  /** Returns a random name that encodes 32 bytes, so that it is also valid in the RAW namespace. */
  newName(): string {
    return this.dependencies.crypto.random(NAME_BYTES).toString('base64url');
  }

  fetch(id: DataId): Promise<StructuredRecord> {
    return this.dependencies.vault.get(expectKind(id, 'structured'));
  }

  /** Calls `use` with the stored record. If a concurrent write frees its chunks first, retries with the new version. */
  async withStored<T>(id: DataId, use: (record: StructuredRecord) => Promise<T>): Promise<T> {
    for (;;) {
      const record = await this.fetch(id);
      try {
        return await use(record);
      } catch (error) {
        if (!isError(error, 'NoSuchData') || !(await this.isReplaced(record))) throw error;
      }
    }
  }

  async isReplaced(record: StructuredRecord): Promise<boolean> {
    return (await this.dependencies.vault.find(record))?.version !== record.version;
  }

  /** Opens the latest content, or a given data version for tag 501. It stays readable until the scope closes. */
  async read(
    app: App | undefined,
    { record, isImported }: Draft<StructuredRecord>,
    scope: Scope,
    dataVersion?: number,
  ): Promise<ByteSource> {
    checkLive(record);
    const content = dataVersion === undefined ? record.content : await this.contentAt(record, dataVersion);
    return this.contents.open(app, content, scope, isImported);
  }

  /** Like `read`, but for the version that is currently stored. */
  readStored(
    app: App | undefined,
    id: DataId,
    scope: Scope,
    dataVersion?: number,
  ): Promise<{ record: StructuredRecord; source: ByteSource }> {
    return this.withStored(id, async (record) => ({
      record,
      source: await this.read(app, { record }, scope, dataVersion),
    }));
  }

  async contentAt({ typeTag, content, history }: StructuredRecord, dataVersion: number): Promise<Content> {
    if (typeTag !== VERSIONED_TAG) {
      throw new LauncherError(
        'InvalidStructuredDataTypeTag',
        `Only type tag 501 has data versions, not ${typeTag}: ask for none, or create the record under 501.`,
      );
    }
    const { histories, store } = this.dependencies;
    const found = dataVersion === history.length ? content : await histories.contentAt(store, history, dataVersion);
    if (found) return found;
    throw new LauncherError(
      'InvalidVersionNumber',
      `The data versions are 0 to ${history.length}, not ${dataVersion}.`,
    );
  }

  /** Saves a new record, or reclaims a deleted one at its next version. */
  claim(app: Writer<StructuredRecord>, init: Omit<NewStructured, 'version'>): Promise<StructuredRecord> {
    return this.withUpload(init.id, init.bytes, (upload) => {
      async function build(stored: StructuredRecord | undefined, transaction: Transaction): Promise<StructuredRecord> {
        const version = versionToClaim(stored);
        return firstVersion(app, { version, ...init }, await upload.pack(transaction, app, init.cipher));
      }
      // If the name is in use after all, an attempt with inline content wastes little. Chunks would be costly to store.
      return this.records.create(app, init.id, build, upload.isInline);
    });
  }

  /** Saves new content as the next version. Without `cipher` it reuses the stored one, never falling back to plain. */
  update(
    app: Writer<StructuredRecord>,
    dataId: DataId,
    expected: Precondition,
    bytes: Buffer,
    cipher?: Cipher,
  ): Promise<StructuredRecord> {
    const id = expectKind(dataId, 'structured');
    return this.withUpload(id, bytes, (upload) =>
      this.records.revise<StructuredRecord>(app, id, expected, 'save', async (stored, transaction) =>
        upload.replaceIn(transaction, app, stored, cipher ?? (await this.contents.cipherOf(app, stored.content))),
      ),
    );
  }

  /** Gives a record to new owners. With `cipher`, the same version has the content encrypted afresh. */
  transfer(
    app: Writer<StructuredRecord>,
    id: StructuredId,
    expected: Precondition,
    owners: readonly Buffer[],
    cipher: Cipher | undefined,
  ): Promise<StructuredRecord> {
    return Scope.run((scope) => {
      const reencrypt = async (stored: StructuredRecord, transaction: Transaction): Promise<StructuredRecord> => {
        if (!cipher) return stored;
        const source = await this.contents.open(app, stored.content, scope);
        checkLimit(this.dependencies.limits, 'maxContentBytes', source.size, 'PayloadTooLarge');
        const bytes = await readFirstBytes(source, source.size);
        return new ContentUpload(this.dependencies, this.contents, id, bytes, scope).replaceIn(
          transaction,
          app,
          stored,
          cipher,
        );
      };
      return this.records.revise(app, id, expected, 'save', reencrypt, owners);
    });
  }

  /** Submits a record that was signed elsewhere. Saving over an absent or deleted record counts as a first save. */
  async submit(
    app: Writer<Submitted>,
    id: StructuredId,
    record: StructuredRecord,
    action: Action,
    checkStored: (stored: StructuredRecord | undefined) => Promise<void>,
  ): Promise<Submitted> {
    checkSameId(id, record);
    let created = false;
    const writer: Writer<StructuredRecord> = {
      ...app,
      beforeCommit: (transaction, stored) => app.beforeCommit?.(transaction, { stored, created }),
    };
    const stored = await this.dependencies.vault.submit<StructuredRecord>(id, async (found, { transaction }) => {
      await checkStored(found);
      await this.contents.checkChunksExist(transaction, app, record);
      created = action === 'save' && (!found || isDeleted(found));
      return { action: created ? 'create' : action, record, writer };
    });
    return { stored, created };
  }

  private withUpload<T>(id: StructuredId, bytes: Buffer, use: (upload: ContentUpload) => Promise<T>): Promise<T> {
    return Scope.run((scope) => use(new ContentUpload(this.dependencies, this.contents, id, bytes, scope)));
  }
}
