import { digest } from '../../core/crypto/hash';
import type { RecordId } from '../../core/data-id';
import { encode } from '../../core/encoding';
import { MUTABLE } from '../../core/records/mutable';
import { serialiseRecord } from '../../core/records/owned';
import type { StoreReader } from '../kv/transaction';
import { idOfPath, pathOf, RECORD_PREFIX } from './layout';
import { readRecord } from './layouts';
import { type RecordMetadata, METADATA, type VersionSummary, versionSummaryOf } from './metadata';

export interface CatalogueEntry {
  readonly id: RecordId;
  readonly metadata: RecordMetadata | undefined;
}

const BATCH = 500;

/** Yields the id and metadata of each stored record, in key order, without reading the records. */
export async function* catalogue(reader: StoreReader, kind = '', after?: RecordId): AsyncIterable<CatalogueEntry> {
  let cursor = after && pathOf(after);
  do {
    const keys = await reader.sizes(RECORD_PREFIX + kind, { after: cursor && RECORD_PREFIX + cursor, limit: BATCH });
    const paths = keys.map(({ key }) => key.slice(RECORD_PREFIX.length));
    const found = new Map(await METADATA.page(reader, kind, { after: cursor, limit: BATCH }));
    for (const path of paths)
      yield { id: idOfPath(path), metadata: found.get(path) ?? (await METADATA.get(reader, path)) };
    cursor = paths[BATCH - 1];
  } while (cursor !== undefined);
}

/** Returns a record's summary and revision, if it exists. Without metadata, the revision is a hash of the record. */
export async function findVersionSummary(
  reader: StoreReader,
  id: RecordId,
): Promise<(VersionSummary & { readonly revision: string; readonly modifiedAt?: number }) | undefined> {
  const metadata = await METADATA.get(reader, pathOf(id));
  if (metadata) return metadata;
  const record = await readRecord(reader, id);
  if (!record) return undefined;
  const bytes = record.kind === 'mutable' ? encode(MUTABLE.write, record) : serialiseRecord(record);
  // The record and its metadata may have been written between the two reads above.
  return (
    (await METADATA.get(reader, pathOf(id))) ?? { ...versionSummaryOf(record), revision: digest(bytes).slice(0, 12) }
  );
}
