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

/** The fields of a new structured record. */
export interface StructuredInit {
  /** The 32-byte address. `addressOf` returns the address of a `/v1` name. */
  readonly name: Uint8Array;
  readonly owners: readonly Uint8Array[];
  /** By default 500. */
  readonly typeTag?: number | bigint;
  readonly content?: Bytes;
  /** By default 0. */
  readonly version?: number | bigint;
}

/**
 * Creates an unsigned structured record with plain content. Records are immutable: operations return a copy.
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

/** The fields of a new appendable record. */
export interface AppendableInit {
  readonly name: Uint8Array;
  readonly owners: readonly Uint8Array[];
  /** By default an empty black list. */
  readonly filter?: FilterInit;
  /** Makes the record private, with its items sealed to this box key. */
  readonly encryptKey?: Uint8Array;
}

/**
 * Creates an unsigned appendable record with no items.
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

/** What the next version changes. */
export interface Changes {
  /** New owners, which make the next version a transfer. */
  readonly owners?: readonly Uint8Array[];
  /** For a structured record: its new, plain content. */
  readonly content?: Bytes;
  /** For an appendable record: who may append from now on. */
  readonly filter?: FilterInit;
  /** For a private appendable record: the box key of future items. */
  readonly encryptKey?: Uint8Array;
  /** For an appendable record: the indexes of the items that move to the deleted items. */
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
 * Returns the unsigned next version of a record, with `changes` applied.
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
 * Returns the unsigned successor that deletes or unclaims a record. Sign and submit it with the same action.
 *
 * @example
 * const deleted = replace(record, sign(deletionOf(record), alice, 'delete'), 'delete');
 */
export const deletionOf = (record: StructuredRecord, action: 'delete' | 'unclaim' = 'delete'): StructuredRecord =>
  successorOf(record, asChoice(action, 'action', ['delete', 'unclaim']));
