import { Readable } from 'node:stream';
import type { Static, TObject } from '@sinclair/typebox';
import { json, JSON_TYPE, type View } from './replies';
import type { ReplyHeader } from './reply-headers';
import type { Context, Responder } from './route';

const ITEMS_PER_BATCH = 500;

/** A longer reply is written to the socket in several turns. */
const MAX_BYTES_AT_ONCE = 256 * 1024;

/** The items of an array, a few at a time. Each batch is made only when the one before it has been serialised. */
export type Batches<Item> = AsyncIterable<readonly Item[]>;

type WithBatches<T> = { [Key in keyof T]: T[Key] extends readonly (infer Item)[] ? T[Key] | Batches<Item> : T[Key] };

const isBatches = (value: unknown): value is Batches<unknown> =>
  typeof value === 'object' && value !== null && Symbol.asyncIterator in value;

export async function* inBatches<T, Item>(
  values: readonly T[],
  toItem: (value: T) => Item,
  { yieldIfBusy }: Context,
): Batches<Item> {
  for (let start = 0; start < values.length; start += ITEMS_PER_BATCH) {
    await yieldIfBusy();
    yield values.slice(start, start + ITEMS_PER_BATCH).map(toItem);
  }
}

async function slicesOf(value: object): Promise<Buffer[]> {
  const slices: Buffer[] = [];
  for (const [key, member] of Object.entries(value)) {
    if (member === undefined) continue;
    const start = `${slices.length === 0 ? '{' : ','}${JSON.stringify(key)}:`;
    slices.push(Buffer.from(start + (isBatches(member) ? '[' : JSON.stringify(member))));
    if (!isBatches(member)) continue;
    let separator = '';
    for await (const batch of member) {
      if (batch.length === 0) continue;
      slices.push(Buffer.from(separator), Buffer.from(JSON.stringify(batch)).subarray(1, -1));
      separator = ',';
    }
    slices.push(Buffer.from(']'));
  }
  return [...slices, Buffer.from('}')];
}

async function* withPauses(slices: readonly Buffer[], { yieldIfBusy }: Context): AsyncIterable<Buffer> {
  for (const slice of slices) {
    await yieldIfBusy();
    yield slice;
  }
}

/** Like `json`, for an object with long arrays. Those that are given as batches let other requests run in between. */
export const slicedJson = <S extends TObject>(
  schema: S,
  headers?: readonly ReplyHeader[],
): Responder<WithBatches<View<Static<S>>>> => ({
  responses: json(schema, { headers }).responses,
  async send(value, { reply }, context) {
    const slices = await slicesOf(value);
    const length = slices.reduce((total, slice) => total + slice.length, 0);
    const body =
      length > MAX_BYTES_AT_ONCE ? Readable.from(withPauses(slices, context)) : Buffer.concat(slices, length);
    reply.header('content-type', JSON_TYPE).header('content-length', length).send(body);
  },
});
