import { type Static, Type } from '@sinclair/typebox';
import { plainContent } from '../../core/content';
import { CIPHERS } from '../../core/crypto/cipher';
import type { StructuredId } from '../../core/data-id';
import { base64, decode, encode, jsonInteger } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import { successorOf } from '../../core/records/owned';
import { ACTIONS, HISTORY, NO_HISTORY, type StructuredRecord } from '../../core/records/structured';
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
  object,
  oneOf,
  optional,
  titled,
  u64,
  U64Schema,
  type ValuesOf,
} from '../../schema/fields';
import { strict } from '../../schema/strict';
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

const history = mapped(bytes, (encoded) => decode(HISTORY.read, encoded));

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
  history: optional(history, NO_HISTORY),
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

const action = optional(oneOf(ACTIONS), 'save');

/** A signed proposal is sent on as it was received, so its `signaturesRequired` is allowed. */
const REPLY_ONLY = ['signaturesRequired'];

export const submissionBody = strict(titled('SubmittedRecord', object({ ...RECORD_FIELDS, action })), REPLY_ONLY);

const PROPOSAL_FIELDS = {
  ...RECORD_FIELDS,
  version: optional(u64),
  owners: optional(listOf(bytes32)),
  previousOwners: optional(listOf(bytes32)),
  cipher: optional(exactly(CIPHERS)),
  chunked: optional(boolean),
  content: optional(bytes),
  history: optional(history),
  action,
};

export const proposalBody = strict(titled('Proposal', object(PROPOSAL_FIELDS)), REPLY_ONLY);

/** A field that is left out has the value that it would have in the stored record's next version. */
export function proposalFromFields(
  given: ValuesOf<typeof PROPOSAL_FIELDS>,
  stored: StructuredRecord,
): StructuredRecord {
  const next = successorOf(stored, given.action, given.owners);
  if (given.content && !given.cipher && next.content.cipher !== 'plain')
    throw invalidField('cipher', 'be given with new content, since the stored content is encrypted');
  const content = given.content ? plainContent(given.content) : next.content;
  return {
    ...next,
    name: given.address ?? next.name,
    typeTag: given.typeTag ?? next.typeTag,
    version: given.version ?? next.version,
    previousOwners: given.previousOwners ?? next.previousOwners,
    owners: given.owners ?? next.owners,
    signatures: given.signatures,
    content: {
      cipher: given.cipher ?? content.cipher,
      chunked: given.chunked ?? content.chunked,
      bytes: content.bytes,
    },
    history: given.history ?? next.history,
  };
}
