import type { IncomingMessage } from 'node:http';
import { EMPTY } from '../../core/encoding';
import { badRequest, invalidField, type LauncherError, passes } from '../../core/errors';
import { limitError, LIMITS, type Limits } from '../../core/limits';
import type { Field } from '../../schema/fields';
import { gather, type Upload } from '../../services/data/byte-source';
import { BinarySchema } from '../route/replies';
import type { BodyDoc, Input } from '../route/route';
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

/** No body is content of no bytes. */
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
    // The rest flows on unread, so that the client can finish sending and see the refusal.
    raw.resume();
  }
}

/** JSON is read whatever it is labelled as, so only bytes are taken out of a form. */
type Wanted = 'json' | 'bytes';

const formTypeOf = ({ headers }: IncomingMessage, wanted: Wanted): string | undefined =>
  wanted === 'bytes' && isForm(headers['content-type']) ? headers['content-type'] : undefined;

/** Node undoes `chunked`, but no other transfer coding. */
const codingsOf = ({ headers }: IncomingMessage): string =>
  `${headers['content-encoding'] ?? ''} ${headers['transfer-encoding']?.replace(/,?\s*chunked$/i, '') ?? ''}`.trim();

const isWrapped = (raw: IncomingMessage, wanted: Wanted): boolean =>
  codingsOf(raw) !== '' || formTypeOf(raw, wanted) !== undefined;

/** `curl -C` sends the rest of a file with a `Content-Range`. Only a range that is the whole body is no such part. */
function checkIsWhole(raw: IncomingMessage): void {
  const range = raw.headers['content-range'];
  if (!range) return;
  const size = declaredSize(raw);
  if (size !== undefined && range.toLowerCase() === `bytes 0-${Math.max(0, size - 1)}/${size}`) return;
  throw invalidField('Content-Range', 'be left out, since an upload cannot be sent in parts or resumed: send it whole');
}

/** What the client means to send, and so what the limits count. */
function unwrap(raw: IncomingMessage, wanted: Wanted): Upload {
  checkIsWhole(raw);
  const pieces = decoded(piecesOf(raw), codingsOf(raw));
  const formType = formTypeOf(raw, wanted);
  return {
    declaredSize: isWrapped(raw, wanted) ? undefined : declaredSize(raw),
    pieces: formType === undefined ? pieces : fileIn(pieces, formType),
  };
}

function readPieces(
  raw: IncomingMessage,
  wanted: Wanted,
  limits: Limits,
  limit: BodyLimit,
  maxBytes = limits[limit],
): Buffer[] | Promise<Buffer[]> {
  if (raw.destroyed) throw aborted();
  checkIsWhole(raw);
  // A small body has usually arrived with its headers.
  if (raw.complete && raw.readableLength <= maxBytes && !isWrapped(raw, wanted)) {
    return [(raw.read(raw.readableLength) as Buffer | null) ?? EMPTY];
  }
  return gather(unwrap(raw, wanted), maxBytes, () => limitError(limit, limits[limit], 'PayloadTooLarge'));
}

const joined = (pieces: readonly Buffer[]): Buffer => (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);

/** The body, byte for byte. */
export const byteBody = (limit: BodyLimit = 'maxBodyBytes'): Input<Buffer> => ({
  bodies: BINARY,
  read({ request }, { settings }) {
    const pieces = readPieces(request.raw, 'bytes', settings.limits, limit);
    return pieces instanceof Promise ? pieces.then(joined) : joined(pieces);
  },
});

/** A byte takes four characters at worst, in the JSON form of a Buffer. */
const roomForContent = ({ maxContentBytes, maxBodyBytes }: Limits): number => 4 * maxContentBytes + maxBodyBytes;

/** The body as JSON. No body is read as `{}`. */
export const jsonBody = <T>(value: Field<T>): Input<T> => ({
  bodies: [{ type: 'application/json', schema: value.schema, isOptional: () => passes(() => value.read({}, 'body')) }],
  async read({ request }, context) {
    const pieces = await readPieces(request.raw, 'json', context.settings.limits, 'maxBodyBytes');
    return value.read(await parseBody(joined(pieces), request.headers['content-type'], context), 'body');
  },
});

/** The body as JSON whose `data` is a record's content. It may be as long as it takes to spell that. */
export const jsonBodyWithContent = <T>(value: Field<T>): Input<T> => ({
  ...jsonBody(value),
  async read({ request }, context) {
    const { limits } = context.settings;
    const pieces = await readPieces(request.raw, 'json', limits, 'maxContentBytes', roomForContent(limits));
    const room = Math.max(limits.maxBodyBytes, LIMITS.maxBodyBytes.byDefault);
    const isShort = pieces.reduce((size, { length }) => size + length, 0) <= room;
    const label = request.headers['content-type'];
    const parsing = isShort
      ? parseBody(joined(pieces), label, context)
      : new LongJson(decodePieces(pieces, label), room, context).parse();
    return value.read(await parsing, 'body');
  },
});

/** The body as a stream, for content of any size. */
export const uploadBody: Input<Upload> = {
  bodies: BINARY,
  read: ({ request }) => unwrap(request.raw, 'bytes'),
};

/** For a route that reads no body, and that must not seem to have taken options from one. */
export const noBody: Input<void> = {
  async read(exchange, context) {
    const text = String(await byteBody().read(exchange, context)).replace(/\s/g, '');
    if (!['', '{}', 'null'].includes(text))
      throw invalidField('body', 'be empty: this route takes its options in the URL');
  },
};

/** For bytes of a fixed form, which the handler refuses when there are none. */
export const nonEmpty = <T>(input: Input<T>): Input<T> => ({
  ...input,
  bodies: input.bodies?.map((body) => ({ ...body, isOptional: () => false })),
});

/** An input that is read only if the handler asks for it. */
export const lazy = <T>(input: Input<T>): Input<() => Promise<T>> => ({
  ...input,
  read: (exchange, context) => async () => input.read(exchange, context),
});
