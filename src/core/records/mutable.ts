import type { KeyPair, Nacl } from '../crypto/nacl';
import { type MutableId, NAME_BYTES } from '../data-id';
import { BYTES_32, type Codec, EMPTY, encode, measure, optionalOf } from '../encoding';
import { form } from '../form';
import { OWNERSHIP, type Ownership, SIGNATURE, type Signature, signWith } from './ownership';

export const MAX_ENTRIES = 100;
export const MAX_MUTABLE_BYTES = 1024 * 1024;
export const MAX_KEY_BYTES = 1024;

/** An action is encoded as its index in this list. */
export const MUTABLE_ACTIONS = ['insert', 'update', 'delete', 'managePermissions'] as const;

/** Something that a permission allows or denies. */
export type MutableAction = (typeof MUTABLE_ACTIONS)[number];

/** What one signing key, or `anyone`, may and may not do. An action in neither list has no rule. */
export interface PermissionRule {
  readonly user: Buffer | 'anyone';
  readonly allow: readonly MutableAction[];
  readonly deny: readonly MutableAction[];
}

/**
 * One entry of the map. Its `owners` are what the API calls `signKeys`, and are empty unless the entry is signed. A
 * deleted entry is kept without its content, so that its version numbers continue if it is inserted again.
 */
export interface Entry extends Ownership {
  readonly key: string;
  readonly content: Buffer;
  readonly isDeleted: boolean;
}

/** A mutable record: a map whose entries have their own versions, under permissions per signing key. */
export interface MutableRecord extends MutableId {
  readonly owner: Buffer;
  /** Counts changes to the permissions and the owner. Changing an entry does not increase it. */
  readonly version: bigint;
  readonly permissions: readonly PermissionRule[];
  /** Whether entries may have `signKeys`. Changing such an entry needs their signatures as well as permission. */
  readonly signedEntries: boolean;
  /** All the live entries. Deleted entries are sure to be here only if the current operation uses their keys. */
  readonly entries: readonly Entry[];
}

/** One step of a batch. */
export interface EntryAction {
  readonly action: 'insert' | 'update' | 'delete';
  readonly key: string;
  readonly content: Buffer;
  /** The version that the entry will have after this step. */
  readonly version: bigint;
  /** The keys that must sign later changes to the entry. `undefined` keeps the current keys. */
  readonly signKeys: readonly Buffer[] | undefined;
  readonly signatures: readonly Signature[];
}

export type Change =
  | { readonly type: 'create'; readonly owner: Buffer; readonly signedEntries: boolean }
  | { readonly type: 'entries'; readonly actions: readonly EntryAction[] }
  | { readonly type: 'setPermissions'; readonly version: bigint; readonly rule: PermissionRule }
  | { readonly type: 'deletePermissions'; readonly version: bigint; readonly user: PermissionRule['user'] }
  | { readonly type: 'transfer'; readonly version: bigint; readonly owner: Buffer };

/** A change, signed by the key that asks for it. */
export interface Mutation {
  readonly id: MutableId;
  readonly change: Change;
  readonly requester: Signature;
}

const OPTIONAL_KEY = optionalOf(BYTES_32);

const USER: Codec<PermissionRule['user']> = {
  write: (encoder, user) => OPTIONAL_KEY.write(encoder, user === 'anyone' ? undefined : user),
  read: (decoder) => OPTIONAL_KEY.read(decoder) ?? 'anyone',
};

const ACTION: Codec<MutableAction> = {
  write: (encoder, action) => encoder.choice(MUTABLE_ACTIONS, action),
  read: (decoder) => decoder.choice(MUTABLE_ACTIONS),
};

const RULE: Codec<PermissionRule> = {
  write(encoder, { user, allow, deny }) {
    USER.write(encoder, user);
    encoder.list(allow, ACTION.write).list(deny, ACTION.write);
  },
  read: (decoder) => ({ user: USER.read(decoder), allow: decoder.list(ACTION.read), deny: decoder.list(ACTION.read) }),
};

const ENTRY: Codec<Entry> = {
  write: (encoder, entry) => OWNERSHIP.write(encoder.text(entry.key).flag(entry.isDeleted).bytes(entry.content), entry),
  read: (decoder) => ({
    key: decoder.text(),
    isDeleted: decoder.flag(),
    content: decoder.bytes(),
    ...OWNERSHIP.read(decoder),
  }),
};

/** This encoding leaves out `signedEntries`, which the store keeps separately. */
export const MUTABLE: Codec<MutableRecord> = {
  write(encoder, { name, typeTag, owner, version, permissions, entries }) {
    encoder.fixed(name, NAME_BYTES).u64(typeTag).fixed(owner, 32).u64(version);
    encoder.list(permissions, RULE.write).list(entries, ENTRY.write);
  },
  read: (decoder) => ({
    kind: 'mutable',
    name: decoder.fixed(NAME_BYTES),
    typeTag: decoder.u64(),
    owner: decoder.fixed(32),
    version: decoder.u64(),
    permissions: decoder.list(RULE.read),
    entries: decoder.list(ENTRY.read),
    signedEntries: true,
  }),
};

export const MUTABLE_FORM = form('mutable record', MUTABLE);

export const liveEntries = ({ entries }: MutableRecord): Entry[] => entries.filter((entry) => !entry.isDeleted);

/** The size that counts towards the limit. It excludes deleted entries. */
export const mutableSize = (record: MutableRecord): number =>
  measure(MUTABLE_FORM.write, { ...record, entries: liveEntries(record) });

export const findEntry = ({ entries }: MutableRecord, key: string): Entry | undefined =>
  entries.find((entry) => entry.key === key);

/** The bytes that an entry's keys sign to approve this version of it. */
export const entrySigningBytes = ({ name, typeTag }: Omit<MutableId, 'kind'>, entry: Entry): Buffer =>
  encode((encoder) => {
    encoder
      .text(entry.isDeleted ? 'mutable-entry:delete' : 'mutable-entry:save')
      .fixed(name, NAME_BYTES)
      .u64(typeTag);
    encoder.text(entry.key).bytes(entry.isDeleted ? EMPTY : entry.content);
    encoder.u64(entry.version).list(entry.owners, BYTES_32.write);
  }, undefined);

export const changeSigningBytes = (id: MutableId, change: Change): Buffer =>
  encode((encoder) => {
    encoder.text(`mutable:${change.type}`).fixed(id.name, NAME_BYTES).u64(id.typeTag);
    if ('version' in change) encoder.u64(change.version);
    if ('owner' in change) encoder.fixed(change.owner, 32);
    if ('signedEntries' in change) encoder.flag(change.signedEntries);
    if ('user' in change) USER.write(encoder, change.user);
    if ('rule' in change) RULE.write(encoder, change.rule);
    if ('actions' in change) {
      encoder.list(change.actions, (_, { action, key, content, version, signKeys, signatures }) => {
        encoder
          .choice(MUTABLE_ACTIONS, action)
          .text(key)
          .bytes(content)
          .u64(version)
          .flag(signKeys !== undefined);
        encoder.list(signKeys ?? [], BYTES_32.write).list(signatures, SIGNATURE.write);
      });
    }
  }, undefined);

export const signChange = (nacl: Nacl, id: MutableId, change: Change, requester: KeyPair): Mutation => ({
  id,
  change,
  requester: signWith(nacl, changeSigningBytes(id, change), requester),
});
