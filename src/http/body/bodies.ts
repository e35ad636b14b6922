import type { IncomingMessage } from 'node:http';
import { EMPTY } from '../../core/encoding';
import { badRequest, invalidField, type LauncherError, passes } from '../../core/errors';
import { limitError, LIMITS, type Limits } from '../../core/limits';
import type { Field } from '../../schema/fields';
import { readUpload, type Upload } from '../../services/data/byte-source';
import { requestStateOf } from '../route/request-state';
import { BinarySchema } from '../route/replies';
import type { BodyDoc, Context, Input } from '../route/route';
import { decodePieces } from './charsets';
import { decoded } from './codings';
import { fileIn, isForm } from './forms';
import { parseBody } from './json-text';
import { LongJson } from './long-json';

/*
 * Fastify is told that no method has a body, because it would choose a parser by `Content-Type`, which old
 * clients set to anything at all. Each route reads the raw stream instead, after its token has been checked.
 */

type BodyLimit = 'maxBodyBytes' | 'maxContentBytes';

/** The body is optional, because a missing body counts as empty content. */
const BINARY: readonly BodyDoc[] = [{ type: 'application/octet-stream', schema: BinarySchema, isOptional: () => true }];

const aborted = (): LauncherError =>
  badRequest('Request aborted', 'The connection closed before the body ended, so nothing was stored: send it again.');

const declaredSize = ({ headers }: IncomingMessage): number | undefined =>
  headers['content-length'] === undefined ? undefined : Number(headers['content-length']);

async function* piecesOf(raw: IncomingMessage): AsyncIterable<Buffer> {
  try {
    // Destroying the request would close the connection before an error could be sent.
    yield* raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw aborted();
  } finally {
    // Discard the rest of the body, so that the client can finish sending and see the error.
    raw.resume();
  }
}

/** A multipart form is unpacked only for `bytes`. JSON is parsed as JSON whatever its `Content-Type`. */
type BodyKind = 'json' | 'bytes';

const formTypeOf = ({ headers }: IncomingMessage, kind: BodyKind): string | undefined =>
  kind === 'bytes' && isForm(headers['content-type']) ? headers['content-type'] : undefined;

/** Returns the codings that remain to be decoded. Node decodes `chunked`, but no other transfer coding. */
const codingsOf = ({ headers }: IncomingMessage): string =>
  `${headers['content-encoding'] ?? ''} ${headers['transfer-encoding']?.replace(/,?\s*chunked$/i, '') ?? ''}`.trim();

const isWrapped = (raw: IncomingMessage, kind: BodyKind): boolean =>
  codingsOf(raw) !== '' || formTypeOf(raw, kind) !== undefined;

/** Refuses a partial upload, such as `curl -C` sends. A `Content-Range` that covers the whole body is accepted. */
function checkIsWhole(raw: IncomingMessage): void {
  const range = raw.headers['content-range'];
  if (!range) return;
  const size = declaredSize(raw);
  if (size !== undefined && range.toLowerCase() === `bytes 0-${Math.max(0, size - 1)}/${size}`) return;
  throw invalidField('Content-Range', 'be left out, since an upload cannot be sent in parts or resumed: send it whole');
}

/** Returns the body decompressed and taken out of any form. The size limits apply to these bytes. */
function unwrap(raw: IncomingMessage, kind: BodyKind): Upload {
  checkIsWhole(raw);
  const pieces = decoded(piecesOf(raw), codingsOf(raw));
  const formType = formTypeOf(raw, kind);
  return {
    declaredSize: isWrapped(raw, kind) ? undefined : declaredSize(raw),
    pieces: formType === undefined ? pieces : fileIn(pieces, formType),
  };
}

function readPieces(
  raw: IncomingMessage,
  kind: BodyKind,
  limits: Limits,
  limit: BodyLimit,
  maxBytes = limits[limit],
): Buffer[] | Promise<Buffer[]> {
  if (raw.destroyed) throw aborted();
  checkIsWhole(raw);
  // A small body has usually arrived with its headers.
  if (raw.complete && raw.readableLength <= maxBytes && !isWrapped(raw, kind)) {
    return [(raw.read(raw.readableLength) as Buffer | null) ?? EMPTY];
  }
  return readUpload(unwrap(raw, kind), maxBytes, () => limitError(limit, limits[limit], 'PayloadTooLarge'));
}

const joined = (pieces: readonly Buffer[]): Buffer => (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);

export const byteBody = (limit: BodyLimit = 'maxBodyBytes'): Input<Buffer> => ({
  bodies: BINARY,
  read({ request }, { settings }) {
    const pieces = readPieces(request.raw, 'bytes', settings.limits, limit);
    return pieces instanceof Promise ? pieces.then(joined) : joined(pieces);
  },
});

/** The longest JSON body with content. At worst a byte takes four characters, in the JSON form of a Buffer. */
const maxJsonBytes = ({ maxContentBytes, maxBodyBytes }: Limits): number => 4 * maxContentBytes + maxBodyBytes;

async function readJson(raw: IncomingMessage, context: Context): Promise<unknown> {
  const pieces = await readPieces(raw, 'json', context.settings.limits, 'maxBodyBytes');
  return parseBody(joined(pieces), raw.headers['content-type'], context);
}

/** Reads the body as JSON. A missing body is read as `{}`. */
export const jsonBody = <T>(value: Field<T>): Input<T> => ({
  bodies: [{ type: 'application/json', schema: value.schema, isOptional: () => passes(() => value.read({}, 'body')) }],
  async read({ request, reply }, context) {
    const state = requestStateOf(reply);
    state.json = await (state.parsing ??= readJson(request.raw, context));
    return value.read(state.json, 'body');
  },
});

/** Reads a JSON body whose `data` is a record's content. The body may exceed `maxBodyBytes` to hold that content. */
export const jsonBodyWithContent = <T>(value: Field<T>): Input<T> => ({
  ...jsonBody(value),
  async read({ request, reply }, context) {
    const { limits } = context.settings;
    const pieces = await readPieces(request.raw, 'json', limits, 'maxContentBytes', maxJsonBytes(limits));
    const maxShortBytes = Math.max(limits.maxBodyBytes, LIMITS.maxBodyBytes.byDefault);
    const isShort = pieces.reduce((size, { length }) => size + length, 0) <= maxShortBytes;
    const contentType = request.headers['content-type'];
    const parsing = isShort
      ? parseBody(joined(pieces), contentType, context)
      : new LongJson(decodePieces(pieces, contentType), maxShortBytes, context).parse();
    const json = await parsing;
    requestStateOf(reply).json = json;
    return value.read(json, 'body');
  },
});

/** Provides the body as a stream, for content of any size. */
export const uploadBody: Input<Upload> = {
  bodies: BINARY,
  read: ({ request }) => unwrap(request.raw, 'bytes'),
};

/** Refuses a body on a route that reads none, so that options sent in the body are not silently ignored. */
export const noBody: Input<void> = {
  async read(exchange, context) {
    const text = String(await byteBody().read(exchange, context)).replace(/\s/g, '');
    if (!['', '{}', 'null'].includes(text))
      throw invalidField('body', 'be empty: this route takes its options in the URL');
  },
};

/** Documents the body as required. The handler itself must refuse an empty body. */
export const requiredBody = <T>(input: Input<T>): Input<T> => ({
  ...input,
  bodies: input.bodies?.map((body) => ({ ...body, isOptional: () => false })),
});

/** An input that is read only if the handler asks for it, and then only once. */
export const lazy = <T>(input: Input<T>): Input<() => Promise<T>> => ({
  ...input,
  read(exchange, context) {
    let value: T | Promise<T> | undefined;
    return async () => (value ??= input.read(exchange, context));
  },
});
