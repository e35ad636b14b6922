import type { Transform } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw, type Zlib } from 'node:zlib';
import { badRequest, LauncherError, reasonOf } from '../../core/errors';

/** Creates a decompressor, given the first piece of the body. */
type Decoder = (first: Buffer) => Transform & Zlib;

const options = { chunkSize: 64 * 1024 };
const gunzip: Decoder = () => createGunzip(options);

/** Some clients omit the zlib wrapper. If it is present, the low four bits of the first byte are 8. */
const inflate: Decoder = ([first = 0]) => ((first & 0x0f) === 8 ? createInflate(options) : createInflateRaw(options));

const DECODERS = new Map<string, Decoder>([
  ['gzip', gunzip],
  ['x-gzip', gunzip],
  ['deflate', inflate],
  ['br', () => createBrotliDecompress(options)],
]);

/** Each nested coding multiplies the work that a small body can cause. */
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
  // A failure destroys the decoder, so the `yield*` below throws it.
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

/** Decompresses a stream according to its `Content-Encoding` header. */
export function decoded(pieces: AsyncIterable<Buffer>, header: string): AsyncIterable<Buffer> {
  const codings = (header.toLowerCase().match(/[^\s,]+/g) ?? []).filter((coding) => coding !== 'identity');
  return codings.reduceRight((encoded, coding) => {
    const create = DECODERS.get(coding);
    if (create && codings.length <= MAX_CODINGS) return decodedBy(create, coding, encoded);
    const detail = `Content-Encoding may name gzip, deflate or br, at most ${MAX_CODINGS} in all, not "${header}": for plain bytes, leave it out.`;
    throw new LauncherError('UnsupportedMediaType', detail);
  }, pieces);
}
