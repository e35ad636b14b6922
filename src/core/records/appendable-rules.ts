import { base64, measure } from '../encoding';
import { LauncherError } from '../errors';
import {
  APPENDABLE_FORM,
  type AppendableHead,
  type AppendableRecord,
  appendableSigningBytes,
  distinct,
  without,
  writeItem,
} from './appendable';
import { type Append, verifiedItem, voucherSigningBytes } from './item';
import { checkFirstOwnership, checkMajority, checkOwners, checkProposal, hasKey, invalidSuccessor } from './ownership';
import type { Rule } from './rule';
import { checkSize, MAX_RECORD_BYTES, roomForSignatures } from './size';

/** The record's size plus room for every owner's signature, so that the owners can always empty a full record. */
export const reservedSize = (record: AppendableRecord): number =>
  measure(APPENDABLE_FORM.write, record) + roomForSignatures({ ...record, previousOwners: [] });

const checkRoom = (size: number): void =>
  checkSize(
    size,
    MAX_RECORD_BYTES,
    'to make room, an owner deletes items and then forgets the deleted ones, with PATCH {"forgetDeleted": true} on /v1 or clear-deleted-data on a handle',
  );

/** Checks a first save, and returns the record to store. */
export function* createAppendable(
  stored: AppendableRecord | undefined,
  first: AppendableRecord,
): Rule<AppendableRecord> {
  if (stored)
    throw new LauncherError(
      'DataExists',
      `That record exists, at version ${stored.version}: append to it, or choose another name.`,
    );
  checkSize(reservedSize(first), MAX_RECORD_BYTES, 'give it fewer filter keys');
  if (first.data.length + first.deletedData.length > 0) {
    throw invalidSuccessor('A first save carries no items: save the record, then append them.');
  }
  yield* checkFirstOwnership(first, appendableSigningBytes(first));
  return first;
}

/** Takes the union of the live items, which keeps both those appended since the owner's fetch and restored ones. */
const merge = (stored: AppendableRecord, next: AppendableRecord): AppendableRecord => ({
  ...next,
  data: without(distinct([...stored.data, ...next.data]), next.deletedData),
});

/** Checks every rule for a successor, except that a majority has signed. */
export function* checkAppendableProposal(stored: AppendableRecord, next: AppendableRecord): Rule {
  checkRoom(reservedSize(merge(stored, next)));
  checkOwners(next.owners);
  yield* checkProposal(stored, next, appendableSigningBytes(next));
  if (without([...next.data, ...next.deletedData], [...stored.data, ...stored.deletedData]).length > 0) {
    throw invalidSuccessor('The update holds an item that the stored record does not: only an append adds one.');
  }
  if (distinct(next.deletedData).length < next.deletedData.length) {
    throw invalidSuccessor('An item is listed twice among the deleted items.');
  }
}

/** Checks a successor, and returns the record to store. */
export function* succeedAppendable(stored: AppendableRecord, next: AppendableRecord): Rule<AppendableRecord> {
  yield* checkAppendableProposal(stored, next);
  checkMajority(stored.owners, next.signatures);
  return merge(stored, next);
}

/** The part of a record that is needed to check an append. Its size does not depend on the number of live items. */
export interface AppendTarget {
  readonly head: AppendableHead;
  /** The record's `reservedSize`. */
  readonly size: number;
}

function* verifiedAppender(head: AppendableHead, append: Append): Rule<Buffer> {
  if (!head.encryptKey) {
    const item = yield* verifiedItem(head, append.item);
    if (item) return item.publicKey;
  } else if (append.voucher) {
    const { signature, publicKey } = append.voucher;
    const isValid = yield { message: voucherSigningBytes(head, append, publicKey), signature, publicKey };
    if (isValid) return publicKey;
  }
  throw invalidSuccessor("The appender's signature is not of this item and record: sign it again.");
}

export function checkFilter({ filter }: AppendableHead, appender: Buffer): void {
  if (hasKey(filter.keys, appender) !== (filter.type === 'WhiteList')) {
    throw invalidSuccessor(
      `The record's ${filter.type} excludes the key ${base64(appender)}: an owner must change the filter first.`,
    );
  }
}

/** Checks an append, and returns the record's new reserved size. `isLive` means that it already has the item. */
export function* checkAppend({ head, size }: AppendTarget, append: Append, isLive: boolean): Rule<number> {
  const appender = yield* verifiedAppender(head, append);
  if (append.version !== head.version) {
    throw new LauncherError(
      'VersionConflict',
      `The append is for version ${append.version}, and ${head.version} is stored: fetch the record again.`,
    );
  }
  checkFilter(head, appender);
  if (isLive) return size;
  if (hasKey(head.deletedData, append.item))
    throw invalidSuccessor("That item is among the record's deleted items: an owner can restore it.");
  const grown = size + measure(writeItem, append.item);
  checkRoom(grown);
  return grown;
}
