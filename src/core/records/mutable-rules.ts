import type { Nacl } from '../crypto/nacl';
import { base64, measure } from '../encoding';
import { LauncherError } from '../errors';
import { applyBatch } from './entry-rules';
import {
  type Change,
  changeSigningBytes,
  liveEntries,
  MAX_ENTRIES,
  MAX_MUTABLE_BYTES,
  MUTABLE_ACTIONS,
  MUTABLE_FORM,
  type MutableAction,
  type MutableRecord,
  type Mutation,
  type PermissionRule,
} from './mutable';
import { mustExist } from './owned';
import { checkNextVersion, checkOwners, invalidSuccessor } from './ownership';
import { checkSize } from './size';

type User = PermissionRule['user'];

export const showUser = (user: User): string => (user === 'anyone' ? user : base64(user));

const ruleOf = ({ permissions }: MutableRecord, user: User): PermissionRule | undefined =>
  permissions.find((rule) => showUser(rule.user) === showUser(user));

function verdictOf(rule: PermissionRule | undefined, action: MutableAction): boolean | undefined {
  if (rule?.deny.includes(action)) return false;
  return rule?.allow.includes(action) ? true : undefined;
}

/** For each action, a key's own rule beats the rule for anyone, and no rule means no. */
export function checkPermission(record: MutableRecord, key: Buffer, action: MutableAction): void {
  if (verdictOf(ruleOf(record, key), action) ?? verdictOf(ruleOf(record, 'anyone'), action)) return;
  throw new LauncherError('PermissionDenied', `The key ${base64(key)} has no "${action}" permission on this record.`);
}

/** The longest batch that could apply deletes every entry of a full record, and fills it again. */
export function checkBatchLength(length: number): void {
  if (length <= 2 * MAX_ENTRIES) return;
  throw new LauncherError(
    'DataTooLarge',
    `A batch of ${length} actions cannot apply to a record whose limit is ${MAX_ENTRIES} entries.`,
  );
}

function withRule(record: MutableRecord, user: User, rule: PermissionRule | undefined): PermissionRule[] {
  const old = ruleOf(record, user);
  if (!old && !rule) throw new LauncherError('NoSuchDataToChange', `There is no rule for ${showUser(user)}.`);
  return [...record.permissions.filter((other) => other !== old), ...(rule ? [rule] : [])];
}

function applyChange(
  nacl: Nacl,
  stored: MutableRecord,
  change: Exclude<Change, { type: 'create' }>,
  requester: Buffer,
): MutableRecord {
  if (change.type === 'entries') {
    for (const action of new Set(change.actions.map((step) => step.action))) checkPermission(stored, requester, action);
    return { ...stored, entries: applyBatch(nacl, stored, change.actions) };
  }
  const { version } = change;
  if (change.type === 'transfer') {
    if (!requester.equals(stored.owner)) throw new LauncherError('PermissionDenied', 'Only the owner may transfer.');
    checkNextVersion(stored.version, version);
    checkOwners([change.owner]);
    return { ...stored, version, owner: change.owner };
  }
  checkPermission(stored, requester, 'managePermissions');
  checkNextVersion(stored.version, version);
  const permissions =
    'rule' in change ? withRule(stored, change.rule.user, change.rule) : withRule(stored, change.user, undefined);
  return { ...stored, version, permissions };
}

/** The verdict on a change: what to store in place of `stored`, or else the reason why not, thrown. */
export function judgeMutation(nacl: Nacl, stored: MutableRecord | undefined, mutation: Mutation): MutableRecord {
  const { id, change, requester } = mutation;
  if (!nacl.verify(changeSigningBytes(id, change), requester.signature, requester.publicKey)) {
    throw invalidSuccessor("The requester's signature is not of this change.");
  }
  if (change.type === 'create') {
    if (stored) throw new LauncherError('DataExists', `That record exists, at version ${stored.version}.`);
    checkOwners([change.owner]);
    const permissions = [{ user: requester.publicKey, allow: MUTABLE_ACTIONS, deny: [] }];
    return { ...id, owner: change.owner, version: 0n, permissions, entries: [] };
  }
  const next = applyChange(nacl, mustExist(stored, id), change, requester.publicKey);
  const { length } = liveEntries(next);
  if (length > MAX_ENTRIES) {
    throw new LauncherError(
      'DataTooLarge',
      `The record would hold ${length} entries, and the limit is ${MAX_ENTRIES}.`,
    );
  }
  checkSize(measure(MUTABLE_FORM.write, next), MAX_MUTABLE_BYTES);
  return next;
}
