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
 * An appendable record is stored as a header plus one key for each live item, so that an append costs the same however
 * long the list is. Every change to the items also rewrites the header.
 */

export interface ListHeader extends AppendTarget {
  /** The number of live items. */
  readonly length: number;
  /** The number of items ever appended, which is also the `order` of the next item. */
  readonly nextOrder: bigint;
}

const LIST_HEADER: Codec<ListHeader> = {
  write: (encoder, { head, size, length, nextOrder }) =>
    APPENDABLE.write(encoder.u32(size).u32(length).u64(nextOrder), { ...head, data: [] }),
  read: (decoder) => ({
    size: decoder.u32(),
    length: decoder.u32(),
    nextOrder: decoder.u64(),
    head: APPENDABLE.read(decoder),
  }),
};

const ORDERED_ITEM: Codec<{ readonly order: bigint; readonly item: StoredItem }> = {
  write: (encoder, { order, item }) => encoder.u64(order).bytes(item),
  read: (decoder) => ({ order: decoder.u64(), item: decoder.bytes() }),
};

export const itemPrefix = (id: RecordId): string => `item/${pathOf(id)}`;
const itemKey = (id: RecordId, item: StoredItem): string => itemPrefix(id) + digest(item);

export const readListHeader = (reader: StoreReader, id: RecordId): Promise<ListHeader | undefined> =>
  readValue(reader, recordKey(id), LIST_HEADER);

/** Appends `items` and writes the header. The header's `size` and `length` must already include the new items. */
export function writeItems(transaction: Transaction, header: ListHeader, items: readonly StoredItem[]): void {
  let { nextOrder } = header;
  for (const item of items) {
    transaction.put(itemKey(header.head, item), encode(ORDERED_ITEM.write, { order: nextOrder++, item }));
  }
  transaction.put(recordKey(header.head), encode(LIST_HEADER.write, { ...header, nextOrder }));
}

async function readItems(reader: StoreReader, id: RecordId): Promise<StoredItem[]> {
  return (await reader.list(itemPrefix(id)))
    .map(({ key, value }) => parseStored(key, value, (bytes) => decode(ORDERED_ITEM.read, bytes)))
    .sort((a, b) => Number(a.order - b.order))
    .map(({ item }) => item);
}

/** Returns the item's index. A miss costs one read, and only a hit reads the whole list. */
export async function indexOfItem(reader: StoreReader, id: RecordId, item: StoredItem): Promise<number | undefined> {
  if (!(await reader.get(itemKey(id, item)))) return undefined;
  return (await readItems(reader, id)).findIndex((other) => other.equals(item));
}

export const appendableLayout: Layout<AppendableRecord> = {
  async read(reader, id) {
    let header = await readListHeader(reader, id);
    while (header) {
      const data = await readItems(reader, id);
      // An append between the reads is harmless, but after an owner's update the items may belong to a newer version.
      const latest = await readListHeader(reader, id);
      if (latest?.head.version === header.head.version) return { ...header.head, data };
      header = latest;
    }
    return undefined;
  },

  async write(transaction, record, stored) {
    const before = stored?.data ?? [];
    for (const item of without(before, record.data)) transaction.delete(itemKey(record, item));
    const nextOrder = (await readListHeader(transaction, record))?.nextOrder ?? 0n;
    const header = { head: record, size: reservedSize(record), length: record.data.length, nextOrder };
    writeItems(transaction, header, without(record.data, before));
  },
};
