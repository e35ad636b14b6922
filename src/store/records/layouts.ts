import type { RecordId } from '../../core/data-id';
import type { AppendableRecord } from '../../core/records/appendable';
import type { MutableRecord } from '../../core/records/mutable';
import type { OwnedRecord } from '../../core/records/owned';
import { STRUCTURED, type StructuredRecord } from '../../core/records/structured';
import { appendableShelf, itemPrefix } from './appendable-layout';
import { readMutable, tombstonePrefix } from './mutable-layout';
import { type Shelf, wholeShelf } from './layout';
import type { StoreReader } from '../kv/transaction';

interface RecordsByKind {
  structured: StructuredRecord;
  'public-appendable': AppendableRecord;
  'private-appendable': AppendableRecord;
  mutable: MutableRecord;
}

/** The type of the record that lives at an id. */
export type RecordAt<Id extends RecordId> = RecordsByKind[Id['kind']];

export const SHELVES: { readonly [Kind in OwnedRecord['kind']]: Shelf<RecordsByKind[Kind]> } = {
  structured: wholeShelf(STRUCTURED),
  'public-appendable': appendableShelf,
  'private-appendable': appendableShelf,
};

const READERS: { readonly [Kind in keyof RecordsByKind]: Pick<Shelf<RecordsByKind[Kind]>, 'read'> } = {
  ...SHELVES,
  mutable: { read: async (reader, id) => (await readMutable(reader, id))?.record },
};

export const readRecord = <Id extends RecordId>(reader: StoreReader, id: Id): Promise<RecordAt<Id> | undefined> =>
  READERS[id.kind as Id['kind']].read(reader, id);

/** Where a record keeps what does not lie in its own value. */
export const partsPrefix = (id: RecordId): string => (id.kind === 'mutable' ? tombstonePrefix(id) : itemPrefix(id));
