import { plainContent } from '../core/content';
import { invalidField, LauncherError } from '../core/errors';
import { type AppendableRecord, newAppendable } from '../core/records/appendable';
import { encryptKeyOf, removeItems } from '../core/records/appendable-edits';
import { type OwnedRecord, successorOf } from '../core/records/owned';
import { newStructured, type StructuredRecord, UNVERSIONED_TAG, VERSIONED_TAG } from '../core/records/structured';
import {
  asChoice,
  asContent,
  asFilter,
  asKey,
  asList,
  asName,
  asU64,
  type Bytes,
  checkSpelling,
  type FilterInit,
} from './arguments';

/** The argument of `createStructuredData`. */
export interface StructuredInit {
  /** The record's 32-byte address. `addressOf` returns the address of a `/v1` name. */
  readonly name: Uint8Array;
  /** The public signing keys of the owners. */
  readonly owners: readonly Uint8Array[];
  /**
   * 500 keeps the latest content, 501 keeps every content, and 15000 and above are free for apps. Defaults to `500`.
   */
  readonly typeTag?: number | bigint;
  /** The content, which is stored without encryption. Defaults to empty. */
  readonly content?: Bytes;
  /** The version. A deleted record is created again at the version after its deletion. Defaults to `0`. */
  readonly version?: number | bigint;
}

/**
 * Creates an unsigned structured record, which holds one content.
 *
 * @example
 * const keys = createSignKeyPair();
 * const first = sign(createStructuredData({ name: addressOf('notes', 'a'), owners: [keys.publicKey] }), keys);
 * const second = sign(nextVersion(first, { content: 'Hello' }), keys);
 * isValidSuccessor(first, second); // true
 */
export function createStructuredData(init: StructuredInit): StructuredRecord {
  checkSpelling(init, ['name', 'owners', 'typeTag', 'content', 'version']);
  const { name, owners, typeTag = UNVERSIONED_TAG, content = '', version = 0 } = init;
  return newStructured(
    { name: asName(name, 'name'), typeTag: asU64(typeTag, 'typeTag') },
    asList(owners, 'owners', asKey),
    plainContent(asContent(content, 'content')),
    asU64(version, 'version'),
  );
}

/** The argument of `createAppendableData`. */
export interface AppendableInit {
  /** The list's 32-byte address. `addressOf` returns the address of a `/v1` name. */
  readonly name: Uint8Array;
  /** The public signing keys of the owners. */
  readonly owners: readonly Uint8Array[];
  /** Decides who may append. Defaults to an empty black list, which admits everyone. */
  readonly filter?: FilterInit;
  /** Makes the list private. Its items are then encrypted to this public key, from `createBoxKeyPair`. */
  readonly encryptKey?: Uint8Array;
}

/**
 * Creates an unsigned appendable record, which is a list with no items yet.
 *
 * @example
 * const comments = createAppendableData({ name: addressOf('blog', 'comments'), owners: [alice.publicKey] });
 */
export function createAppendableData(init: AppendableInit): AppendableRecord {
  checkSpelling(init, ['name', 'owners', 'filter', 'encryptKey']);
  const { name, owners, filter = { type: 'BlackList', keys: [] }, encryptKey } = init;
  // These are the HTTP API's field names. Ignoring them would leave the record open to everyone.
  if ('filterType' in init || 'filterKeys' in init) throw invalidField('filter', 'be given as {type, keys}');
  if ('isPrivate' in init && init.isPrivate && !encryptKey)
    throw invalidField('encryptKey', 'be given for a private record');
  return newAppendable(
    asName(name, 'name'),
    asList(owners, 'owners', asKey),
    asFilter(filter, 'filter'),
    encryptKey === undefined ? undefined : asKey(encryptKey, 'encryptKey'),
  );
}

/** What `nextVersion` changes. Whatever you leave out stays as it is. */
export interface Changes {
  /** The public keys of new owners. The next version is then a transfer. Defaults to unchanged. */
  readonly owners?: readonly Uint8Array[];
  /** The new content of a structured record. It is stored without encryption. Defaults to unchanged. */
  readonly content?: Bytes;
  /** Who may append to a list from now on. Defaults to unchanged. */
  readonly filter?: FilterInit;
  /** The public key to which a private list's future items are encrypted. Defaults to unchanged. */
  readonly encryptKey?: Uint8Array;
  /** The indexes of the list's items to delete. */
  readonly remove?: readonly number[];
}

const unsupported = (detail: string): LauncherError => new LauncherError('UnsupportedOperation', detail);

function changeStructured(record: StructuredRecord, { content, filter, encryptKey, remove }: Changes): OwnedRecord {
  if (filter ?? encryptKey ?? remove) throw unsupported('A structured record has no filter, encryptKey or items.');
  if (content === undefined) return record;
  if (record.typeTag === VERSIONED_TAG) {
    throw unsupported('The content of type tag 501 cannot be set offline: its history is kept in a store.');
  }
  return { ...record, content: plainContent(asContent(content, 'content')) };
}

function changeAppendable(
  record: AppendableRecord,
  { content, filter, encryptKey, remove = [] }: Changes,
): OwnedRecord {
  if (content !== undefined) throw unsupported('An appendable record has no content: append an item instead.');
  if (encryptKey !== undefined) encryptKeyOf(record);
  const indexes = asList(remove, 'remove', (index, name) => Number(asU64(index, name)));
  return {
    ...removeItems('data', indexes)(record),
    filter: filter === undefined ? record.filter : asFilter(filter, 'filter'),
    encryptKey: encryptKey === undefined ? record.encryptKey : asKey(encryptKey, 'encryptKey'),
  };
}

/**
 * Returns the next version of a record, with `changes` applied and no signatures.
 *
 * @example
 * const transfer = sign(nextVersion(record, { owners: [bob.publicKey] }), alice);
 */
export function nextVersion<R extends OwnedRecord>(record: R, changes: Changes = {}): R {
  checkSpelling(changes, ['owners', 'content', 'filter', 'encryptKey', 'remove']);
  const owners = changes.owners === undefined ? undefined : asList(changes.owners, 'owners', asKey);
  const next = successorOf<OwnedRecord>(record, 'save', owners);
  return (next.kind === 'structured' ? changeStructured(next, changes) : changeAppendable(next, changes)) as R;
}

/**
 * Returns the unsigned next version that deletes or unclaims a structured record. Pass the same action to `sign` and to
 * `replace`.
 *
 * @example
 * const deleted = replace(record, sign(deletionOf(record), alice, 'delete'), 'delete');
 */
export const deletionOf = (record: StructuredRecord, action: 'delete' | 'unclaim' = 'delete'): StructuredRecord =>
  successorOf(record, asChoice(action, 'action', ['delete', 'unclaim']));
