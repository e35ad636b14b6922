import { serialiseImmutable, IMMUTABLE_VALUE, type ImmutableValue } from '../../core/content';
import { withFreshSignatures } from '../../core/crypto/fresh-signatures';
import { sha256 } from '../../core/crypto/hash';
import type { Nacl } from '../../core/crypto/nacl';
import {
  type AppendableId,
  DataNotFoundError,
  describeId,
  type ImmutableId,
  type MutableId,
  type RecordId,
  sameId,
} from '../../core/data-id';
import { decode } from '../../core/encoding';
import { checkLimit, type Limits } from '../../core/limits';
import type { AppendableHead } from '../../core/records/appendable';
import { checkAppend } from '../../core/records/appendable-rules';
import type { Append } from '../../core/records/item';
import type { MutableRecord, Mutation } from '../../core/records/mutable';
import { judgeMutation } from '../../core/records/mutable-rules';
import { judge, mustExist, type OwnedRecord, type Submission } from '../../core/records/owned';
import { invalidSuccessor } from '../../core/records/ownership';
import type { Rule } from '../../core/records/rule';
import type { FinishedBlob } from '../content/blobs';
import type { GarbageCollector } from '../content/garbage';
import { addLink } from '../content/links';
import { hasChunks, hashesOfRecord, relink } from '../content/record-blobs';
import type { Commit } from '../kv/backend';
import { Collection } from '../kv/collection';
import { damaged, type Store } from '../kv/store';
import type { StoreReader, Transaction } from '../kv/transaction';
import { indexOfItem, readListHeader, writeItems } from './appendable-layout';
import { pathOf, recordKey, type Layout } from './layout';
import { partsPrefix, readRecord, type RecordAt, LAYOUTS } from './layouts';
import type { MetadataWriter } from './metadata';
import { readMutable, withDeletedEntries, writeMutable } from './mutable-layout';
import { runRuleAsync } from './run-rule';
import type { Writer } from './writer';

/** More than a record's items, so only a mutable record with many deleted entries takes several commits to remove. */
const PARTS_PER_COMMIT = 2000;

/** Maps the name of an immutable value to the blob with its chunks. Values from store format 1 have no blob. */
const BLOBS = new Collection<string>('immutable-blob');

/** A write, with the app that makes it, if any. The app goes in the record's metadata, and the rules never see it. */
export type Proposal<Write, Result> = Write & { readonly writer?: Writer<Result> };

/** One attempt at a write. Signatures made with this `nacl` do not have to be verified again. */
interface Attempt {
  readonly transaction: Transaction;
  readonly nacl: Nacl;
}

/** Builds a write from the stored record. No other write by this launcher can change that record meanwhile. */
export type Propose<Stored, Write, Result> = (
  stored: Stored,
  attempt: Attempt,
) => Proposal<Write, Result> | Promise<Proposal<Write, Result>>;

const immutableKey = ({ name }: ImmutableId): string => `immutable/${name.toString('base64url')}`;

const noSuchData = (id: RecordId | ImmutableId): DataNotFoundError =>
  new DataNotFoundError('NoSuchData', id, 'check the id, or save it first');

/** The rules were checked against the record stored at `id`, so the result must not be written to any other id. */
function checkIsAt(id: RecordId, record: RecordId): void {
  if (!sameId(id, record)) throw invalidSuccessor(`The record is not the ${describeId(id)}.`);
}

/** The only way to write a record. Every write is checked against the rules of `core` here, whoever signed it. */
export class Vault {
  constructor(
    private readonly store: Store,
    private readonly nacl: Nacl,
    private readonly limits: Limits,
    private readonly metadata: MetadataWriter,
    private readonly garbage: Pick<GarbageCollector, 'collect'>,
    /** Called with the id of each record that may have changed, and the last commit that was attempted for it. */
    private readonly onWrite: (id: RecordId, commit: Commit | undefined) => void,
  ) {}

  find<Id extends RecordId>(id: Id): Promise<RecordAt<Id> | undefined> {
    return readRecord(this.store, id);
  }

  async get<Id extends RecordId>(id: Id): Promise<RecordAt<Id>> {
    const record = await this.find(id);
    if (!record) throw noSuchData(id);
    return record;
  }

  /** Returns a mutable record, including its entry for `key` even if that entry was deleted. */
  async getWithEntry(id: MutableId, key: string): Promise<MutableRecord> {
    const stored = await readMutable(this.store, id);
    if (!stored) throw noSuchData(id);
    return (await withDeletedEntries(this.store, stored, [key])).record;
  }

  /** Returns an appendable record without its live items, so the cost does not depend on their number. */
  async findHead(id: AppendableId): Promise<AppendableHead | undefined> {
    return (await readListHeader(this.store, id))?.head;
  }

  /**
   * Creates, updates, transfers or deletes a structured or appendable record, and returns the stored result. With
   * `isProbablyNew`, the first attempt does not look for a stored record, and is repeated if there is one after all.
   */
  async submit<R extends OwnedRecord>(
    id: RecordId & Pick<R, 'kind'>,
    propose: Propose<R | undefined, Submission<R>, R>,
    isProbablyNew = false,
  ): Promise<R> {
    const layout = LAYOUTS[id.kind] as Layout<OwnedRecord> as Layout<R>;
    let attempts = 0;
    const written = await this.write(id, async (transaction, nacl) => {
      attempts += 1;
      if (isProbablyNew && attempts === 1) transaction.assumeAbsent(recordKey(id));
      const stored = await layout.read(transaction, id);
      const submission = await propose(stored, { transaction, nacl });
      checkLimit(this.limits, 'maxOwners', submission.record.owners.length);
      const record = await this.runRule(judge(stored, submission), nacl);
      checkIsAt(id, record);
      await layout.write(transaction, record, stored);
      if (submission.action === 'create') this.metadata.created(transaction, record, submission.writer);
      else await this.metadata.changed(transaction, record, submission.writer, true);
      await submission.writer?.beforeCommit?.(transaction, record);
      const hasBlobs =
        record.kind === 'structured' && (hasChunks(record) || (stored?.kind === 'structured' && hasChunks(stored)));
      return { record, madeGarbage: hasBlobs && (await relink(transaction, pathOf(id), hashesOfRecord(record))) };
    });
    if (written.madeGarbage) await this.garbage.collect();
    return written.record;
  }

  /** Creates or changes a mutable record, and returns the result. `propose` also sees deleted entries for `keys`. */
  mutate(
    id: MutableId,
    propose: Propose<MutableRecord | undefined, Mutation, MutableRecord>,
    keys: readonly string[] = [],
  ): Promise<MutableRecord> {
    return this.write(id, async (transaction, nacl) => {
      let stored = await readMutable(transaction, id);
      stored &&= await withDeletedEntries(transaction, stored, keys);
      const mutation = await propose(stored?.record, { transaction, nacl });
      const changedKeys = 'actions' in mutation.change ? mutation.change.actions.map(({ key }) => key) : [];
      stored &&= await withDeletedEntries(transaction, stored, changedKeys);
      const record = await this.runRule(judgeMutation(stored?.record, mutation), nacl);
      checkIsAt(id, record);
      writeMutable(transaction, record, stored);
      if (stored) await this.metadata.changed(transaction, record, mutation.writer);
      else this.metadata.created(transaction, record, mutation.writer);
      await mutation.writer?.beforeCommit?.(transaction, record);
      return record;
    });
  }

  /** Adds an item to an appendable record unless it is already there. Returns the proposal and the item's index. */
  append<A extends Append>(
    id: AppendableId,
    propose: Propose<AppendableHead, A, NoInfer<A> & { index: number }>,
  ): Promise<A & { index: number }> {
    return this.write(id, async (transaction, nacl) => {
      const header = mustExist(await readListHeader(transaction, id), id);
      const append = await propose(header.head, { transaction, nacl });
      const index = await indexOfItem(transaction, id, append.item);
      const size = await this.runRule(checkAppend(header, append, index !== undefined), nacl);
      if (index !== undefined) return { ...append, index };
      writeItems(transaction, { ...header, size, length: header.length + 1 }, [append.item]);
      await this.metadata.changed(transaction, header.head, append.writer);
      const appended = { ...append, index: header.length };
      await append.writer?.beforeCommit?.(transaction, appended);
      return appended;
    });
  }

  /** Erases a record as if it had never existed. This bypasses the rules, so it must not be offered to apps. */
  async remove(id: RecordId): Promise<void> {
    const isGone = await this.write(id, async (transaction) => {
      if (!(await transaction.get(recordKey(id)))) throw noSuchData(id);
      const parts = await transaction.sizes(partsPrefix(id), { limit: PARTS_PER_COMMIT });
      for (const { key } of parts) transaction.delete(key);
      if (parts.length === PARTS_PER_COMMIT) return false;
      transaction.delete(recordKey(id));
      await this.metadata.erase(transaction, id);
      await relink(transaction, pathOf(id), []);
      return true;
    });
    await (isGone ? this.garbage.collect() : this.remove(id));
  }

  /** Stores a value whose chunks are in `blob`. If an equal value is already stored, `blob` is left unlinked. */
  async putImmutable(transaction: Transaction, value: ImmutableValue, blob: FinishedBlob): Promise<ImmutableId> {
    const { id, bytes } = serialiseImmutable(value);
    transaction.put(immutableKey(id), bytes);
    if ((await this.blobOf(id, transaction)) === undefined) {
      BLOBS.put(transaction, id.name.toString('base64url'), blob.id);
      await blob.store(transaction);
      await addLink(transaction, blob.id);
    }
    return id;
  }

  blobOf({ name }: ImmutableId, reader: StoreReader = this.store): Promise<string | undefined> {
    return BLOBS.get(reader, name.toString('base64url'));
  }

  async getImmutable(id: ImmutableId): Promise<ImmutableValue> {
    const bytes = await this.store.get(immutableKey(id));
    if (!bytes) throw noSuchData(id);
    if (!sha256(bytes).equals(id.name)) throw damaged(immutableKey(id));
    return decode(IMMUTABLE_VALUE.read, bytes);
  }

  /** Runs a rule of `core` without blocking other requests for long. */
  runRule<T>(rule: Rule<T>, nacl = this.nacl): Promise<T> {
    return runRuleAsync(nacl, this.store.yieldIfBusy, rule);
  }

  /** Calls `onWrite` even after a failure, because a commit that reports an error may still have been applied. */
  private write<T>(id: RecordId, work: (transaction: Transaction, nacl: Nacl) => Promise<T>): Promise<T> {
    let commit: Commit | undefined;
    return this.store
      .transact(recordKey(id), (transaction) => {
        commit = transaction;
        return work(transaction, withFreshSignatures(this.nacl));
      })
      .finally(() => this.onWrite(id, commit));
  }
}
