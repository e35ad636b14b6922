import { LauncherError } from '../errors';
import { type Ownership, SIGNATURE_PAIR_BYTES } from './ownership';

/** The most that a serialised structured or appendable record may take, signatures included. */
export const MAX_RECORD_BYTES = 102_400;

/** The bytes that a record would gain if all its owners, and those it is passing from, signed it. */
export function roomForSignatures({ owners, previousOwners, signatures }: Ownership): number {
  const signers = new Set([...owners, ...previousOwners].map((key) => key.toString('latin1')));
  return Math.max(0, signers.size - signatures.length) * SIGNATURE_PAIR_BYTES;
}

export function checkSize(size: number, limit = MAX_RECORD_BYTES): void {
  if (size > limit) {
    throw new LauncherError(
      'DataTooLarge',
      `The record would take ${size} bytes, and the limit is ${limit}: keep less in it, or put the content in immutable data.`,
    );
  }
}

/** A draft may outgrow a record, so that its maker can ask whether it fits, but not until every edit is slow. */
const MAX_DRAFT_LIST = 65_536;

export function checkDraftList(length: number): void {
  if (length <= MAX_DRAFT_LIST) return;
  throw new LauncherError(
    'DataTooLarge',
    `A list of over ${MAX_DRAFT_LIST} items or keys is more than any record holds: remove some.`,
  );
}
