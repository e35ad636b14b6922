import { createHash } from 'node:crypto';
import { encode, type Encoder } from '../../core/encoding';
import { badRequest, LauncherError, reasonOf } from '../../core/errors';
import { FORMAT_VERSION, type StoreEntry } from './backend';

const MAGIC = Buffer.from('SAFESNAP');
const CHECKSUM_BYTES = 32;
const MAX_KEY_BYTES = 1024;
const MAX_VALUE_BYTES = 64 * 1024 * 1024;
const PIECE_BYTES = 64 * 1024;

const unusable = (reason: string): LauncherError =>
  badRequest('Invalid snapshot', `The snapshot was not loaded, and nothing changed: ${reason}.`);

const writeEntry = (encoder: Encoder, { key, value }: StoreEntry): Encoder => encoder.text(key).bytes(value);

/** A snapshot is a header, the entries in key order, an empty key, and the SHA-256 of all the preceding bytes. */
export async function* writeSnapshot(entries: AsyncIterable<StoreEntry>): AsyncIterable<Buffer> {
  const checksum = createHash('sha256');
  let pieces = [encode((encoder) => encoder.fixed(MAGIC, MAGIC.length).u32(FORMAT_VERSION), undefined)];
  let buffered = 0;
  const flush = (): Buffer => {
    const bytes = Buffer.concat(pieces);
    checksum.update(bytes);
    pieces = [];
    buffered = 0;
    return bytes;
  };
  for await (const entry of entries) {
    pieces.push(encode(writeEntry, entry));
    buffered += entry.key.length + entry.value.length;
    if (buffered >= PIECE_BYTES) yield flush();
  }
  pieces.push(Buffer.alloc(4));
  yield Buffer.concat([flush(), checksum.digest()]);
}

/** Reads exact lengths from a stream. It buffers only bytes that have arrived, whatever length is requested. */
class ByteReader {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  async take(length: number): Promise<Buffer> {
    const pieces = [this.rest];
    let buffered = this.rest.length;
    while (buffered < length) {
      const piece = await this.next();
      if (!piece) throw unusable('it is cut short');
      pieces.push(piece);
      buffered += piece.length;
    }
    const bytes = pieces.length === 1 ? this.rest : Buffer.concat(pieces);
    this.rest = bytes.subarray(length);
    return bytes.subarray(0, length);
  }

  async isExhausted(): Promise<boolean> {
    while (this.rest.length === 0) {
      const piece = await this.next();
      if (!piece) return true;
      this.rest = piece;
    }
    return false;
  }

  /** Reports a failure of the source as an invalid snapshot, so that it is not mistaken for a store failure. */
  private async next(): Promise<Buffer | undefined> {
    try {
      const next = await this.source.next();
      return next.done ? undefined : Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    } catch (error) {
      throw error instanceof LauncherError ? error : unusable(`it cannot be read (${reasonOf(error)})`);
    }
  }
}

/** Yields a snapshot's entries. The checksum comes last, so do not trust any entry until the iteration has ended. */
export async function* readSnapshot(source: AsyncIterable<Uint8Array>): AsyncIterable<StoreEntry> {
  const pieces = source[Symbol.asyncIterator]();
  const reader = new ByteReader(pieces);
  const checksum = createHash('sha256');
  const take = async (length: number): Promise<Buffer> => {
    const bytes = await reader.take(length);
    checksum.update(bytes);
    return bytes;
  };
  const takeLengthPrefixed = async (maxLength: number): Promise<Buffer> => {
    const length = (await take(4)).readUInt32BE();
    if (length > maxLength) throw unusable('it is damaged');
    return take(length);
  };
  try {
    if (!(await take(MAGIC.length)).equals(MAGIC)) throw unusable('the file is not a snapshot');
    const version = (await take(4)).readUInt32BE();
    if (version < 1 || version > FORMAT_VERSION) {
      throw unusable(`it has format version ${version}, and this launcher reads 1 to ${FORMAT_VERSION}`);
    }
    for (let previous = ''; ;) {
      const key = (await takeLengthPrefixed(MAX_KEY_BYTES)).toString('latin1');
      if (key === '') break;
      if (key <= previous || !/^[ -~]+$/.test(key)) throw unusable('it is damaged');
      yield { key, value: await takeLengthPrefixed(MAX_VALUE_BYTES) };
      previous = key;
    }
    if (!(await reader.take(CHECKSUM_BYTES)).equals(checksum.digest())) throw unusable('its checksum does not match');
    if (!(await reader.isExhausted())) throw unusable('bytes follow its end');
  } finally {
    await pieces.return?.();
  }
}
