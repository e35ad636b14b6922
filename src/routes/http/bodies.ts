import type { IncomingMessage } from 'node:http';
import { Type } from '@sinclair/typebox';
import { EMPTY } from '../../core/encoding';
import { badRequest, type LauncherError } from '../../core/errors';
import { limitError, LIMITS, type Limits } from '../../core/limits';
import type { Upload } from '../../services/data/byte-source';
import type { Field } from './fields';
import { decodeText, parseJson } from './json-text';
import { LongJson } from './long-json';
import type { BodyDoc, Input } from './route';

/*
 * Fastify is told that no method has a body, because it would choose a parser by `Content-Type`, which old
 * clients set to anything at all. Each route reads the raw stream instead, after its token has been checked.
 */

type BodyLimit = 'maxBodyBytes' | 'maxContentBytes';

export const BinarySchema = Type.String({ contentMediaType: 'application/octet-stream' });

const BINARY: readonly BodyDoc[] = [{ type: 'application/octet-stream', schema: BinarySchema }];

const aborted = (): LauncherError => badRequest('Request aborted', 'The connection closed before the body ended.');

const declaredSize = ({ headers }: IncomingMessage): number | undefined =>
  headers['content-length'] === undefined ? undefined : Number(headers['content-length']);

function readPieces(
  raw: IncomingMessage,
  limits: Limits,
  limit: BodyLimit,
  maxBytes = limits[limit],
): Buffer[] | Promise<Buffer[]> {
  const tooLarge = (): LauncherError => limitError(limit, limits[limit], 'PayloadTooLarge');
  if (raw.destroyed) throw aborted();
  if ((declaredSize(raw) ?? raw.readableLength) > maxBytes) throw tooLarge();
  // A small body has usually arrived with its headers.
  if (raw.complete) return [(raw.read(raw.readableLength) as Buffer | null) ?? EMPTY];
  return new Promise((resolve, reject) => {
    const pieces: Buffer[] = [];
    let size = 0;
    raw.on('data', function collect(piece: Buffer) {
      pieces.push(piece);
      if ((size += piece.length) <= maxBytes) return;
      // The rest flows on unread, so that the client can finish sending and see the refusal.
      raw.off('data', collect);
      pieces.length = 0;
      reject(tooLarge());
    });
    raw.on('end', () => resolve(pieces));
    raw.on('error', () => reject(aborted()));
  });
}

const joined = (pieces: readonly Buffer[]): Buffer => (pieces.length === 1 && pieces[0]) || Buffer.concat(pieces);

function readWhole(raw: IncomingMessage, limits: Limits, limit: BodyLimit): Buffer | Promise<Buffer> {
  const pieces = readPieces(raw, limits, limit);
  return pieces instanceof Promise ? pieces.then(joined) : joined(pieces);
}

/** The body, byte for byte. */
export const byteBody = (limit: BodyLimit = 'maxBodyBytes'): Input<Buffer> => ({
  bodies: BINARY,
  read: ({ request }, { settings }) => readWhole(request.raw, settings.limits, limit),
});

/** A byte takes four characters at worst, in the JSON form of a Buffer. */
const roomForContent = ({ maxContentBytes, maxBodyBytes }: Limits): number => 4 * maxContentBytes + maxBodyBytes;

/** The body as JSON. */
export const jsonBody = <T>(value: Field<T>): Input<T> => ({
  bodies: [{ type: 'application/json', schema: value.schema }],
  async read({ request }, context) {
    const body = await readWhole(request.raw, context.settings.limits, 'maxBodyBytes');
    return value.read(await parseJson(decodeText(body), context), 'body');
  },
});

/** The body as JSON whose `data` is a record's content. It may be as long as it takes to spell that. */
export const jsonBodyWithContent = <T>(value: Field<T>): Input<T> => ({
  ...jsonBody(value),
  async read({ request }, context) {
    const { limits } = context.settings;
    const pieces = await readPieces(request.raw, limits, 'maxContentBytes', roomForContent(limits));
    const room = Math.max(limits.maxBodyBytes, LIMITS.maxBodyBytes.byDefault);
    const isShort = pieces.reduce((size, { length }) => size + length, 0) <= room;
    const parsing = isShort
      ? parseJson(decodeText(joined(pieces)), context)
      : new LongJson(pieces, room, context).parse();
    return value.read(await parsing, 'body');
  },
});

async function* piecesOf(raw: IncomingMessage): AsyncIterable<Buffer> {
  try {
    // Destroying the request would close the connection before an error could be sent.
    yield* raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch {
    throw aborted();
  } finally {
    raw.resume();
  }
}

/** The body as a stream, for content of any size. */
export const uploadBody: Input<Upload> = {
  bodies: BINARY,
  read: ({ request }) => ({ declaredSize: declaredSize(request.raw), pieces: piecesOf(request.raw) }),
};

/** An input that is read only if the handler asks for it. */
export const lazy = <T>(input: Input<T>): Input<() => Promise<T>> => ({
  ...input,
  read: (exchange, context) => async () => input.read(exchange, context),
});
