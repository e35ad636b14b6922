import { NO_CONTENT } from '../content';
import { MAX_U64, measure } from '../encoding';
import { LauncherError } from '../errors';
import {
  checkFirstOwnership,
  checkMajority,
  checkOwners,
  checkProposal,
  invalidSuccessor,
  sameKeys,
} from './ownership';
import type { Rule } from './rule';
import { checkSize } from './size';
import {
  type Action,
  isCreatableTag,
  isDeleted,
  isUnclaimable,
  newStructured,
  STRUCTURED_FORM,
  type StructuredRecord,
  structuredSigningBytes,
  VERSIONED_TAG,
} from './structured';

function checkShape(record: StructuredRecord): void {
  checkSize(measure(STRUCTURED_FORM.write, record));
  if (record.history.length > 0 && record.typeTag !== VERSIONED_TAG) {
    throw invalidSuccessor('Only a record of type tag 501 has a history.');
  }
}

/** Checks a first save over a stored record. Only a deleted record can be claimed, and only at its next version. */
export function checkVacant(stored: StructuredRecord, version: bigint): void {
  if (isUnclaimable(stored))
    throw new LauncherError('DataExists', 'That record was made unclaimable for ever: use another name.');
  if (!isDeleted(stored)) {
    throw new LauncherError(
      'DataExists',
      `That record exists, at version ${stored.version}: fetch it and save its next version, or choose another name.`,
    );
  }
  if (stored.version === MAX_U64) {
    throw new LauncherError(
      'DataExists',
      'That record was deleted at the last version that there can be: use another name.',
    );
  }
  if (version !== stored.version + 1n) {
    throw new LauncherError('DataExists', `That record was deleted: claim it at version ${stored.version + 1n}.`);
  }
}

/** Checks a first save, and returns the record to store. */
export function* createStructured(
  stored: StructuredRecord | undefined,
  first: StructuredRecord,
): Rule<StructuredRecord> {
  if (!isCreatableTag(first.typeTag)) {
    throw new LauncherError('InvalidStructuredDataTypeTag', 'The type tag must be 500, 501, or 15000 and above.');
  }
  if (stored) checkVacant(stored, first.version);
  checkShape(first);
  yield* checkFirstOwnership(first, structuredSigningBytes(first, 'save'));
  return first;
}

/** A deleted record has no owners, and so no successor. */
function checkNotDeleted(stored: StructuredRecord): void {
  if (!isDeleted(stored)) return;
  throw new LauncherError('InvalidOperation', `That record was deleted: claim it at version ${stored.version + 1n}.`);
}

function checkAction(stored: StructuredRecord, next: StructuredRecord, action: Action): void {
  if (action === 'save') return checkOwners(next.owners);
  if (next.content.bytes.length > 0 || next.history.length > 0) {
    throw invalidSuccessor(`A successor that is to ${action} a record carries no content.`);
  }
  if (action === 'delete' && !sameKeys(next.owners, stored.owners)) {
    throw invalidSuccessor('A delete names the stored owners.');
  }
  if (action === 'unclaim' && !isUnclaimable(next)) throw invalidSuccessor('An unclaim names the all-zero key alone.');
}

/** Checks every rule for a successor, except that a majority has signed. */
export function* checkStructuredProposal(stored: StructuredRecord, next: StructuredRecord, action: Action): Rule {
  checkNotDeleted(stored);
  if (isUnclaimable(stored)) throw invalidSuccessor('That record was made unclaimable: no one can sign for it.');
  checkShape(next);
  checkAction(stored, next, action);
  yield* checkProposal(stored, next, structuredSigningBytes(next, action));
}

/** Checks a successor, and returns the record to store. */
export function* succeedStructured(
  stored: StructuredRecord,
  next: StructuredRecord,
  action: Action,
): Rule<StructuredRecord> {
  yield* checkStructuredProposal(stored, next, action);
  checkMajority(stored.owners, next.signatures);
  return action === 'delete' ? newStructured(next, [], NO_CONTENT, next.version) : next;
}
