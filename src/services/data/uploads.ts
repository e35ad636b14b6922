import { Readable } from 'node:stream';
import { invalidField } from '../../core/errors';
import { limitError, type Limits } from '../../core/limits';
import { Scope } from '../../core/scope';
import { type ByteSource, gather, piecesOf, type Upload } from './byte-source';

/** Content for the launcher to store: text as UTF-8, bytes, or a stream of either. */
export type ContentInput = string | Uint8Array | AsyncIterable<string | Uint8Array>;

function bytesOf(piece: unknown): Buffer {
  if (typeof piece === 'string') return Buffer.from(piece);
  // A copy, since the caller may use its buffer again.
  if (ArrayBuffer.isView(piece)) return Buffer.from(new Uint8Array(piece.buffer, piece.byteOffset, piece.byteLength));
  throw invalidField('content', 'be a string, bytes, or a stream of them');
}

export function uploadOf(content: ContentInput): Upload {
  async function* pieces(): AsyncIterable<Buffer> {
    const isStream = Symbol.asyncIterator in Object(content);
    for await (const piece of isStream ? (content as AsyncIterable<unknown>) : [content]) yield bytesOf(piece);
  }
  return { declaredSize: undefined, pieces: pieces() };
}

/** The content in memory, if it is no longer than a record's may be. */
export async function wholeOf(content: ContentInput, { maxContentBytes }: Limits): Promise<Buffer> {
  const tooLarge = (): Error => limitError('maxContentBytes', maxContentBytes, 'PayloadTooLarge');
  return Buffer.concat(await gather(uploadOf(content), maxContentBytes, tooLarge));
}

/** A stream of the content that `open` gives. Its scope closes with the stream. */
export async function streamOf(open: (scope: Scope) => Promise<ByteSource>): Promise<Readable> {
  const scope = new Scope();
  const source = await open(scope).catch(async (error: unknown) => {
    await scope.close();
    throw error;
  });
  const stream = Readable.from(piecesOf(source, 0, source.size), { objectMode: false });
  return stream.once('close', () => void scope.close());
}
