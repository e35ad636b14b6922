import { type Static, type TObject, type TProperties, type TSchema, type TUnsafe, Type } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import type { ReplyHeader } from './reply-headers';
import type { Responder, ResponseDoc } from './route';

export const OCTET_STREAM = 'application/octet-stream';
export const JSON_TYPE = 'application/json; charset=utf-8';

/** Raw bytes have no JSON type. If they were called a string, a generated client would refuse a Blob or a Uint8Array. */
export const BinarySchema = Type.Unknown({
  title: 'Binary',
  description: 'Raw bytes, neither JSON nor base64',
  format: 'binary',
  contentMediaType: 'application/octet-stream',
});

/** A deeply read-only `T`, so that a handler may return read-only arrays. */
export type View<T> = T extends object ? { readonly [Key in keyof T]: View<T[Key]> } : T;

/** An object with these keys and no others. */
export const exact = <P extends TProperties>(properties: P): TObject<P> =>
  Type.Object(properties, { additionalProperties: false });

/** Like `exact`, with the name that the object has in `openapi.yaml`, and so in generated clients. */
export const named = <P extends TProperties>(title: string, properties: P): TObject<P> =>
  Type.Object(properties, { title, additionalProperties: false });

export const nullable = <S extends TSchema>(
  schema: S,
): ReturnType<typeof Type.Union<[S, ReturnType<typeof Type.Null>]>> => Type.Union([schema, Type.Null()]);

/** A string that is one of `words`. A `title` is its name in `openapi.yaml`. */
export const enumOf = <const T extends string>(words: readonly T[], options?: { title: string }): TUnsafe<T> =>
  Type.Unsafe<T>(Type.String({ ...options, enum: words }));

export const DateSchema = Type.String({ format: 'date-time' });

export function sendJson(reply: FastifyReply, value: unknown): void {
  reply.header('content-type', JSON_TYPE).send(JSON.stringify(value));
}

export function sendText(reply: FastifyReply, text: string): void {
  reply.header('content-type', 'text/plain; charset=utf-8').send(text);
}

export const OkSchema = Type.Literal('OK', { title: 'Ok' });

/** The text `OK`, whatever the handler returns. */
export const ok = (...headers: ReplyHeader[]): Responder<unknown> => ({
  responses: [
    {
      status: 200,
      description: 'Done: the text `OK`, which is not JSON',
      content: { 'text/plain': OkSchema },
      headers,
    },
  ],
  send: (_value, { reply }) => sendText(reply, 'OK'),
});

interface JsonOptions {
  /** The statuses that the handler chooses from. By default there is only 200. */
  readonly statuses?: readonly (200 | 201)[];
  readonly headers?: readonly ReplyHeader[];
}

export const json = <S extends TSchema>(
  schema: S,
  { statuses = [200], headers }: JsonOptions = {},
): Responder<View<Static<S>>> => ({
  responses: statuses.map((status) => ({
    status,
    description: status === 201 ? 'Created' : 'Done',
    content: { 'application/json': schema },
    headers,
  })),
  send: (value, { reply }) => sendJson(reply, value),
});

export const HandleIdSchema = Type.Integer({ title: 'HandleId', minimum: 1 });

/** Sends the id that the handler returns as `{handleId}`. */
export const newHandle: Responder<number> = {
  responses: json(named('Handle', { handleId: HandleIdSchema })).responses,
  send: (handleId, { reply }) => sendJson(reply, { handleId }),
};

export const bytesResponse = (status: number, description: string, headers?: readonly ReplyHeader[]): ResponseDoc => ({
  status,
  description,
  content: { [OCTET_STREAM]: BinarySchema },
  headers,
});

/** A text of a fixed media type, such as a script. */
export const document = (type: string): Responder<string | Buffer> => ({
  responses: [{ status: 200, description: 'The document', content: { [type]: Type.String() } }],
  send: (text, { reply }) => {
    reply.header('content-type', `${type}; charset=utf-8`).send(text);
  },
});

/** For a handler that has to choose between replies: it returns the function that sends its choice. */
export const chosen = (...responses: ResponseDoc[]): Responder<() => void | Promise<void>> => ({
  responses,
  send: (send) => send(),
});
