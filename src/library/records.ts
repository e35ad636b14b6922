import { loadCrypto, loadNacl } from '../config/crypto';
import { plainContent } from '../core/content';
import { unseal } from '../core/crypto/cipher';
import { KEY_BYTES, type KeyPair } from '../core/crypto/nacl';
import { DATA_ID_FORM, type DataId } from '../core/data-id';
import { decode, encode } from '../core/encoding';
import { LauncherError, passes } from '../core/errors';
import { readOneOf } from '../core/form';
import { APPENDABLE, type AppendableRecord, type Filter, newAppendable } from '../core/records/appendable';
import { checkAppend, reservedSize } from '../core/records/appendable-rules';
import { genuineItem, type Item, prepareAppend } from '../core/records/item';
import { judge, type OwnedRecord, signRecord, successorOf, verifyRecord } from '../core/records/owned';
import { hasKey, type Signature } from '../core/records/ownership';
import {
  type Action,
  newStructured,
  STRUCTURED,
  type StructuredRecord,
  UNVERSIONED_TAG,
  VERSIONED_TAG,
} from '../core/records/structured';
import { asBuffer, asKeyPair, type Bytes, type SecretKeys } from './bytes';

/** A new Ed25519 key pair, or the one that a 32-byte seed gives. */
export function createSignKeyPair(seed?: Uint8Array): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.signKeyPair(seed ? asBuffer(seed) : random(KEY_BYTES));
}

/** A new box key pair, for a private appendable record. */
export function createBoxKeyPair(): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.boxKeyPair(random(KEY_BYTES));
}

/** The fields of a new structured record. */
export interface StructuredInit {
  /** The 32-byte address. `addressOf` gives that of a `/v1` name. */
  readonly name: Uint8Array;
  readonly owners: readonly Uint8Array[];
  /** By default 500. */
  readonly typeTag?: number | bigint;
  readonly content?: Bytes;
  /** By default 0. */
  readonly version?: number | bigint;
}

/**
 * An unsigned structured record with plain content. Records are values: no operation changes one.
 *
 * @example
 * const keys = createSignKeyPair();
 * const first = sign(createStructuredData({ name: addressOf('notes', 'a'), owners: [keys.publicKey] }), keys);
 * const second = sign(nextVersion(first, { content: 'Hello' }), keys);
 * isValidSuccessor(first, second); // true
 */
export const createStructuredData = ({
  name,
  owners,
  typeTag = UNVERSIONED_TAG,
  content = '',
  version = 0,
}: StructuredInit): StructuredRecord =>
  newStructured(
    { name: asBuffer(name), typeTag: BigInt(typeTag) },
    owners.map(asBuffer),
    plainContent(asBuffer(content)),
    BigInt(version),
  );

/** The fields of a new appendable record. */
export interface AppendableInit {
  readonly name: Uint8Array;
  readonly owners: readonly Uint8Array[];
  /** By default an empty black list. */
  readonly filter?: Filter;
  /** Makes the record private, with its items sealed to this box key. */
  readonly encryptKey?: Uint8Array;
}

/** An unsigned appendable record with no items. */
export const createAppendableData = ({
  name,
  owners,
  filter = { type: 'BlackList', keys: [] },
  encryptKey,
}: AppendableInit): AppendableRecord =>
  newAppendable(asBuffer(name), owners.map(asBuffer), filter, encryptKey && asBuffer(encryptKey));

/** What the next version changes. */
export interface Changes {
  /** Makes it a transfer. */
  readonly owners?: readonly Uint8Array[];
  /** For a structured record: its new, plain content. */
  readonly content?: Bytes;
}

/** The unsigned next version of a record. */
export function nextVersion<R extends OwnedRecord>(record: R, { owners, content }: Changes = {}): R {
  const next = successorOf(record, 'save', owners?.map(asBuffer));
  if (content === undefined) return next;
  if (next.kind !== 'structured' || next.typeTag === VERSIONED_TAG) {
    const reason = next.kind === 'structured' ? 'the history of type tag 501 is kept in a store' : 'it is appendable';
    throw new LauncherError('UnsupportedOperation', `This record's content cannot be set offline: ${reason}.`);
  }
  return { ...next, content: plainContent(asBuffer(content)) };
}

/** The unsigned successor that deletes a record, or unclaims it. Sign and submit it with the same action. */
export const deletionOf = (record: StructuredRecord, action: 'delete' | 'unclaim' = 'delete'): StructuredRecord =>
  successorOf(record, action);

/** The record with one more signature, by this key pair. */
export const sign = <R extends OwnedRecord>(record: R, keys: SecretKeys, action: Action = 'save'): R =>
  signRecord(loadNacl(), record, action, [asKeyPair(keys)]);

/** The record with one more signature, made elsewhere over its `signingBytes`. */
export const addSignature = <R extends OwnedRecord>(record: R, signature: Record<keyof Signature, Uint8Array>): R =>
  replaceSignatures(record, [...record.signatures, signature]);

/** The record with these signatures in place of its own. */
export const replaceSignatures = <R extends OwnedRecord>(
  record: R,
  signatures: readonly Record<keyof Signature, Uint8Array>[],
): R => ({
  ...record,
  signatures: signatures.map(({ publicKey, signature }) => ({
    publicKey: asBuffer(publicKey),
    signature: asBuffer(signature),
  })),
});

/** What a store would hold once `next` replaced `stored`. Throws the `LauncherError` that the store would. */
export const replace = <R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): R =>
  judge(loadNacl(), stored, { action, record: next });

/** Whether a store that holds `stored` would accept `next`. */
export function isValidSuccessor<R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): boolean {
  return passes(() => replace(stored, next, action));
}

/**
 * Whether more than half of the record's owners signed it, or for a transfer of its previous owners, and each
 * item of a public list is its appender's. That those were the owners before, only the version before can show.
 */
export function verify(record: OwnedRecord): boolean {
  const hasGenuineItems = record.kind !== 'public-appendable' || itemsOf(record).every((item) => item !== undefined);
  return hasGenuineItems && verifyRecord(loadNacl(), record);
}

/** The record with an item appended by this key pair. Throws the `LauncherError` that a store would. */
export function append(record: AppendableRecord, dataId: DataId, keys: SecretKeys): AppendableRecord {
  const crypto = loadCrypto();
  const request = prepareAppend(crypto, record, dataId, asKeyPair(keys));
  checkAppend(crypto.nacl, { head: record, size: reservedSize(record) }, request, hasKey(record.data, request.item));
  return { ...record, data: [...record.data, request.item] };
}

/** The live items. One that is forged, or sealed to other keys than `boxKeys`, is `undefined`. */
export function itemsOf(record: AppendableRecord, boxKeys?: SecretKeys): (Item | undefined)[] {
  const nacl = loadNacl();
  return record.data.map((stored) =>
    genuineItem(nacl, record, record.encryptKey ? boxKeys && unseal(nacl, stored, asKeyPair(boxKeys)) : stored),
  );
}

const readRecord = readOneOf<OwnedRecord>({
  'structured record': STRUCTURED.read,
  'appendable record': APPENDABLE.read,
});

/** Reads what `serialise` wrote, or what a launcher gave for a handle with nothing staged. It checks no signature. */
export const deserialise = (bytes: Uint8Array): OwnedRecord => decode(readRecord, Buffer.from(bytes));

/** A data id in the form that `POST /data-id` reads. */
export const serialiseDataId = (id: DataId): Buffer => encode(DATA_ID_FORM.write, id);

/** Reads what `GET /data-id/:handleId` gives. */
export const deserialiseDataId = (bytes: Uint8Array): DataId => decode(DATA_ID_FORM.read, Buffer.from(bytes));
