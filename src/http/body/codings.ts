import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import { badRequest, LauncherError, reasonOf } from '../../core/errors';

/** It is given the first piece of the body. */
type Decoder = (first: Buffer) => Transform & Zlib;

const options = { chunkSize: 64 * 1024 };
const gunzip: Decoder = () => createGunzip(options);

/** Some clients leave out zlib's wrapper, whose first byte names the method, 8, in its low half. */
const inflate: Decoder = ([first = 0]) => ((first & 0x0f) === 8 ? createInflate(options) : createInflateRaw(options));

const DECODERS = new Map<string, Decoder>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', () => createBrotliDecompress(options)],
]);

/** Each one multiplies the work that a small body can ask for. */
const MAX_CODINGS = 2;

async function* decodedBy(create: Decoder, coding: string, pieces: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const source = pieces[Symbol.asyncIterator]();
  const first = await source.next();
  if (first.done) return;
  const decoder = create(first.value);
  let fed = 0;
  async function* counted(): AsyncIterable<Buffer> {
    try {
      for (let next: IteratorResult<Buffer> = first; !next.done; next = await source.next()) {
        fed += next.value.length;
        yield next.value;
      }
    } finally {
      await source.return?.();
    }
  }
  // A failure reaches the reader below, by way of the decoder.
  pipeline(counted, decoder).catch(() => undefined);
  try {
    yield* decoder as AsyncIterable<Buffer>;
    if (decoder.bytesWritten < fed) throw new Error('bytes follow its end');
  } catch (cause) {
    if (cause instanceof LauncherError) throw cause;
    const detail = `The body is not whole ${coding} data (${reasonOf(cause)}): send that, or no Content-Encoding.`;
    throw badRequest('Invalid request', detail);
  }
}

/** Undoes a `Content-Encoding`, as a stream. */
export function decoded(pieces: AsyncIterable<Buffer>, header: string): AsyncIterable<Buffer> {
  const codings = (header.toLowerCase().match(/[^\s,]+/g) ?? []).filter((coding) => coding !== 'identity');
  return codings.reduceRight((encoded, coding) => {
    const create = DECODERS.get(coding);
    if (create && codings.length <= MAX_CODINGS) return decodedBy(create, coding, encoded);
    const detail = `Content-Encoding may name gzip, deflate or br, at most ${MAX_CODINGS} in all, not "${header}": for plain bytes, leave it out.`;
    throw new LauncherError('UnsupportedMediaType', detail);
  }, pieces);
}
