import { Readable } from 'node:stream';
import { invalidField } from '../../core/errors';
import { limitError, type Limits } from '../../core/limits';
import { Scope } from '../../core/scope';
import { type ByteSource, readUpload, piecesOf, type Upload } from './byte-source';

function bytesOf(piece: unknown): Buffer {
  if (typeof piece === 'string') return Buffer.from(piece);
  // The bytes are copied, because the caller may reuse its buffer.
  if (ArrayBuffer.isView(piece)) return Buffer.from(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength));
  throw invalidField('content', 'be a string, bytes, or a stream of them');
}

/** Makes an upload of text, bytes, or a stream of either. Anything else is refused when the upload is read. */
export function uploadOf(content: unknown): Upload {
  // A stream may fail before it is read. Reading it then throws that error, so it need not end the process now.
  if (content instanceof Readable) content.on('error', () => undefined);
  async function* pieces(): AsyncIterable<Buffer> {
    const isStream = Symbol.asyncIterator in Object(content);
    for await (const piece of isStream ? (content as AsyncIterable<unknown>) : [content]) yield bytesOf(piece);
  }
  return { declaredSize: undefined, pieces: pieces() };
}

/** Reads an upload into memory, and refuses one that is longer than a record's content may be. */
export async function wholeOf(upload: Upload, { maxContentBytes }: Limits): Promise<Buffer> {
  const tooLarge = (): Error => limitError('maxContentBytes', maxContentBytes, 'PayloadTooLarge');
  return Buffer.concat(await readUpload(upload, maxContentBytes, tooLarge));
}

/** Streams the content that `open` returns. The scope that `open` is given closes with the stream. */
export async function streamOf(open: (scope: Scope) => Promise<ByteSource>): Promise<Readable> {
  const scope = new Scope();
  const source = await open(scope).catch(async (error: unknown) => {
    await scope.close();
    throw error;
  });
  const stream = Readable.from(piecesOf(source, 0, source.size), { objectMode: false });
  return stream.once('close', () => void scope.close());
}
