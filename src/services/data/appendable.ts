import { type Cipher, PLAIN, seal } from '../../core/crypto/cipher';
import type { KeyPair } from '../../core/crypto/nacl';
import { type AppendableId, type DataId, expectKind } from '../../core/data-id';
import { EMPTY } from '../../core/encoding';
import { invalidField, LauncherError } from '../../core/errors';
import type { App, AppKeys } from '../../core/identity';
import { checkPrecondition, type Precondition } from '../../core/precondition';
import { type AppendableRecord, distinct, type Filter, newAppendable } from '../../core/records/appendable';
import { entryAt, type ItemList, setEncryptKey } from '../../core/records/appendable-edits';
import { checkFilter } from '../../core/records/appendable-rules';
import type { Draft } from '../../core/records/draft';
import { decodeItem, type Item, prepareAppend, type StoredItem, verifiedItem } from '../../core/records/item';
import { mustExist } from '../../core/records/owned';
import { hasKey } from '../../core/records/ownership';
import { runRule } from '../../core/records/rule';
import type { Scope } from '../../core/scope';
import type { Writer } from '../../store/records/writer';
import type { Dependencies } from '../dependencies';
import type { Keyring } from '../identity/keyring';
import type { SameIdApps } from '../identity/same-id-apps';
import { checkPageSize } from '../paging';
import type { ByteSource, Upload } from './byte-source';
import { requireApp } from './content-store';
import type { ImmutableData } from './immutable';
import type { OwnedRecords } from './owned-records';
import type { StructuredData } from './structured';

export interface NewAppendable {
  readonly name: Buffer;
  readonly isPrivate: boolean;
  readonly filter: Filter;
  readonly owners?: readonly Buffer[] | undefined;
  readonly encryptKey?: Buffer | undefined;
}

interface PostOptions {
  readonly cipher?: Cipher;
  /** The public key to sign with, which the app must hold. By default, the account's key. */
  readonly signKey?: Buffer | undefined;
  readonly expected?: Precondition | undefined;
}

export interface PostedItem {
  readonly index: number;
  readonly dataId: DataId;
}

interface ItemRange {
  readonly after?: number | undefined;
  readonly limit?: number | undefined;
}

export interface ListedItem {
  readonly index: number;
  readonly stored: StoredItem;
  readonly item: Item | undefined;
}

/** Creates public and private appendable records, appends to them, and reads their items. */
export class AppendableData {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly keyring: Keyring,
    private readonly immutable: ImmutableData,
    private readonly structured: StructuredData,
    private readonly records: OwnedRecords,
    private readonly sameIdApps: SameIdApps,
  ) {}

  newDraft(app: App, { name, isPrivate, filter, owners, encryptKey }: NewAppendable): Draft<AppendableRecord> {
    if (encryptKey && !isPrivate) throw invalidField('encryptKey', 'be absent unless isPrivate is true');
    const record = newAppendable(
      name,
      owners ?? [app.account.signKey.publicKey],
      { ...filter, keys: distinct(filter.keys) },
      isPrivate ? (encryptKey ?? app.boxKey.publicKey) : undefined,
    );
    return { record };
  }

  fetch(id: DataId): Promise<AppendableRecord> {
    return this.dependencies.vault.get(expectKind(id, 'public-appendable', 'private-appendable'));
  }

  /** Appends to the stored record, at the draft's version. Owners do not sign live items, so staged changes stay. */
  async append(
    app: App,
    draft: Draft<AppendableRecord>,
    dataId: DataId,
    signKey?: Buffer,
  ): Promise<Draft<AppendableRecord>> {
    const { vault, crypto } = this.dependencies;
    const { record } = draft;
    const appender = await this.appender(app, signKey);
    const { item } = await vault.append(record, (head, { nacl }) => ({
      ...prepareAppend({ ...crypto, nacl }, { ...head, version: record.version }, dataId, appender),
      writer: app,
    }));
    if (hasKey(record.data, item) || hasKey(record.deletedData, item)) return draft;
    return { ...draft, record: { ...record, data: [...record.data, item] } };
  }

  /** Stores an upload as immutable data, sealed if the record is private, and appends an item that points to it. */
  async post(
    app: Writer<PostedItem>,
    id: AppendableId,
    upload: Upload,
    { cipher = PLAIN, signKey, expected = '*' }: PostOptions = {},
  ): Promise<PostedItem> {
    const { vault, crypto } = this.dependencies;
    const appender = await this.appender(app, signKey);
    checkFilter(mustExist(await vault.findHead(id), id), appender.publicKey);
    const isSecret = id.kind === 'private-appendable' || cipher.kind !== 'plain';
    return this.immutable.withUpload(upload, isSecret, (blob) =>
      vault.append(id, async (head, { transaction, nacl }) => {
        checkPrecondition(expected, head.version);
        // The key is read here, not earlier, because the record may have been transferred during the upload.
        const chosen: Cipher = head.encryptKey ? { kind: 'asymmetric', publicKey: head.encryptKey } : cipher;
        // The salt gives equal uploads different ids, and so makes them different items.
        const dataId = await this.immutable.put(transaction, app, blob, chosen, crypto.random(16));
        return { ...prepareAppend({ ...crypto, nacl }, head, dataId, appender), dataId, writer: app };
      }),
    );
  }

  /** Gives a record to new owners. With `encryptKey`, a private record's later items are sealed to that key. */
  async transfer(
    app: Writer<AppendableRecord>,
    id: AppendableId,
    expected: Precondition,
    owners: readonly Buffer[],
    encryptKey: Buffer | undefined,
  ): Promise<AppendableRecord> {
    // This refuses a key that nothing can be sealed to, which would make every later append fail.
    if (encryptKey) seal(this.dependencies.crypto, EMPTY, encryptKey);
    return this.records.revise<AppendableRecord>(
      app,
      id,
      expected,
      'save',
      encryptKey && setEncryptKey(encryptKey),
      owners,
    );
  }

  async itemAt(app: App | undefined, record: AppendableRecord, list: ItemList, index: number): Promise<Item> {
    const stored = entryAt(record[list], index);
    return (await this.itemOpener(app, record)(stored)) ?? this.refuseSealed(app, record, stored);
  }

  /** Throws the error that says why the app cannot open this item of a private record. */
  async refuseSealed(app: App | undefined, record: AppendableRecord, stored: StoredItem): Promise<never> {
    const reader = requireApp(app);
    const error = new LauncherError(
      'RoutingError',
      'That item is sealed to a key that this app does not hold: only the app that owns the list can read it.',
    );
    throw await this.sameIdApps.explain(reader, error, (other) => this.itemOpener(other, record)(stored));
  }

  /** Returns the live items with an index after `after`. One that is forged, or sealed to another app, has no `item`. */
  async items(
    app: App | undefined,
    record: AppendableRecord,
    { after = -1, limit }: ItemRange = {},
  ): Promise<ListedItem[]> {
    if (limit !== undefined) checkPageSize(limit);
    const open = this.itemOpener(app, record);
    const items: ListedItem[] = [];
    for (const stored of record.data.slice(after + 1).slice(0, limit)) {
      items.push({ index: after + 1 + items.length, stored, item: await open(stored) });
    }
    return items;
  }

  /** Returns the content of the immutable or structured data that an item points to. */
  async follow(app: App | undefined, record: AppendableRecord, index: number, scope: Scope): Promise<ByteSource> {
    const dataId = expectKind((await this.itemAt(app, record, 'data', index)).dataId, 'immutable', 'structured');
    if (dataId.kind === 'immutable') return this.immutable.open(app, dataId);
    return (await this.structured.readStored(app, dataId, scope)).source;
  }

  private async appender(app: App, signKey: Buffer | undefined): Promise<KeyPair> {
    return signKey ? this.keyring.signer(app, signKey) : app.account.signKey;
  }

  private itemOpener(
    app: AppKeys | undefined,
    record: AppendableRecord,
  ): (stored: Buffer) => Promise<Item | undefined> {
    const unseal = app && this.keyring.unsealerFor(app);
    return async (stored) => {
      await this.dependencies.store.yieldIfBusy();
      if (!record.encryptKey) return decodeItem(stored);
      // The vault could not verify the signature inside a sealed item, so it is verified here.
      const opened = await unseal?.(stored);
      return runRule(this.dependencies.crypto.nacl, verifiedItem(record, opened?.message));
    };
  }
}
