import { seal } from '../crypto/cipher';
import type { Crypto, KeyPair } from '../crypto/nacl';
import { type AppendableId, DATA_ID, type DataId, NAME_BYTES } from '../data-id';
import { type Codec, decode, encode } from '../encoding';
import { passes } from '../errors';
import { SIGNATURE, type Signature, signWith } from './ownership';
import type { Rule } from './rule';

/** An item of a list. It points to other data, and has the key and signature of whoever appended it. */
export interface Item extends Signature {
  readonly dataId: DataId;
}

/** An encoded item, which in a private record is also sealed. Two items are the same if their bytes are equal. */
export type StoredItem = Buffer;

/** A request to add an item to a record, at the version that the appender saw. */
export interface Append {
  readonly item: StoredItem;
  readonly version: bigint;
  /** Private records only: the appender's signature of the sealed item, since the vault cannot see the one inside. */
  readonly voucher?: Signature;
}

const ITEM: Codec<Item> = {
  write(encoder, item) {
    DATA_ID.write(encoder, item.dataId);
    SIGNATURE.write(encoder, item);
  },
  read: (decoder) => ({ dataId: DATA_ID.read(decoder), ...SIGNATURE.read(decoder) }),
};

/** The record's kind and name are signed, so an item cannot be replayed into another record. */
const itemSigningBytes = ({ kind, name }: AppendableId, dataId: DataId): Buffer =>
  encode((encoder) => DATA_ID.write(encoder.text(`${kind}:item`).fixed(name, NAME_BYTES), dataId), undefined);

export const voucherSigningBytes = ({ name }: AppendableId, { item, version }: Append, appender: Buffer): Buffer =>
  encode(
    (encoder) =>
      encoder.text('private-appendable:append').fixed(name, NAME_BYTES).bytes(item).fixed(appender, 32).u64(version),
    undefined,
  );

export const decodeItem = (bytes: Buffer): Item => decode(ITEM.read, bytes);

/** Decodes untrusted bytes. Returns `undefined` unless they are an item that its appender signed for this record. */
export function* verifiedItem(id: AppendableId, bytes: Buffer | undefined): Rule<Item | undefined> {
  const item = bytes && passes(() => decodeItem(bytes)) ? decodeItem(bytes) : undefined;
  if (!item) return undefined;
  const { dataId, signature, publicKey } = item;
  const isValid = yield { message: itemSigningBytes(id, dataId), signature, publicKey };
  return isValid ? item : undefined;
}

/** Signs an item for a record, and seals it if the record is private. */
export function prepareAppend(
  crypto: Crypto,
  record: AppendableId & { readonly version: bigint; readonly encryptKey: Buffer | undefined },
  dataId: DataId,
  appender: KeyPair,
): Append {
  const { version, encryptKey } = record;
  const item = encode(ITEM.write, { dataId, ...signWith(crypto.nacl, itemSigningBytes(record, dataId), appender) });
  if (!encryptKey) return { item, version };
  const append = { item: seal(crypto, item, encryptKey), version };
  const voucher = signWith(crypto.nacl, voucherSigningBytes(record, append, appender.publicKey), appender);
  return { ...append, voucher };
}
