import { loadNacl } from '../config/crypto';
import { EMPTY } from '../core/encoding';
import { type Entry, entrySigningBytes } from '../core/records/mutable';
import { verifyOwnership } from '../core/records/ownership';
import { runRule } from '../core/records/rule';
import type { StructuredRecord } from '../core/records/structured';
import { ENTRY_FIELDS } from '../routes/v1/mutable-json';
import { RECORD_FIELDS, recordFromFields, recordJson } from '../routes/v1/record-json';
import { address, bytes32, listOf, object, optional, u64 } from '../schema/fields';

/** A structured record in the JSON form of `/v1/structured-data/:name/record`. */
export interface RecordJson {
  readonly address: string;
  readonly typeTag: number | string;
  readonly version: number | string;
  readonly owners: readonly string[];
  readonly previousOwners: readonly string[];
  readonly signatures: readonly SignatureJson[];
  readonly cipher: string;
  readonly chunked: boolean;
  readonly content: string;
  readonly history: string;
}

/** A signature and its key, both in base64. */
export interface SignatureJson {
  readonly publicKey: string;
  readonly signature: string;
}

/**
 * Converts a record to the JSON that `PUT /v1/structured-data/:name/record` accepts.
 *
 * @example
 * const body = JSON.stringify(toRecordJson(record));
 */
export const toRecordJson = (record: StructuredRecord): RecordJson => recordJson(record);

const wholeRecord = object({ ...RECORD_FIELDS, address, typeTag: u64 });

/**
 * Reads a record from the JSON that `GET /v1/structured-data/:name/record` returns. It checks no signature.
 *
 * @example
 * const response = await launcher.fetch('/v1/structured-data/todo/record?namespace=notes');
 * const stored = fromRecordJson(await response.json());
 */
export function fromRecordJson(json: unknown): StructuredRecord {
  const given = wholeRecord.read(json, 'record');
  return recordFromFields(given, { name: given.address, typeTag: given.typeTag });
}

/** Identifies a mutable record. The JSON from `GET /v1/mutable-data/:name` has this shape. */
export interface MutableAddress {
  readonly address: string;
  readonly typeTag: number | string;
}

/** An entry of a mutable record, as `/v1` lists it or as a batch changes it. Bytes and keys are base64. */
export interface EntryJson {
  readonly action?: 'insert' | 'update' | 'delete';
  readonly key: string;
  readonly content?: string;
  readonly version: number | string;
  /** The entry's keys after this version. For a delete, its current keys. */
  readonly signKeys?: readonly string[];
  readonly previousSignKeys?: readonly string[];
  readonly signatures?: readonly SignatureJson[];
}

const addressFields = object({ address, typeTag: u64 });
const entryFields = object({ ...ENTRY_FIELDS, version: u64, previousSignKeys: optional(listOf(bytes32), []) });

function readEntry(record: MutableAddress, json: EntryJson): [id: { name: Buffer; typeTag: bigint }, entry: Entry] {
  const { address: name, typeTag } = addressFields.read(record, 'record');
  const fields = entryFields.read(json, 'entry');
  const { key, content = EMPTY, version, signKeys = [], previousSignKeys, signatures } = fields;
  const isDeleted = json.action === 'delete';
  return [
    { name, typeTag },
    { key, content, version, isDeleted, owners: signKeys, previousOwners: previousSignKeys, signatures },
  ];
}

/** Returns the bytes that an entry's `signKeys` must sign to approve one action of a batch. */
export const mutableEntrySigningBytes = (record: MutableAddress, entry: EntryJson): Buffer =>
  entrySigningBytes(...readEntry(record, entry));

/**
 * Returns whether more than half of an entry's `signKeys` signed it. If the entry's last update changed its keys, its
 * `previousSignKeys` count instead. Compare those keys with the ones that you trust.
 */
export function verifyMutableEntry(record: MutableAddress, entry: EntryJson): boolean {
  const [id, parsed] = readEntry(record, entry);
  return runRule(loadNacl(), verifyOwnership(parsed, entrySigningBytes(id, parsed)));
}
