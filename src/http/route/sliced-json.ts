import { Readable } from 'node:stream';
import type { Static, TObject } from '@sinclair/typebox';
import { json, JSON_TYPE, type View } from './replies';
import type { ReplyHeader } from './reply-headers';
import type { Context, Responder } from './route';

const SLICE_LENGTH = 256 * 1024;

/** An object whose arrays may be given as any iterable, so that their items are made only as they are serialised. */
type WithIterables<T> = { [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? Iterable<Item> : T[Key] };

const isIterable = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

function* textsOf(value: object): Iterable<string> {
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  yield '{';
  for (const [position, [key, member]] of members.entries()) {
    yield `${position > 0 ? ',' : ''}${JSON.stringify(key)}:`;
    if (!isIterable(member)) {
      yield JSON.stringify(member);
      continue;
    }
    let count = 0;
    yield '[';
    for (const item of member) yield (count++ > 0 ? ',' : '') + JSON.stringify(item);
    yield ']';
  }
  yield '}';
}

async function* withPauses(slices: readonly Buffer[], { yieldIfBusy }: Context): AsyncIterable<Buffer> {
  for (const slice of slices) {
    await yieldIfBusy();
    yield slice;
  }
}

/** Like `json`, for an object with long arrays. It builds and sends the text in slices, and other requests run between. */
export const slicedJson = <S extends TObject>(
  schema: S,
  headers?: readonly ReplyHeader[],
): Responder<WithIterables<View<Static<S>>>> => ({
  responses: json(schema, { headers }).responses,
  async send(value, { reply }, context) {
    const slices: Buffer[] = [];
    let slice = '';
    for (const text of textsOf(value)) {
      if ((slice += text).length < SLICE_LENGTH) continue;
      slices.push(Buffer.from(slice));
      slice = '';
      await context.yieldIfBusy();
    }
    reply.header('content-type', JSON_TYPE);
    if (slices.length === 0) return void reply.send(Buffer.from(slice));
    slices.push(Buffer.from(slice));
    const length = slices.reduce((total, { length }) => total + length, 0);
    reply.header('content-length', length).send(Readable.from(withPauses(slices, context)));
  },
});
