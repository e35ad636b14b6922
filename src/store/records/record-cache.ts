import { LRUCache } from 'lru-cache';
import type { RecordId } from '../../core/data-id';
import type { StructuredRecord } from '../../core/records/structured';
import type { StoreReader } from '../kv/transaction';
import { findVersionSummary } from './catalogue';
import { readRecord, type RecordAt } from './layouts';

const MAX_BYTES = 8 * 1024 * 1024;

/** Roughly what a decoded record takes besides its content. */
const OVERHEAD_BYTES = 1024;

export interface RecordWithRevision {
  readonly record: RecordAt<RecordId>;
  readonly revision: string;
  readonly modifiedAt: number | undefined;
}

/**
 * Reads records together with their revisions. An app that shows many records reads them all again when one changes,
 * so recent structured records are kept by revision. The revision is always read from the store, so none is stale.
 */
export class RecordCache {
  private readonly byRevision = new LRUCache<string, StructuredRecord>({
    maxSize: MAX_BYTES,
    sizeCalculation: ({ content }) => content.bytes.length + OVERHEAD_BYTES,
  });

  constructor(private readonly reader: StoreReader) {}

  /** The revision is read first, so it is never newer than the record, and a watcher cannot miss a change by it. */
  async find(id: RecordId): Promise<RecordWithRevision | undefined> {
    const metadata = await findVersionSummary(this.reader, id);
    if (!metadata) return undefined;
    const { revision, modifiedAt } = metadata;
    const cached = this.byRevision.get(revision);
    const record = cached ?? (await readRecord(this.reader, id));
    if (!cached && record?.kind === 'structured') this.byRevision.set(revision, record);
    return record && { record, revision, modifiedAt };
  }
}
