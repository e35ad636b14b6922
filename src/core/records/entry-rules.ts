import { EMPTY } from '../encoding';
import { invalidField, LauncherError } from '../errors';
import {
  type Entry,
  type EntryAction,
  entrySigningBytes,
  findEntry,
  MAX_KEY_BYTES,
  type MutableRecord,
} from './mutable';
import {
  checkFirstOwnership,
  checkMajority,
  checkOwners,
  checkProposal,
  invalidSuccessor,
  sameKeys,
} from './ownership';
import type { Rule } from './rule';

/** The version that the next action on this entry must specify. */
export const nextEntryVersion = (stored: Entry | undefined): bigint => (stored ? stored.version + 1n : 0n);

/** Returns the entry that an action proposes, which is what the entry's `signKeys` sign. */
export function proposedEntry(stored: Entry | undefined, step: EntryAction): Entry {
  const { key, version, signatures } = step;
  const isDeleted = step.action === 'delete';
  const storedKeys = stored?.owners ?? [];
  const owners = isDeleted ? storedKeys : (step.signKeys ?? storedKeys);
  const previousOwners = sameKeys(owners, storedKeys) ? [] : storedKeys;
  return { key, isDeleted, content: isDeleted ? EMPTY : step.content, version, owners, previousOwners, signatures };
}

/** Returns the reason why an action conflicts with the stored entry, or `undefined` if it does not. */
function conflictOf(stored: Entry | undefined, { action, version }: EntryAction): string | undefined {
  const exists = stored !== undefined && !stored.isDeleted;
  if (exists && action === 'insert') return `exists, at version ${stored.version}`;
  if (!exists && action !== 'insert') return 'does not exist';
  const expected = nextEntryVersion(stored);
  return version === expected ? undefined : `needs version ${expected}, not ${version}`;
}

/** A signed entry follows the same ownership rules as a record, with its `signKeys` as the owners. */
function* checkEntrySignatures(record: MutableRecord, stored: Entry | undefined, next: Entry): Rule {
  const message = entrySigningBytes(record, next);
  if (stored && stored.owners.length > 0) {
    checkOwners(next.owners);
    yield* checkProposal(stored, next, message);
    checkMajority(stored.owners, next.signatures);
  } else if (next.owners.length + next.signatures.length > 0) {
    yield* checkFirstOwnership(next, message);
  }
}

function* applyAction(record: MutableRecord, stored: Entry | undefined, step: EntryAction): Rule<Entry> {
  if (!stored && Buffer.byteLength(step.key) > MAX_KEY_BYTES) {
    throw invalidField('key', `take at most ${MAX_KEY_BYTES} bytes in UTF-8`);
  }
  const next = proposedEntry(stored, step);
  if (next.owners.length > 0 && !record.signedEntries) {
    throw new LauncherError(
      'PermissionDenied',
      `This record takes no signed entries: send "${step.key}" without signKeys.`,
    );
  }
  try {
    yield* checkEntrySignatures(record, stored, next);
  } catch (error) {
    throw error instanceof LauncherError ? invalidSuccessor(`Entry "${step.key}": ${error.message}`) : error;
  }
  return next.isDeleted ? { ...next, owners: [], signatures: [] } : next;
}

/** Returns the record's entries after a batch, which is atomic. A key may appear in the batch only once. */
export function* applyBatch(record: MutableRecord, actions: readonly EntryAction[]): Rule<Entry[]> {
  const entries = new Map(record.entries.map((entry) => [entry.key, entry]));
  const seen = new Set<string>();
  const conflicts = actions.flatMap((step) => {
    const conflict = seen.has(step.key) ? 'appears twice in the batch' : conflictOf(entries.get(step.key), step);
    seen.add(step.key);
    return conflict ? [`"${step.key}" ${conflict}`] : [];
  });
  if (conflicts.length > 0) throw new LauncherError('VersionConflict', `Nothing was changed: ${conflicts.join('; ')}.`);
  for (const step of actions) entries.set(step.key, yield* applyAction(record, entries.get(step.key), step));
  return [...entries.values()];
}

/** Returns the live entry for `key`. Otherwise throws an error that says whether it was deleted or never existed. */
export function liveEntry(record: MutableRecord, key: string, purpose: 'read' | 'change'): Entry {
  const entry = findEntry(record, key);
  if (entry && !entry.isDeleted) return entry;
  if (!entry) {
    throw new LauncherError(
      purpose === 'read' ? 'NoSuchData' : 'NoSuchDataToChange',
      `There is no entry "${key}": insert it with a PUT that has no If-Match.`,
    );
  }
  throw new LauncherError(
    purpose === 'read' ? 'DataDeleted' : 'InvalidOperation',
    `The entry "${key}" was deleted: insert it again with a PUT that has no If-Match.`,
  );
}
