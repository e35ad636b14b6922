import { Type } from '@sinclair/typebox';
import { create as contentDisposition } from 'content-disposition';
import { contentType } from 'mime-types';
import { rangedContent, sandbox, sendRanged } from '../../http/route/content';
import { queryParam } from '../../http/route/parameters';
import { conditional } from '../../http/route/preconditions';
import { STANDARD_RANGES } from '../../http/route/ranges';
import { BinarySchema } from '../../http/route/replies';
import type { Responder } from '../../http/route/route';
import { type Field, field, optional } from '../../schema/fields';
import type { ByteSource } from '../../services/data/byte-source';
import { etagOf, NAMING_HEADERS } from './naming';

const MAX_OPTION_LENGTH = 255;

/** The parts of a `multipart/x-mixed-replace` reply have headers of their own, which could lift the sandbox. */
const MEDIA_TYPE = /^(?!multipart\/x-mixed-replace)[\w.+-]+\/[\w.+-]+(; *[\w-]+=([\w.+-]+|"[\w .,+-]*"))*$/i;

function parseMediaType(given: string): string | undefined {
  if (/^\.?[\w-]+$/.test(given)) return contentType(given) || undefined;
  // A query that was not percent-encoded turns the plus of `image/svg+xml` into a space.
  const type = given.replace(/^([^; ]+) (?=\w)/, '$1+');
  return MEDIA_TYPE.test(type) ? type : undefined;
}

const shortText = <T>(expectation: string, parse: (text: string) => T | undefined): Field<T> =>
  field(Type.String({ maxLength: MAX_OPTION_LENGTH }), expectation, (value) =>
    typeof value === 'string' && value.length <= MAX_OPTION_LENGTH ? parse(value) : undefined,
  );

const contentTypeParam = queryParam(
  'as',
  optional(shortText('be a known file extension, such as json, text or svg, or a media type', parseMediaType)),
  'A file extension or a media type, which labels the bytes. They are neither checked nor changed',
);

const dispositionParam = queryParam(
  'download',
  optional(shortText(`be a file name of at most ${MAX_OPTION_LENGTH} characters`, (name) => contentDisposition(name))),
  'Makes the reply an attachment with this file name',
);

const unlabelled = rangedContent(STANDARD_RANGES, ...NAMING_HEADERS, 'ETag', 'Content-Disposition');

const content: Responder<ByteSource> = {
  parameters: [...(unlabelled.parameters ?? []), ...contentTypeParam.parameters, ...dispositionParam.parameters],
  responses: unlabelled.responses.map((response) => ({
    ...response,
    name: 'RecordContent',
    content: {
      ...response.content,
      'application/json': Type.Unknown(),
      'text/plain': Type.String(),
      '*/*': BinarySchema,
    },
  })),
  send(source, exchange, context) {
    const type = contentTypeParam.read(exchange, context);
    const disposition = dispositionParam.read(exchange, context);
    if (disposition) exchange.reply.header('content-disposition', disposition);
    sandbox(exchange.reply);
    return sendRanged(exchange, context, source, STANDARD_RANGES, type);
  },
};

interface Versioned {
  readonly version: bigint;
  readonly source: ByteSource;
}

const sourceContent: Responder<Versioned> = {
  ...content,
  send: ({ source }, exchange, context) => content.send(source, exchange, context),
};

const IF_RANGE = {
  in: 'header',
  name: 'If-Range',
  schema: Type.String(),
  description: 'The version that the range is of',
} as const;

/** Sends content, with its version as the entity tag. */
export const versionedContent = conditional(
  { ...sourceContent, parameters: [...(content.parameters ?? []), IF_RANGE] },
  ({ version }) => ({ etag: etagOf(version) }),
);

/** Compares `If-Match` with the list's version, but sends no `ETag`: an item may point to a record that changes. */
export const itemContent = conditional<Versioned>(
  {
    ...sourceContent,
    send: (item, exchange, context) => {
      exchange.reply.removeHeader('etag');
      return sourceContent.send(item, exchange, context);
    },
  },
  ({ version }) => ({ etag: etagOf(version), changesUnderTag: true }),
);
