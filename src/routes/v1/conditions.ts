import { Type } from '@sinclair/typebox';
import { LauncherError } from '../../core/errors';
import type { Precondition } from '../../core/precondition';
import { parseU64 } from '../../core/spelling';
import type { ByteSource } from '../../services/data/byte-source';
import { isCached, rangedContent, sandbox, sendRanged } from '../declaration/content';
import { type Field, field, isAbsent, optional, wordOf } from '../declaration/fields';
import { failingWith, header, queryParam } from '../declaration/parameters';
import { STANDARD_RANGES } from '../declaration/ranges';
import { JSON_TYPE } from '../declaration/replies';
import type { Responder } from '../declaration/route';
import { etagOf, NAMING_HEADERS } from './naming';

/** A bare number is taken too, since a shell strips the quotes. A weak or a foreign tag matches no version. */
const precondition = field<Precondition>(Type.String(), 'be * or a version in quotes, such as "3"', (value) => {
  if (value === '*') return value;
  const tags = String(value)
    .split(',')
    .map((tag) => tag.trim());
  if (!tags.every((tag) => /^(\d+|(W\/)?"[^"]*")$/.test(tag))) return undefined;
  return tags.flatMap((tag) => parseU64(tag.replace(/^"|"$/g, '')) ?? []);
});

const requiredPrecondition: Field<Precondition> = {
  schema: precondition.schema,
  read(value, name) {
    if (!isAbsent(value)) return precondition.read(value, name);
    throw new LauncherError('PreconditionRequired', 'Send If-Match with the current version, or * for any.');
  },
};

const ABOUT = 'The current version, in quotes, or `*` for any';

export const ifMatch = failingWith([412], header('If-Match', optional(precondition), ABOUT));

export const requiredIfMatch = failingWith([412, 428], header('If-Match', requiredPrecondition, ABOUT));

const label = queryParam(
  'as',
  optional(wordOf({ json: JSON_TYPE, text: 'text/plain; charset=utf-8' })),
  'Labels the bytes as JSON or as text, in UTF-8. They are neither checked nor changed',
);

const unlabelled = rangedContent(STANDARD_RANGES, ...NAMING_HEADERS, 'ETag');

export const content: Responder<ByteSource> = {
  parameters: [...(unlabelled.parameters ?? []), ...label.parameters],
  responses: unlabelled.responses.map((response) => ({
    ...response,
    name: 'RecordContent',
    content: { ...response.content, 'application/json': Type.Unknown(), 'text/plain': Type.String() },
  })),
  send(source, exchange, context) {
    const type = label.read(exchange, context);
    sandbox(exchange.reply);
    return sendRanged(exchange, context, source, STANDARD_RANGES, type);
  },
};

/** Content under its version as the entity tag. */
export const versionedContent: Responder<{ readonly version: bigint; readonly source: ByteSource }> = {
  parameters: [
    ...(content.parameters ?? []),
    { in: 'header', name: 'If-None-Match', schema: Type.String(), description: 'The versions that the client has' },
    { in: 'header', name: 'If-Range', schema: Type.String(), description: 'The version that the range is of' },
  ],
  responses: [...content.responses, { status: 304, description: 'The client has this version', headers: ['ETag'] }],
  send({ version, source }, exchange, context) {
    const etag = etagOf(version);
    exchange.reply.header('etag', etag);
    if (!isCached(exchange, etag)) return content.send(source, exchange, context);
    exchange.reply.code(304).send();
  },
};
