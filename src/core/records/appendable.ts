import { type AppendableId, appendableId, NAME_BYTES } from '../data-id';
import { BYTES_32, type Codec, type Decoder, encode, type Encoder, optionalOf } from '../encoding';
import { form } from '../form';
import type { StoredItem } from './item';
import { OWNERSHIP, type Ownership, writeSignedOwnership } from './ownership';
import { checkDraftList } from './size';

/** A filter type is encoded as its index in this list. */
export const FILTER_TYPES = ['BlackList', 'WhiteList'] as const;

/** Whether a filter's keys are the only ones that may not append, or the only ones that may. */
export type FilterType = (typeof FILTER_TYPES)[number];

/** Decides which signing keys may append. */
export interface Filter {
  readonly type: FilterType;
  readonly keys: readonly Buffer[];
}

/** The part of an appendable record that its owners sign: everything except the live items. */
export interface AppendableHead extends AppendableId, Ownership {
  readonly filter: Filter;
  /** The public key to which a private list's items are encrypted. A public list has none. */
  readonly encryptKey: Buffer | undefined;
  readonly deletedData: readonly StoredItem[];
}

/** An appendable record: a list that anyone whom the filter allows can add to. */
export interface AppendableRecord extends AppendableHead {
  readonly data: readonly StoredItem[];
}

const ENCRYPT_KEY = optionalOf(BYTES_32);

export const writeItem = (encoder: Encoder, item: StoredItem): Encoder => encoder.bytes(item);
const readItem = (decoder: Decoder): StoredItem => decoder.bytes();

export function writeAppendableContent(encoder: Encoder, { filter, encryptKey, deletedData }: AppendableHead): void {
  encoder.choice(FILTER_TYPES, filter.type).list(filter.keys, BYTES_32.write);
  ENCRYPT_KEY.write(encoder, encryptKey);
  encoder.list(deletedData, writeItem);
}

export const APPENDABLE: Codec<AppendableRecord> = {
  write(encoder, record) {
    OWNERSHIP.write(encoder.fixed(record.name, NAME_BYTES), record);
    writeAppendableContent(encoder, record);
    encoder.list(record.data, writeItem);
  },
  read(decoder) {
    const name = decoder.fixed(NAME_BYTES);
    const ownership = OWNERSHIP.read(decoder);
    const filter = { type: decoder.choice(FILTER_TYPES), keys: decoder.list(BYTES_32.read) };
    const encryptKey = ENCRYPT_KEY.read(decoder);
    const deletedData = decoder.list(readItem, checkDraftList);
    const data = decoder.list(readItem, checkDraftList);
    return { ...appendableId(name, encryptKey !== undefined), ...ownership, filter, encryptKey, deletedData, data };
  },
};

export const APPENDABLE_FORM = form('appendable record', APPENDABLE);

export const appendableSigningBytes = (head: AppendableHead): Buffer =>
  encode((encoder) => {
    writeSignedOwnership(encoder.text(`${head.kind}:save`).fixed(head.name, NAME_BYTES), head);
    writeAppendableContent(encoder, head);
  }, undefined);

/** Returns an unsaved, unsigned record, which is private if it has an `encryptKey`. */
export const newAppendable = (
  name: Buffer,
  owners: readonly Buffer[],
  filter: Filter,
  encryptKey: Buffer | undefined,
): AppendableRecord => ({
  ...appendableId(name, encryptKey !== undefined),
  version: 0n,
  owners,
  previousOwners: [],
  signatures: [],
  filter,
  encryptKey,
  deletedData: [],
  data: [],
});

const asString = (bytes: Buffer): string => bytes.toString('latin1');

/** Removes duplicates, keeping each value at its first position. */
export const distinct = (values: readonly Buffer[]): Buffer[] => [
  ...new Map(values.map((value) => [asString(value), value])).values(),
];

export function without(values: readonly Buffer[], unwanted: readonly Buffer[]): Buffer[] {
  const unwantedStrings = new Set(unwanted.map(asString));
  return values.filter((value) => !unwantedStrings.has(asString(value)));
}
