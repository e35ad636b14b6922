import { LauncherError } from '../errors';
import { type Ownership, SIGNATURE_PAIR_BYTES } from './ownership';

/** The maximum size of a serialised structured or appendable record, including its signatures. */
export const MAX_RECORD_BYTES = 102_400;

/** The bytes that a record would gain if all its owners and previous owners signed it. */
export function roomForSignatures({ owners, previousOwners, signatures }: Ownership): number {
  const signers = new Set([...owners, ...previousOwners].map((key) => key.toString('latin1')));
  return Math.max(0, signers.size - signatures.length) * SIGNATURE_PAIR_BYTES;
}

export function checkSize(
  size: number,
  limit = MAX_RECORD_BYTES,
  advice = 'keep less in it, or put the content in immutable data',
): void {
  if (size <= limit) return;
  throw new LauncherError('DataTooLarge', `The record would take ${size} bytes, and the limit is ${limit}: ${advice}.`);
}

/** A draft may exceed the record limit, so that an app can ask whether it fits. This cap keeps edits fast. */
const MAX_DRAFT_LIST = 65_536;

export function checkDraftList(length: number): void {
  if (length <= MAX_DRAFT_LIST) return;
  throw new LauncherError(
    'DataTooLarge',
    `A list of over ${MAX_DRAFT_LIST} items or keys is more than any record holds: remove some.`,
  );
}
