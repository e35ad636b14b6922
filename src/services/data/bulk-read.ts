import { sizeOfChunks } from '../../core/chunk';
import { expectKind, type RecordId } from '../../core/data-id';
import { ERRORS, LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import type { AppendableRecord } from '../../core/records/appendable';
import { type Entry, liveEntries, type MutableRecord, mutableSize } from '../../core/records/mutable';
import { payloadSize } from '../../core/records/owned';
import { isLive, type StructuredRecord } from '../../core/records/structured';
import type { Scope } from '../../core/scope';
import { findVersionSummary } from '../../store/records/catalogue';
import { versionSummaryOf } from '../../store/records/metadata';
import type { Dependencies } from '../dependencies';
import type { AppendableData, ListedItem } from './appendable';
import { type ByteSource, readFirstBytes, sourceOfBytes } from './byte-source';
import type { ContentStore } from './content-store';
import type { ImmutableData } from './immutable';
import { checkLive } from './structured';
import { type RecordStatus, statusOf } from './watches';

/** Larger content is left out, to be read alone. */
const MAX_CONTENT_BYTES = 64 * 1024;

/** The most content in one reply. */
const CONTENT_BUDGET = 8 * 1024 * 1024;

/** The most stored bytes of lists and mutable records in one reply, not counting their content. */
const LISTING_BUDGET = 4 * 1024 * 1024;

/** Records are fetched this many at a time, which spares a remote database most of the waiting. */
const FETCHES_AT_ONCE = 8;

/** Content that was read, or was left out and so has no `bytes`, or that the caller cannot read. */
export type ReadContent = { readonly size: number; readonly bytes?: Buffer } | { readonly error: LauncherError };

export interface ReadItem extends ListedItem {
  readonly content: ReadContent;
}

interface FetchedRecord {
  readonly id: RecordId;
  readonly status: RecordStatus;
  readonly modifiedAt: number | undefined;
  /** In base64. */
  readonly owners: readonly string[];
  readonly record: StructuredRecord | AppendableRecord | MutableRecord | undefined;
}

/** What a live record holds. A list or a mutable record that is past the budget has only a `content` with its size. */
export type RecordParts =
  | { readonly content: ReadContent }
  | { readonly list: AppendableRecord; readonly items: readonly ReadItem[] }
  | { readonly mutable: MutableRecord; readonly entries: readonly (readonly [Entry, ReadContent])[] };

export interface ReadRecord extends FetchedRecord {
  readonly parts: RecordParts | undefined;
}

export interface ReadServices {
  readonly dependencies: Dependencies;
  readonly contents: ContentStore;
  readonly immutable: ImmutableData;
  readonly appendable: AppendableData;
}

/** Content that cannot be read fails nothing else. A failure of the store fails the whole request. */
function asUnreadable(error: unknown): ReadContent {
  if (error instanceof LauncherError && ERRORS[error.kind].restStatus < 500) return { error };
  throw error;
}

/** Reads many records or items, with their content, for one reply. The budgets are spent in the order of reading. */
export class BulkRead {
  private contentBudget = CONTENT_BUDGET;
  private listingBudget = LISTING_BUDGET;

  constructor(
    private readonly services: ReadServices,
    private readonly app: App | undefined,
    private readonly scope: Scope,
  ) {}

  /** Converts each record as soon as it is read, so that the parts which were left out do not stay in memory. */
  async records<Target extends { readonly id: RecordId }, Result>(
    targets: readonly Target[],
    convert: (record: ReadRecord, target: Target) => Result,
  ): Promise<Result[]> {
    const results: Result[] = [];
    while (results.length < targets.length) {
      const next = targets.slice(results.length, results.length + FETCHES_AT_ONCE);
      const fetches = next.map(async (target) => [target, await this.fetch(target.id)] as const);
      for (const [target, fetched] of await Promise.all(fetches)) {
        results.push(convert({ parts: await this.partsOf(fetched.record), ...fetched }, target));
      }
    }
    return results;
  }

  async items(list: AppendableRecord, items: readonly ListedItem[]): Promise<ReadItem[]> {
    const read: ReadItem[] = [];
    for (const item of items) read.push({ content: await this.itemContent(list, item).catch(asUnreadable), ...item });
    return read;
  }

  /** The revision is read first, so it is never newer than the content, and a watcher cannot miss a change by it. */
  private async fetch(id: RecordId): Promise<FetchedRecord> {
    const { store, vault } = this.services.dependencies;
    const metadata = await findVersionSummary(store, id);
    const record = metadata && (await vault.find(id));
    if (!record) return { id, status: statusOf(undefined), modifiedAt: undefined, owners: [], record };
    const summary = versionSummaryOf(record);
    const status = statusOf({ revision: metadata.revision, ...summary });
    return { id, status, modifiedAt: metadata.modifiedAt, owners: summary.owners, record };
  }

  private async partsOf(record: FetchedRecord['record']): Promise<RecordParts | undefined> {
    if (!record) return undefined;
    if (record.kind === 'mutable') return this.mutableParts(record);
    if (record.kind !== 'structured') return this.listParts(record);
    return isLive(record) ? { content: await this.structuredContent(record).catch(asUnreadable) } : undefined;
  }

  private async listParts(list: AppendableRecord): Promise<RecordParts> {
    const size = payloadSize(list);
    if (size > this.listingBudget) return { content: { size } };
    this.listingBudget -= size;
    return { list, items: await this.items(list, await this.services.appendable.items(this.app, list)) };
  }

  private async mutableParts(mutable: MutableRecord): Promise<RecordParts> {
    const size = mutableSize(mutable);
    const listingSize = liveEntries(mutable).reduce((left, { content }) => left - content.length, size);
    if (listingSize > this.listingBudget) return { content: { size } };
    this.listingBudget -= listingSize;
    const entries: [Entry, ReadContent][] = [];
    for (const entry of liveEntries(mutable)) entries.push([entry, await this.take(sourceOfBytes(entry.content))]);
    return { mutable, entries };
  }

  private async itemContent(list: AppendableRecord, { item, stored }: ListedItem): Promise<ReadContent> {
    const { appendable, immutable, dependencies } = this.services;
    await dependencies.store.yieldIfBusy();
    if (!item) return appendable.refuseSealed(this.app, list, stored);
    const id = expectKind(item.dataId, 'immutable', 'structured');
    if (id.kind === 'immutable') return this.take(await immutable.open(this.app, id));
    const record = await dependencies.vault.get(id);
    checkLive(record);
    return this.structuredContent(record);
  }

  private async structuredContent({ content }: StructuredRecord): Promise<ReadContent> {
    const { contents } = this.services;
    // Opening large content takes a hold on it, which is a write. Its data map gives the size without that.
    const size = content.chunked ? sizeOfChunks(await contents.dataMapOf(this.app, content)) : 0;
    return size > MAX_CONTENT_BYTES ? { size } : this.take(await contents.open(this.app, content, this.scope));
  }

  private async take(source: ByteSource): Promise<ReadContent> {
    const { size } = source;
    if (size > MAX_CONTENT_BYTES || size > this.contentBudget) return { size };
    this.contentBudget -= size;
    return { size, bytes: await readFirstBytes(source, size) };
  }
}
