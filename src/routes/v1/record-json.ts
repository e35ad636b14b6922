import { type Static, Type } from '@sinclair/typebox';
import { CIPHERS } from '../../core/crypto/cipher';
import type { StructuredId } from '../../core/data-id';
import { base64, decode, encode, jsonInteger } from '../../core/encoding';
import { HISTORY, NO_HISTORY, type StructuredRecord } from '../../core/records/structured';
import { named } from '../../http/route/replies';
import {
  address,
  Base64Schema,
  boolean,
  bytes,
  bytes32,
  exactly,
  listOf,
  mapped,
  optional,
  u64,
  U64Schema,
  type ValuesOf,
} from '../../schema/fields';
import { signature } from '../common/key-fields';
import { ownersJson, OwnersSchema } from '../common/ownership-json';

export const RecordSchema = named('StructuredRecord', {
  address: Type.String({ description: 'In URL-safe base64' }),
  typeTag: U64Schema,
  version: U64Schema,
  ...OwnersSchema.properties,
  cipher: Type.String({ enum: CIPHERS }),
  chunked: Type.Boolean({ description: 'Whether the content, once decrypted, is a data map' }),
  content: Base64Schema,
  history: Type.String({ contentEncoding: 'base64', description: 'The encoded roots of the earlier data versions' }),
});

export const recordJson = (record: StructuredRecord): Static<typeof RecordSchema> => ({
  address: record.name.toString('base64url'),
  typeTag: jsonInteger(record.typeTag),
  version: jsonInteger(record.version),
  ...ownersJson(record),
  cipher: record.content.cipher,
  chunked: record.content.chunked,
  content: base64(record.content.bytes),
  history: base64(encode(HISTORY.write, record.history)),
});

/** The address and the type tag are optional, and default to those in the URL. */
export const RECORD_FIELDS = {
  address: optional(address),
  typeTag: optional(u64),
  version: u64,
  owners: listOf(bytes32),
  previousOwners: optional(listOf(bytes32), []),
  signatures: optional(listOf(signature), []),
  cipher: optional(exactly(CIPHERS), 'plain'),
  chunked: optional(boolean, false),
  content: bytes,
  history: optional(
    mapped(bytes, (encoded) => decode(HISTORY.read, encoded)),
    NO_HISTORY,
  ),
};

export const recordFromFields = (
  given: ValuesOf<typeof RECORD_FIELDS>,
  id: Omit<StructuredId, 'kind'>,
): StructuredRecord => ({
  kind: 'structured',
  name: given.address ?? id.name,
  typeTag: given.typeTag ?? id.typeTag,
  version: given.version,
  owners: given.owners,
  previousOwners: given.previousOwners,
  signatures: given.signatures,
  content: { cipher: given.cipher, chunked: given.chunked, bytes: given.content },
  history: given.history,
});
