import { digest } from '../../core/crypto/hash';
import type { RecordId } from '../../core/data-id';
import { type Codec, decode, encode } from '../../core/encoding';
import { APPENDABLE, type AppendableRecord, without } from '../../core/records/appendable';
import { type AppendTarget, reservedSize } from '../../core/records/appendable-rules';
import type { StoredItem } from '../../core/records/item';
import { parseStored } from '../kv/store';
import type { StoreReader, Transaction } from '../kv/transaction';
import { pathOf, readValue, recordKey, type Layout } from './layout';

/*
 * An appendable record lies in the store as a ledger and one key for each live item, so that an append costs
 * the same however long the list is. Every change to the items also rewrites the ledger.
 */

export interface ListHeader extends AppendTarget {
  /** The number of live items. */
  readonly length: number;
  /** The number of items that ever arrived, which orders them. */
  readonly arrivals: bigint;
}

const LIST_HEADER: Codec<ListHeader> = {
  write: (encoder, { head, size, length, arrivals }) =>
    APPENDABLE.write(encoder.u32(size).u32(length).u64(arrivals), { ...head, data: [] }),
  read: (decoder) => ({
    size: decoder.u32(),
    length: decoder.u32(),
    arrivals: decoder.u64(),
    head: APPENDABLE.read(decoder),
  }),
};

const ARRIVAL: Codec<{ readonly order: bigint; readonly item: StoredItem }> = {
  write: (encoder, { order, item }) => encoder.u64(order).bytes(item),
  read: (decoder) => ({ order: decoder.u64(), item: decoder.bytes() }),
};

export const itemPrefix = (id: RecordId): string => `item/${pathOf(id)}`;
const itemKey = (id: RecordId, item: StoredItem): string => itemPrefix(id) + digest(item);

export const readListHeader = (reader: StoreReader, id: RecordId): Promise<ListHeader | undefined> =>
  readValue(reader, recordKey(id), LIST_HEADER);

/** Writes `items` after those that have arrived, and with them the ledger, which must already count them. */
export function writeItems(transaction: Transaction, header: ListHeader, items: readonly StoredItem[]): void {
  let { arrivals } = header;
  for (const item of items) {
    transaction.put(itemKey(header.head, item), encode(ARRIVAL.write, { order: arrivals++, item }));
  }
  transaction.put(recordKey(header.head), encode(LIST_HEADER.write, { ...header, arrivals }));
}

async function readItems(reader: StoreReader, id: RecordId): Promise<StoredItem[]> {
  return (await reader.list(itemPrefix(id)))
    .map(({ key, value }) => parseStored(key, value, (bytes) => decode(ARRIVAL.read, bytes)))
    .sort((a, b) => Number(a.order - b.order))
    .map(({ item }) => item);
}

/** Only finding an item costs more as the list grows. */
export async function indexOfItem(reader: StoreReader, id: RecordId, item: StoredItem): Promise<number | undefined> {
  if (!(await reader.get(itemKey(id, item)))) return undefined;
  return (await readItems(reader, id)).findIndex((other) => other.equals(item));
}

export const appendableLayout: Layout<AppendableRecord> = {
  async read(reader, id) {
    let header = await readListHeader(reader, id);
    while (header) {
      const data = await readItems(reader, id);
      // Appends in between do no harm, but after an owner's update these items could belong to another version.
      const latest = await readListHeader(reader, id);
      if (latest?.head.version === header.head.version) return { ...header.head, data };
      header = latest;
    }
    return undefined;
  },

  async write(transaction, record, stored) {
    const before = stored?.data ?? [];
    for (const item of without(before, record.data)) transaction.delete(itemKey(record, item));
    const arrivals = (await readListHeader(transaction, record))?.arrivals ?? 0n;
    const header = { head: record, size: reservedSize(record), length: record.data.length, arrivals };
    writeItems(transaction, header, without(record.data, before));
  },
};
