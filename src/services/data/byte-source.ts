import { EMPTY } from '../../core/encoding';

/** Content that is ready to be read, in whole or in part, without being held in memory. */
export interface ByteSource {
  readonly size: number;
  /** Reads from `start` up to, but not including, `end`. Returns a Buffer if the bytes are in memory, else a stream. */
  read(start: number, end: number): Buffer | AsyncIterable<Buffer>;
}

export interface Upload {
  /** The length that the sender declared, if any. It lets an oversized upload be refused before it is read. */
  readonly declaredSize: number | undefined;
  readonly pieces: AsyncIterable<Buffer>;
}

/** Reads a whole upload into memory. Throws `tooLarge()` if it has more than `maxBytes`. */
export async function readUpload(
  { declaredSize = 0, pieces }: Upload,
  maxBytes: number,
  tooLarge: () => Error,
): Promise<Buffer[]> {
  if (declaredSize > maxBytes) throw tooLarge();
  const gathered: Buffer[] = [];
  let size = 0;
  for await (const piece of pieces) {
    if ((size += piece.length) > maxBytes) throw tooLarge();
    gathered.push(piece);
  }
  return gathered;
}

export const sourceOfBytes = (bytes: Buffer): ByteSource => ({
  size: bytes.length,
  read: (start, end) => (end - start === bytes.length ? bytes : bytes.subarray(start, end)),
});

export async function* piecesOf(source: ByteSource, start: number, end: number): AsyncIterable<Buffer> {
  if (start >= end) return;
  const part = source.read(start, end);
  if (Buffer.isBuffer(part)) yield part;
  else yield* part;
}

/** Reads the first `length` bytes, or all of them if there are fewer. */
export async function readFirstBytes(source: ByteSource, length: number): Promise<Buffer> {
  const end = Math.min(length, source.size);
  const part = end > 0 ? source.read(0, end) : EMPTY;
  if (Buffer.isBuffer(part)) return part;
  const pieces: Buffer[] = [];
  for await (const piece of part) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** Returns a view of `source` with `inserted` added at `offset`. */
export const spliced = (source: ByteSource, offset: number, inserted: Buffer): ByteSource => ({
  size: source.size + inserted.length,
  async *read(start, end) {
    yield* piecesOf(source, start, Math.min(end, offset));
    yield* piecesOf(sourceOfBytes(inserted), Math.max(0, start - offset), Math.min(inserted.length, end - offset));
    yield* piecesOf(source, Math.max(offset, start - inserted.length), end - inserted.length);
  },
});
