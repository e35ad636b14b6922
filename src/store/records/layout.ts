import { type RecordId, typeTagOf } from '../../core/data-id';
import { type Codec, decode, encode } from '../../core/encoding';
import { parseStored } from '../kv/store';
import type { StoreReader, Transaction } from '../kv/transaction';

export const RECORD_PREFIX = 'record/';

/** Returns the part of a key that identifies a record. It is stored, so the names of the kinds must not change. */
export const pathOf = (id: RecordId): string => `${id.kind}/${id.name.toString('base64url')}/${typeTagOf(id) ?? ''}`;

export const recordKey = (id: RecordId): string => RECORD_PREFIX + pathOf(id);

export function idOfPath(path: string): RecordId {
  const [kind, address = '', tag] = path.split('/');
  return { kind, name: Buffer.from(address, 'base64url'), ...(tag ? { typeTag: BigInt(tag) } : {}) } as RecordId;
}

/** How one kind of record maps to keys and values. A layout checks no rules, so only the vault may write with it. */
export interface Layout<R> {
  read(reader: StoreReader, id: RecordId): Promise<R | undefined>;
  write(transaction: Transaction, record: R, stored: R | undefined): void | Promise<void>;
}

export async function readValue<T>(reader: StoreReader, key: string, codec: Codec<T>): Promise<T | undefined> {
  const value = await reader.get(key);
  return value && parseStored(key, value, (bytes) => decode(codec.read, bytes));
}

export const singleValueLayout = <R extends RecordId>(codec: Codec<R>): Layout<R> => ({
  read: (reader, id) => readValue(reader, recordKey(id), codec),
  write: (transaction, record) => transaction.put(recordKey(record), encode(codec.write, record)),
});
