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

/** Reads what `serialise` wrote, or what a launcher gave for a handle with nothing staged. It checks no signature. */
export const deserialise = (bytes: Uint8Array): OwnedRecord => decode(readRecord, asBinary(bytes, 'bytes'));

/** A data id in the form that `POST /data-id` reads. */
export const serialiseDataId = (id: DataId): Buffer => encode(DATA_ID_FORM.write, asDataId(id, 'id'));

/** Reads what `GET /data-id/:handleId` gives. */
export const deserialiseDataId = (bytes: Uint8Array): DataId => decode(DATA_ID_FORM.read, asBinary(bytes, 'bytes'));

/** The 32-byte address that `/v1` gives to a name in a namespace, `GLOBAL` and `RAW` among them. */
export const addressOf = (namespace: string, name: string): Buffer =>
  addressOfName(asText(namespace, 'namespace'), asText(name, 'name'));
