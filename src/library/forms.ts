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
 * Reads the bytes from `serialise`, or of a serialised handle with nothing staged. It checks no signature.
 *
 * @example
 * const copy = deserialise(serialise(record));
 */
export const deserialise = (bytes: Uint8Array): OwnedRecord => decode(readRecord, asBinary(bytes, 'bytes'));

/**
 * Serialises a data id in the form that `POST /data-id` accepts.
 *
 * @example
 * const bytes = serialiseDataId(dataIdOf(record));
 */
export const serialiseDataId = (id: DataId): Buffer => encode(DATA_ID_FORM.write, asDataId(id, 'id'));

/**
 * Reads the bytes that `GET /data-id/:handleId` returns.
 *
 * @example
 * const { kind, name } = deserialiseDataId(serialiseDataId(record));
 */
export const deserialiseDataId = (bytes: Uint8Array): DataId => decode(DATA_ID_FORM.read, asBinary(bytes, 'bytes'));

/**
 * Returns the 32-byte address that `/v1` uses for a name in any namespace, including `GLOBAL` and `RAW`.
 *
 * @example
 * const address = addressOf('notes', 'todo');
 */
export const addressOf = (namespace: string, name: string): Buffer =>
  addressOfName(asText(namespace, 'namespace'), asText(name, 'name'));
