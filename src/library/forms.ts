import { DATA_ID_FORM, type DataId } from '../core/data-id';
import { decode, encode } from '../core/encoding';
import { readOneOf } from '../core/form';
import { APPENDABLE } from '../core/records/appendable';
import type { OwnedRecord } from '../core/records/owned';
import { STRUCTURED } from '../core/records/structured';
import { addressOfName } from '../core/spelling';
import { asBinary, asDataId, asText } from './arguments';

const readRecord = readOneOf<OwnedRecord>({
  'structured record': STRUCTURED.read,
  'appendable record': APPENDABLE.read,
});

/**
 * Reads a record from the bytes that `serialise` or a v0.6 `serialise` route returns. It cannot read a draft that has a
 * staged transfer or pending signatures. It checks no signature.
 *
 * @example
 * const copy = deserialise(serialise(record));
 */
export const deserialise = (bytes: Uint8Array): OwnedRecord => decode(readRecord, asBinary(bytes, 'bytes'));

/**
 * Returns a data id as the bytes that `POST /data-id` accepts.
 *
 * @example
 * const bytes = serialiseDataId(dataIdOf(record));
 */
export const serialiseDataId = (id: DataId): Buffer => encode(DATA_ID_FORM.write, asDataId(id, 'id'));

/**
 * Reads a data id from the bytes that `serialiseDataId` or `GET /data-id/:handleId` returns.
 *
 * @example
 * const { kind, name } = deserialiseDataId(serialiseDataId(record));
 */
export const deserialiseDataId = (bytes: Uint8Array): DataId => decode(DATA_ID_FORM.read, asBinary(bytes, 'bytes'));

/**
 * Returns the 32-byte address at which `/v1` stores the record of this name. The namespace is usually the app's id, and
 * may also be `GLOBAL` or `RAW`.
 *
 * @example
 * const address = addressOf('notes', 'todo');
 */
export const addressOf = (namespace: string, name: string): Buffer =>
  addressOfName(asText(namespace, 'namespace'), asText(name, 'name'));
