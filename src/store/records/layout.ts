import { type RecordId, typeTagOf } from '../../core/data-id';
import { type Codec, decode, encode } from '../../core/encoding';
import { parseStored } from '../kv/store';
import type { StoreReader, Transaction } from '../kv/transaction';

export const RECORD_PREFIX = 'record/';

/** The part of a key that stands for a record. The words are stored, so they must not change. */
export const pathOf = (id: RecordId): string => `${id.kind}/${id.name.toString('base64url')}/${typeTagOf(id) ?? ''}`;

export const recordKey = (id: RecordId): string => RECORD_PREFIX + pathOf(id);

export function idOfPath(path: string): RecordId {
  const [kind, address = '', tag] = path.split('/');
  return { kind, name: Buffer.from(address, 'base64url'), ...(tag ? { typeTag: BigInt(tag) } : {}) } as RecordId;
}

/** How one kind of record lies in the store. A shelf applies no rule, and only the vault uses one. */
export interface Layout<R> {
  read(reader: StoreReader, id: RecordId): Promise<R | undefined>;
  write(transaction: Transaction, record: R, stored: R | undefined): void | Promise<void>;
}

export async function readValue<T>(reader: StoreReader, key: string, codec: Codec<T>): Promise<T | undefined> {
  const value = await reader.get(key);
  return value && parseStored(key, value, (bytes) => decode(codec.read, bytes));
}

/** Keeps each record as one value. */
export const singleValueLayout = <R extends RecordId>(codec: Codec<R>): Layout<R> => ({
  read: (reader, id) => readValue(reader, recordKey(id), codec),
  write: (transaction, record) => transaction.put(recordKey(record), encode(codec.write, record)),
});
