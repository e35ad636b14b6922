import { digest } from '../../core/crypto/hash';
import type { RecordId } from '../../core/data-id';
import { type Codec, EMPTY, encode } from '../../core/encoding';
import { type Entry, MUTABLE, type MutableRecord } from '../../core/records/mutable';
import { pathOf, readValue, recordKey } from './layout';
import type { StoreReader, Transaction } from '../kv/transaction';

/*
 * A mutable record lies in the store as one value, and one key for each deleted entry, so that those cost nothing
 * however many they are. A key that is inserted again takes the place in the order that it had before.
 */

export interface ShelvedMutable {
  readonly record: MutableRecord;
  /** For each of the record's entries, how many keys had arrived before its own. */
  readonly places: ReadonlyMap<string, bigint>;
  readonly arrivals: bigint;
}

const SHELVED: Codec<ShelvedMutable> = {
  write(encoder, { record, places, arrivals }) {
    MUTABLE.write(encoder, record);
    encoder.flag(record.signedEntries).u64(arrivals);
    for (const { key } of record.entries) encoder.u64(places.get(key) ?? 0n);
  },
  read(decoder) {
    const record = MUTABLE.read(decoder);
    // Format 1 ends here, and has its deleted entries among the others.
    const isFormat1 = decoder.isAtEnd;
    const signedEntries = isFormat1 || decoder.flag();
    const arrivals = isFormat1 ? BigInt(record.entries.length) : decoder.u64();
    const places = new Map(record.entries.map(({ key }, index) => [key, isFormat1 ? BigInt(index) : decoder.u64()]));
    return { record: { ...record, signedEntries }, places, arrivals };
  },
};

const TOMBSTONE: Codec<{ readonly version: bigint; readonly place: bigint }> = {
  write: (encoder, { version, place }) => encoder.u64(version).u64(place),
  read: (decoder) => ({ version: decoder.u64(), place: decoder.u64() }),
};

/** More than a batch can delete. A record of format 1 may hold so many that they have to leave it by degrees. */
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

export const readMutable = (reader: StoreReader, id: RecordId): Promise<ShelvedMutable | undefined> =>
  readValue(reader, recordKey(id), SHELVED);

/** The record with those of `keys` that were deleted. A tombstone is never removed: a live entry just hides it. */
export async function recall(
  reader: StoreReader,
  shelved: ShelvedMutable,
  keys: readonly string[],
): Promise<ShelvedMutable> {
  const { record } = shelved;
  const entries = [...record.entries];
  const places = new Map(shelved.places);
  for (const key of keys) {
    const tombstone = places.has(key) ? undefined : await readValue(reader, tombstoneKey(record, key), TOMBSTONE);
    if (!tombstone) continue;
    entries.push(deletedEntry(key, tombstone.version));
    places.set(key, tombstone.place);
  }
  return { ...shelved, record: { ...record, entries }, places };
}

export function writeMutable(
  transaction: Transaction,
  record: MutableRecord,
  before: ShelvedMutable | undefined,
): void {
  let arrivals = before?.arrivals ?? 0n;
  const placed = record.entries
    .map((entry) => ({ entry, place: before?.places.get(entry.key) ?? arrivals++ }))
    .sort((a, b) => Number(a.place - b.place));
  const leaving = new Set(placed.filter(({ entry }) => entry.isDeleted).slice(0, TOMBSTONES_PER_WRITE));
  for (const { entry, place } of leaving) {
    transaction.put(tombstoneKey(record, entry.key), encode(TOMBSTONE.write, { version: entry.version, place }));
  }
  const staying = placed.filter((each) => !leaving.has(each));
  const entries = staying.map(({ entry }) => entry);
  const places = new Map(staying.map(({ entry, place }) => [entry.key, place]));
  transaction.put(recordKey(record), encode(SHELVED.write, { record: { ...record, entries }, places, arrivals }));
}
