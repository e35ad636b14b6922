import { digest } from '../../core/crypto/hash';
import type { RecordId } from '../../core/data-id';
import { type Codec, EMPTY, encode } from '../../core/encoding';
import { type Entry, MUTABLE, type MutableRecord } from '../../core/records/mutable';
import type { StoreReader, Transaction } from '../kv/transaction';
import { pathOf, readValue, recordKey } from './layout';

/*
 * A mutable record is stored as one value plus a tombstone key for each deleted entry, so that deleted entries do not
 * slow down reads and writes. An entry that is inserted again returns to its earlier position in the order.
 */

export interface StoredMutable {
  readonly record: MutableRecord;
  /** The position of each entry: the number of distinct keys that were inserted before its key. */
  readonly positions: ReadonlyMap<string, bigint>;
  readonly nextPosition: bigint;
}

const STORED_MUTABLE: Codec<StoredMutable> = {
  write(encoder, { record, positions, nextPosition }) {
    MUTABLE.write(encoder, record);
    encoder.flag(record.signedEntries).u64(nextPosition);
    for (const { key } of record.entries) encoder.u64(positions.get(key) ?? 0n);
  },
  read(decoder) {
    const record = MUTABLE.read(decoder);
    // A value in format 1 ends here. That format keeps deleted entries in the record, not in tombstones.
    const isFormat1 = decoder.isAtEnd;
    const signedEntries = isFormat1 || decoder.flag();
    const nextPosition = isFormat1 ? BigInt(record.entries.length) : decoder.u64();
    const positions = new Map(record.entries.map(({ key }, index) => [key, isFormat1 ? BigInt(index) : decoder.u64()]));
    return { record: { ...record, signedEntries }, positions, nextPosition };
  },
};

const TOMBSTONE: Codec<{ readonly version: bigint; readonly position: bigint }> = {
  write: (encoder, { version, position }) => encoder.u64(version).u64(position),
  read: (decoder) => ({ version: decoder.u64(), position: decoder.u64() }),
};

/** Enough for any batch. Only a format 1 record has more deleted entries, and they move out over several writes. */
const TOMBSTONES_PER_WRITE = 500;

export const tombstonePrefix = (id: RecordId): string => `deleted-entry/${pathOf(id)}/`;
const tombstoneKey = (id: RecordId, key: string): string => tombstonePrefix(id) + digest(key);

const deletedEntry = (key: string, version: bigint): Entry => ({
  key,
  version,
  isDeleted: true,
  content: EMPTY,
  owners: [],
  previousOwners: [],
  signatures: [],
});

export const readMutable = (reader: StoreReader, id: RecordId): Promise<StoredMutable | undefined> =>
  readValue(reader, recordKey(id), STORED_MUTABLE);

/** Adds the deleted entries among `keys` to the record. A tombstone is never removed: a live entry only hides it. */
export async function withDeletedEntries(
  reader: StoreReader,
  stored: StoredMutable,
  keys: readonly string[],
): Promise<StoredMutable> {
  const { record } = stored;
  const entries = [...record.entries];
  const positions = new Map(stored.positions);
  for (const key of keys) {
    const tombstone = positions.has(key) ? undefined : await readValue(reader, tombstoneKey(record, key), TOMBSTONE);
    if (!tombstone) continue;
    entries.push(deletedEntry(key, tombstone.version));
    positions.set(key, tombstone.position);
  }
  return { ...stored, record: { ...record, entries }, positions };
}

export function writeMutable(transaction: Transaction, record: MutableRecord, before: StoredMutable | undefined): void {
  let nextPosition = before?.nextPosition ?? 0n;
  const placed = record.entries
    .map((entry) => ({ entry, position: before?.positions.get(entry.key) ?? nextPosition++ }))
    .sort((a, b) => Number(a.position - b.position));
  const leaving = new Set(placed.filter(({ entry }) => entry.isDeleted).slice(0, TOMBSTONES_PER_WRITE));
  for (const { entry, position } of leaving) {
    transaction.put(tombstoneKey(record, entry.key), encode(TOMBSTONE.write, { version: entry.version, position }));
  }
  const staying = placed.filter((each) => !leaving.has(each));
  const entries = staying.map(({ entry }) => entry);
  const positions = new Map(staying.map(({ entry, position }) => [entry.key, position]));
  transaction.put(
    recordKey(record),
    encode(STORED_MUTABLE.write, { record: { ...record, entries }, positions, nextPosition }),
  );
}
