import type { RecordId } from '../../core/data-id';
import type { AppendableRecord } from '../../core/records/appendable';
import type { MutableRecord } from '../../core/records/mutable';
import type { OwnedRecord } from '../../core/records/owned';
import { STRUCTURED, type StructuredRecord } from '../../core/records/structured';
import type { StoreReader } from '../kv/transaction';
import { appendableLayout, itemPrefix } from './appendable-layout';
import { type Layout, singleValueLayout } from './layout';
import { readMutable, tombstonePrefix } from './mutable-layout';

interface RecordsByKind {
  structured: StructuredRecord;
  'public-appendable': AppendableRecord;
  'private-appendable': AppendableRecord;
  mutable: MutableRecord;
}

export type RecordAt<Id extends RecordId> = RecordsByKind[Id['kind']];

export const LAYOUTS: { readonly [Kind in OwnedRecord['kind']]: Layout<RecordsByKind[Kind]> } = {
  structured: singleValueLayout(STRUCTURED),
  'public-appendable': appendableLayout,
  'private-appendable': appendableLayout,
};

const READERS: { readonly [Kind in keyof RecordsByKind]: Pick<Layout<RecordsByKind[Kind]>, 'read'> } = {
  ...LAYOUTS,
  mutable: { read: async (reader, id) => (await readMutable(reader, id))?.record },
};

export const readRecord = <Id extends RecordId>(reader: StoreReader, id: Id): Promise<RecordAt<Id> | undefined> =>
  READERS[id.kind as Id['kind']].read(reader, id);

/** Returns the key prefix of the parts that are stored outside the record's value: its tombstones or its items. */
export const partsPrefix = (id: RecordId): string => (id.kind === 'mutable' ? tombstonePrefix(id) : itemPrefix(id));
