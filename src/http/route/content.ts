import { Readable } from 'node:stream';
import { Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import type { ByteSource } from '../../services/data/byte-source';
import { type RangePolicy, requestedSpan } from './ranges';
import { bytesResponse, OCTET_STREAM } from './replies';
import type { ReplyHeader } from './reply-headers';
import type { Context, Exchange, Responder } from './route';

/** Stops stored content from running scripts in the API's origin, which is also the console's origin. */
export function sandbox(reply: FastifyReply): FastifyReply {
  return reply.header('content-security-policy', 'sandbox').header('x-content-type-options', 'nosniff');
}

/** Reads the first piece before replying, so that unreadable content gets an error reply, not a broken stream. */
async function startStream(pieces: AsyncIterable<Buffer>, { scope }: Exchange): Promise<Readable> {
  const rest = pieces[Symbol.asyncIterator]();
  const first = await rest.next();
  const stream = Readable.from({ [Symbol.asyncIterator]: () => rest }, { objectMode: false });
  if (!first.done) stream.push(first.value);
  // Fastify leaves the stream open if its reply was queued behind another when the connection closed.
  scope.defer(() => Promise.resolve(void stream.destroy()));
  return stream;
}

export function sendPart(
  exchange: Exchange,
  source: ByteSource,
  start: number,
  end: number,
  type: string,
): void | Promise<void> {
  const { request, reply } = exchange;
  const part = request.method === 'HEAD' ? undefined : source.read(start, end);
  const send = (body?: Buffer | Readable): void => {
    reply
      .header('content-type', type)
      .header('content-length', end - start)
      .send(body);
  };
  return part === undefined || Buffer.isBuffer(part) ? send(part) : startStream(part, exchange).then(send);
}

/** Sends the content, or the range of it that the request asks for. */
export function sendRanged(
  exchange: Exchange,
  { settings }: Context,
  source: ByteSource,
  policy: RangePolicy,
  type = OCTET_STREAM,
): void | Promise<void> {
  const { size } = source;
  const span = requestedSpan(exchange, size, policy, settings.legacyRanges);
  const { start, end } = span ?? { start: 0, end: size };
  const reply = exchange.reply.code(span ? 206 : 200).header('accept-ranges', 'bytes');
  // Old clients read the size from Content-Range, so it goes out even with the whole content.
  reply.header('content-range', `bytes ${start}-${Math.max(0, end - 1)}/${size}`);
  return sendPart(exchange, source, start, end, type);
}

/** Sends a stream as an attachment, which a browser saves and never displays. */
export const download = (description: string, disposition = 'attachment'): Responder<Readable> => ({
  responses: [bytesResponse(200, description)],
  async send(pieces, exchange) {
    const stream = await startStream(pieces, exchange);
    exchange.reply.type(OCTET_STREAM).header('content-disposition', disposition).send(stream);
  },
});

export const serialised: Responder<Buffer> = {
  responses: [{ ...bytesResponse(200, 'The bytes'), name: 'Serialised' }],
  send: (bytes, { reply }) => {
    sandbox(reply).header('content-type', OCTET_STREAM).send(bytes);
  },
};

/** Sends stored content in full, ignoring any `Range` header. */
export const wholeContent = (...headers: ReplyHeader[]): Responder<ByteSource> => ({
  responses: [{ ...bytesResponse(200, 'The content', headers), name: 'WholeContent' }],
  send(source, exchange) {
    sandbox(exchange.reply);
    return sendPart(exchange, source, 0, source.size, OCTET_STREAM);
  },
});

export const rangedContent = (policy: RangePolicy, ...headers: ReplyHeader[]): Responder<ByteSource> => ({
  parameters: [
    {
      in: 'header',
      name: 'Range',
      schema: Type.String(),
      description: '`bytes=START-END`, both inclusive',
      errors: [416],
    },
  ],
  responses: [
    bytesResponse(200, 'The content', [...headers, 'Accept-Ranges', 'Content-Range']),
    bytesResponse(206, 'Part of the content', [...headers, 'Accept-Ranges', 'Content-Range']),
  ],
  send(source, exchange, context) {
    sandbox(exchange.reply);
    return sendRanged(exchange, context, source, policy);
  },
});
