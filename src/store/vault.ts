import { IMMUTABLE_VALUE, type ImmutableValue } from '../core/content';
import { sha256 } from '../core/crypto/hash';
import type { Nacl } from '../core/crypto/nacl';
import {
  type AppendableId,
  describeId,
  type ImmutableId,
  type MutableId,
  type RecordId,
  sameId,
} from '../core/data-id';
import { decode, encode } from '../core/encoding';
import { LauncherError } from '../core/errors';
import { checkLimit, type Limits } from '../core/limits';
import type { AppendableHead, AppendableRecord } from '../core/records/appendable';
import { checkAppend } from '../core/records/appendable-rules';
import type { Append, StoredItem } from '../core/records/item';
import { MUTABLE, type MutableRecord, type Mutation } from '../core/records/mutable';
import { judgeMutation } from '../core/records/mutable-rules';
import { judge, mustExist, type OwnedRecord, type Submission } from '../core/records/owned';
import { invalidSuccessor } from '../core/records/ownership';
import { STRUCTURED, type StructuredRecord } from '../core/records/structured';
import { appendableShelf, hasItem, readLedger, writeItems } from './appendable-shelf';
import { idOfKey, RECORD_PREFIX, recordKey, type Shelf, wholeShelf } from './shelf';
import { damaged, type Store } from './store';

interface RecordsByKind {
  structured: StructuredRecord;
  'public-appendable': AppendableRecord;
  'private-appendable': AppendableRecord;
  mutable: MutableRecord;
}

/** The type of the record that lives at an id. */
export type RecordAt<Id extends RecordId> = RecordsByKind[Id['kind']];

const SHELVES: { readonly [Kind in keyof RecordsByKind]: Shelf<RecordsByKind[Kind]> } = {
  structured: wholeShelf(STRUCTURED),
  'public-appendable': appendableShelf,
  'private-appendable': appendableShelf,
  mutable: wholeShelf(MUTABLE),
};

/** Makes a write from the stored record. It runs while no other write of this launcher can change that record. */
type Propose<Stored, Write> = (stored: Stored) => Write | Promise<Write>;

const immutableKey = ({ name }: ImmutableId): string => `immutable/${name.toString('base64url')}`;

const noSuchData = (id: RecordId | ImmutableId): LauncherError =>
  new LauncherError('NoSuchData', `There is no ${describeId(id)}.`);

/** The one way to a record. Every write passes the rules of `core` here, even one that this launcher just signed. */
export class Vault {
  constructor(
    private readonly store: Store,
    private readonly nacl: Nacl,
    private readonly limits: Limits,
  ) {}

  find<Id extends RecordId>(id: Id): Promise<RecordAt<Id> | undefined> {
    return SHELVES[id.kind as Id['kind']].read(this.store, id);
  }

  async get<Id extends RecordId>(id: Id): Promise<RecordAt<Id>> {
    const record = await this.find(id);
    if (!record) throw noSuchData(id);
    return record;
  }

  /** An appendable record without its live items, at a cost that does not grow with them. */
  async findHead(id: AppendableId): Promise<AppendableHead | undefined> {
    return (await readLedger(this.store, id))?.head;
  }

  /** The ids of stored records, in a fixed order. */
  async ids(limit: number, after?: RecordId): Promise<RecordId[]> {
    const entries = await this.store.list(RECORD_PREFIX, { after: after && recordKey(after), limit });
    return entries.map(({ key }) => idOfKey(key));
  }

  /** Saves, updates, transfers or deletes a structured or appendable record, and gives what is now stored. */
  submit<R extends OwnedRecord>(
    id: RecordId & Pick<R, 'kind'>,
    propose: Propose<R | undefined, Submission<R>>,
  ): Promise<R> {
    return this.write<R>(id, async (stored) => {
      const submission = await propose(stored);
      checkLimit(this.limits, 'maxOwners', submission.record.owners.length);
      return judge(this.nacl, stored, submission);
    });
  }

  /** Creates or changes a mutable record, and gives what is now stored. */
  mutate(id: MutableId, propose: Propose<MutableRecord | undefined, Mutation>): Promise<MutableRecord> {
    return this.write<MutableRecord>(id, async (stored) => judgeMutation(this.nacl, stored, await propose(stored)));
  }

  /** Adds an item to an appendable record, and gives it with its index. */
  append(id: AppendableId, propose: Propose<AppendableHead, Append>): Promise<{ item: StoredItem; index: number }> {
    return this.store.transact(recordKey(id), async (transaction) => {
      const ledger = mustExist(await readLedger(transaction, id), id);
      const append = await propose(ledger.head);
      const size = checkAppend(this.nacl, ledger, append, await hasItem(transaction, id, append.item));
      writeItems(transaction, { ...ledger, size, length: ledger.length + 1 }, [append.item]);
      return { item: append.item, index: ledger.length };
    });
  }

  async putImmutable(value: ImmutableValue): Promise<ImmutableId> {
    const bytes = encode(IMMUTABLE_VALUE.write, value);
    const id = { kind: 'immutable', name: sha256(bytes) } as const;
    await this.store.put(immutableKey(id), bytes);
    return id;
  }

  async getImmutable(id: ImmutableId): Promise<ImmutableValue> {
    const bytes = await this.store.get(immutableKey(id));
    if (!bytes) throw noSuchData(id);
    if (!sha256(bytes).equals(id.name)) throw damaged(immutableKey(id));
    return decode(IMMUTABLE_VALUE.read, bytes);
  }

  private write<R extends RecordAt<RecordId>>(id: RecordId, decide: Propose<R | undefined, R>): Promise<R> {
    const shelf = SHELVES[id.kind] as Shelf<RecordAt<RecordId>> as Shelf<R>;
    return this.store.transact(recordKey(id), async (transaction) => {
      const stored = await shelf.read(transaction, id);
      const record = await decide(stored);
      // The verdict was reached against what lies at `id`, so it says nothing of any other place.
      if (!sameId(id, record)) throw invalidSuccessor(`The record is not the ${describeId(id)}.`);
      await shelf.write(transaction, record, stored);
      return record;
    });
  }
}
