/** Content that is ready to be read, in whole or in part, without being held in memory. */
export interface ByteSource {
  readonly size: number;
  /** The bytes from `start` up to, but not including, `end`: at once if they are at hand, else as a stream. */
  read(start: number, end: number): Buffer | AsyncIterable<Buffer>;
}

/** Content on its way in. */
export interface Upload {
  /** The length that the sender announced, if any, so that too large an upload is refused before it is read. */
  readonly declaredSize: number | undefined;
  readonly pieces: AsyncIterable<Buffer>;
}

/** An upload in memory, unless it has more than `maxBytes`. */
export async function gather(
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

/** Up to `length` bytes from the start, in memory. */
export async function headOf(source: ByteSource, length: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  for await (const piece of piecesOf(source, 0, Math.min(length, source.size))) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** `source` with `inserted` at `offset`. */
export const spliced = (source: ByteSource, offset: number, inserted: Buffer): ByteSource => ({
  size: source.size + inserted.length,
  async *read(start, end) {
    yield* piecesOf(source, start, Math.min(end, offset));
    yield* piecesOf(sourceOfBytes(inserted), Math.max(0, start - offset), Math.min(inserted.length, end - offset));
    yield* piecesOf(source, Math.max(offset, start - inserted.length), end - inserted.length);
  },
});
