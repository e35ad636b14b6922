import { sizeOfChunks } from '../../core/chunk';
import { expectKind, type RecordId } from '../../core/data-id';
import { LauncherError } from '../../core/errors';
import type { App } from '../../core/identity';
import type { AppendableRecord } from '../../core/records/appendable';
import { type Entry, liveEntries, type MutableRecord, mutableSize } from '../../core/records/mutable';
import { payloadSize } from '../../core/records/owned';
import { isLive, type StructuredRecord } from '../../core/records/structured';
import type { Scope } from '../../core/scope';
import type { RecordCache, RecordWithRevision } from '../../store/records/record-cache';
import type { Dependencies } from '../dependencies';
import type { AppendableData, ListedItem } from './appendable';
import { type ByteSource, readFirstBytes } from './byte-source';
import type { ContentStore } from './content-store';
import type { ImmutableData } from './immutable';
import { checkLive } from './structured';

/** Larger content is left out, to be read alone. */
const MAX_CONTENT_BYTES = 64 * 1024;

/** The most content in one reply. One list may take it all, and its JSON is then made in a single turn. */
const CONTENT_BUDGET = 4 * 1024 * 1024;

/** The most stored bytes of lists and mutable records in one reply, not counting their content. */
const LISTING_BUDGET = 4 * 1024 * 1024;

/** Records are fetched this many at a time, which spares a remote database most of the waiting. */
const FETCHES_AT_ONCE = 8;

/** Content that was read, or was left out and so has no `bytes`, or that the caller cannot read. */
export type ReadContent =
  { readonly size: number; readonly bytes?: Buffer | undefined } | { readonly error: LauncherError };

export interface ReadItem extends ListedItem {
  readonly content: ReadContent;
}

/** What a live record holds. A list or a mutable record that is past the budget has only its size. */
export type RecordParts =
  | ReadContent
  | { readonly list: AppendableRecord; readonly items: readonly ReadItem[] }
  | { readonly mutable: MutableRecord; readonly entries: readonly (readonly [Entry, ReadContent])[] };

export interface ReadRecord {
  readonly found: RecordWithRevision | undefined;
  /** This is `undefined` unless the record is live. */
  readonly parts: RecordParts | undefined;
}

interface HasId {
  readonly id: RecordId;
}

interface ReadServices {
  readonly dependencies: Dependencies;
  readonly records: RecordCache;
  readonly contents: ContentStore;
  readonly immutable: ImmutableData;
  readonly appendable: AppendableData;
}

/** Content that cannot be read fails nothing else, even if it is damaged. An outage, which has a cause, fails it all. */
function asUnreadable(error: unknown): ReadContent {
  if (error instanceof LauncherError && error.cause === undefined) return { error };
  throw error;
}

/** A mutable record can be ten times as large as any other, and takes that much longer to decode, so it ends a batch. */
function* batchesOf<Target extends HasId>(targets: readonly Target[]): Iterable<Target[]> {
  let batch: Target[] = [];
  for (const target of targets) {
    if (batch.push(target) < FETCHES_AT_ONCE && target.id.kind !== 'mutable') continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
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

  /** Yields the converted records in order, a few at a time, so that they need not all be in memory at once. */
  async *records<Target extends HasId, Result>(
    targets: readonly Target[],
    convert: (target: Target, read: ReadRecord) => Result,
  ): AsyncIterable<Result[]> {
    for (const batch of batchesOf(targets)) {
      const fetched = await Promise.all(batch.map(({ id }) => this.services.records.find(id)));
      const results: Result[] = [];
      for (const target of batch) {
        const found = fetched[results.length];
        const parts = found && this.partsOf(found.record);
        results.push(convert(target, { found, parts: parts instanceof Promise ? await parts : parts }));
      }
      yield results;
    }
  }

  async items(list: AppendableRecord, items: readonly ListedItem[]): Promise<ReadItem[]> {
    const read: ReadItem[] = [];
    for (const item of items) read.push({ content: await this.itemContent(list, item).catch(asUnreadable), ...item });
    return read;
  }

  private partsOf(record: RecordWithRevision['record']): RecordParts | Promise<RecordParts> | undefined {
    if (record.kind === 'mutable') return this.mutableParts(record);
    if (record.kind !== 'structured') return this.listParts(record);
    if (!isLive(record)) return undefined;
    const { cipher, chunked, bytes } = record.content;
    return cipher === 'plain' && !chunked ? this.takeBytes(bytes) : this.structuredContent(record).catch(asUnreadable);
  }

  private async listParts(list: AppendableRecord): Promise<RecordParts> {
    const size = payloadSize(list);
    if (size > this.listingBudget) return { size };
    this.listingBudget -= size;
    return { list, items: await this.items(list, await this.services.appendable.items(this.app, list)) };
  }

  private mutableParts(mutable: MutableRecord): RecordParts {
    const size = mutableSize(mutable);
    const listingSize = liveEntries(mutable).reduce((left, { content }) => left - content.length, size);
    if (listingSize > this.listingBudget) return { size };
    this.listingBudget -= listingSize;
    return { mutable, entries: liveEntries(mutable).map((entry) => [entry, this.takeBytes(entry.content)]) };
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
    return this.spend(size) ? { size, bytes: await readFirstBytes(source, size) } : { size };
  }

  private takeBytes(bytes: Buffer): ReadContent {
    return { size: bytes.length, bytes: this.spend(bytes.length) ? bytes : undefined };
  }

  /** Returns whether content of this size goes in the reply, and if so takes it from the budget. */
  private spend(size: number): boolean {
    if (size > MAX_CONTENT_BYTES || size > this.contentBudget) return false;
    this.contentBudget -= size;
    return true;
  }
}
