import { loadNacl } from '../config/crypto';
import { EMPTY } from '../core/encoding';
import { type Entry, entrySigningBytes, verifyEntry } from '../core/records/mutable';
import { runRule } from '../core/records/rule';
import type { StructuredRecord } from '../core/records/structured';
import { ENTRY_FIELDS } from '../routes/v1/mutable-json';
import { RECORD_FIELDS, recordFromFields, recordJson } from '../routes/v1/record-json';
import { address, bytes32, listOf, object, optional, u64 } from '../schema/fields';

/** A structured record as `/v1/structured-data/:name/record` gives and takes it. */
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

/** The JSON that `PUT /v1/structured-data/:name/record` takes. */
export const toRecordJson = (record: StructuredRecord): RecordJson => recordJson(record);

const wholeRecord = object({ ...RECORD_FIELDS, address, typeTag: u64 });

/** Reads the JSON that `GET /v1/structured-data/:name/record` gives. It checks no signature. */
export function fromRecordJson(json: unknown): StructuredRecord {
  const given = wholeRecord.read(json, 'record');
  return recordFromFields(given, { name: given.address, typeTag: given.typeTag });
}

/** Which mutable record an entry is in. The JSON of `GET /v1/mutable-data/:name` is one. */
export interface MutableAddress {
  readonly address: string;
  readonly typeTag: number | string;
}

/** An entry of a mutable record, as that JSON lists it or as a batch changes it. Bytes and keys are base64. */
export interface EntryJson {
  readonly action?: 'insert' | 'update' | 'delete';
  readonly key: string;
  readonly content?: string;
  readonly version: number | string;
  /** The keys that govern the entry after this version; for a delete, those that govern it now. */
  readonly signKeys?: readonly string[];
  readonly previousSignKeys?: readonly string[];
  readonly signatures?: readonly SignatureJson[];
}

const place = object({ address, typeTag: u64 });
const entryFields = object({ ...ENTRY_FIELDS, version: u64, previousSignKeys: optional(listOf(bytes32), []) });

function readEntry(record: MutableAddress, json: EntryJson): [id: { name: Buffer; typeTag: bigint }, entry: Entry] {
  const { address: name, typeTag } = place.read(record, 'record');
  const {
    key,
    content = EMPTY,
    version,
    signKeys = [],
    previousSignKeys,
    signatures,
  } = entryFields.read(json, 'entry');
  const isDeleted = json.action === 'delete';
  return [
    { name, typeTag },
    { key, content, version, isDeleted, owners: signKeys, previousOwners: previousSignKeys, signatures },
  ];
}

/** The bytes that an entry's keys sign to approve one action of a batch. */
export const mutableEntrySigningBytes = (record: MutableAddress, entry: EntryJson): Buffer =>
  entrySigningBytes(...readEntry(record, entry));

/** Whether more than half of an entry's keys, or for a transfer of its previous keys, signed it. Needs no server. */
export const verifyMutableEntry = (record: MutableAddress, entry: EntryJson): boolean =>
  runRule(loadNacl(), verifyEntry(...readEntry(record, entry)));
