import { base64 } from '../encoding';
import { LauncherError } from '../errors';
import { applyBatch } from './entry-rules';
import {
  type Change,
  changeSigningBytes,
  liveEntries,
  MAX_ENTRIES,
  MAX_MUTABLE_BYTES,
  MUTABLE_ACTIONS,
  type MutableAction,
  type MutableRecord,
  mutableSize,
  type Mutation,
  type PermissionRule,
} from './mutable';
import { mustExist } from './owned';
import { checkNextVersion, checkOwners, invalidSuccessor } from './ownership';
import type { Rule } from './rule';
import { checkSize } from './size';

type User = PermissionRule['user'];

export const showUser = (user: User): string => (user === 'anyone' ? user : base64(user));

const ruleOf = ({ permissions }: MutableRecord, user: User): PermissionRule | undefined =>
  permissions.find((rule) =>
    rule.user === 'anyone' || user === 'anyone' ? rule.user === user : rule.user.equals(user),
  );

function isAllowedBy(rule: PermissionRule | undefined, action: MutableAction): boolean | undefined {
  if (rule?.deny.includes(action)) return false;
  return rule?.allow.includes(action) ? true : undefined;
}

/** For each action, the key's own rule overrides the rule for `anyone`. If neither covers it, the action is denied. */
export function checkPermission(record: MutableRecord, key: Buffer, action: MutableAction): void {
  if (isAllowedBy(ruleOf(record, key), action) ?? isAllowedBy(ruleOf(record, 'anyone'), action)) return;
  throw new LauncherError(
    'PermissionDenied',
    `The key ${base64(key)} has no "${action}" permission on this record: grant it to this appSignKey, from ` +
      'GET /v1/identity, since an app writes with its own key and never with the signKey of its account.',
  );
}

/** The longest valid batch deletes every entry of a full record, and then inserts as many new ones. */
export function checkBatchLength(length: number): void {
  if (length <= 2 * MAX_ENTRIES) return;
  throw new LauncherError(
    'DataTooLarge',
    `A batch of ${length} actions cannot apply to a record whose limit is ${MAX_ENTRIES} entries: send fewer.`,
  );
}

function withRule(record: MutableRecord, user: User, rule: PermissionRule | undefined): PermissionRule[] {
  const old = ruleOf(record, user);
  if (!old && !rule)
    throw new LauncherError(
      'NoSuchDataToChange',
      `There is no rule for ${showUser(user)}, so there is nothing to remove.`,
    );
  return [...record.permissions.filter((other) => other !== old), ...(rule ? [rule] : [])];
}

function* applyChange(
  stored: MutableRecord,
  change: Exclude<Change, { type: 'create' }>,
  requester: Buffer,
): Rule<MutableRecord> {
  if (change.type === 'entries') {
    for (const action of new Set(change.actions.map((step) => step.action))) checkPermission(stored, requester, action);
    return { ...stored, entries: yield* applyBatch(stored, change.actions) };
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

const isBan = (change: Change): boolean =>
  'rule' in change && (change.rule.deny.length > 0 || change.rule.allow.length === 0);

/** The size limit exempts bans and changes that add no bytes, so a full record can still be locked and emptied. */
function checkRoom(stored: MutableRecord, next: MutableRecord, change: Change): void {
  const { length } = liveEntries(next);
  if (length > MAX_ENTRIES) {
    throw new LauncherError(
      'DataTooLarge',
      `The record would hold ${length} entries, and the limit is ${MAX_ENTRIES}: delete some, or use another record.`,
    );
  }
  const size = mutableSize(next);
  if (!isBan(change) && size > mutableSize(stored)) checkSize(size, MAX_MUTABLE_BYTES);
}

export function checkNoMutable(stored: MutableRecord | undefined): void {
  if (!stored) return;
  throw new LauncherError(
    'DataExists',
    `That record exists, at version ${stored.version}: write its entries, or choose another name.`,
  );
}

/** Checks a change, and returns the record to store in place of `stored`. Throws if the change is refused. */
export function* judgeMutation(stored: MutableRecord | undefined, mutation: Mutation): Rule<MutableRecord> {
  const { id, change, requester } = mutation;
  const { signature, publicKey } = requester;
  const isValid = yield { message: changeSigningBytes(id, change), signature, publicKey };
  if (!isValid) throw invalidSuccessor("The requester's signature is not of this change.");
  if (change.type === 'create') {
    checkNoMutable(stored);
    checkOwners([change.owner]);
    const permissions = [{ user: publicKey, allow: MUTABLE_ACTIONS, deny: [] }];
    return { ...id, owner: change.owner, version: 0n, permissions, signedEntries: change.signedEntries, entries: [] };
  }
  const record = mustExist(stored, id);
  const next = yield* applyChange(record, change, publicKey);
  checkRoom(record, next, change);
  return next;
}
