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

/** A header, the entries in the order of their keys, an empty key, and the SHA-256 of all that. */
export async function* writeSnapshot(entries: AsyncIterable<StoreEntry>): AsyncIterable<Buffer> {
  const checksum = createHash('sha256');
  let pieces = [encode((encoder) => encoder.fixed(MAGIC, MAGIC.length).u32(FORMAT_VERSION), undefined)];
  let held = 0;
  const flush = (): Buffer => {
    const bytes = Buffer.concat(pieces);
    checksum.update(bytes);
    pieces = [];
    held = 0;
    return bytes;
  };
  for await (const entry of entries) {
    pieces.push(encode(writeEntry, entry));
    held += entry.key.length + entry.value.length;
    if (held >= PIECE_BYTES) yield flush();
  }
  pieces.push(Buffer.alloc(4));
  yield Buffer.concat([flush(), checksum.digest()]);
}

/** Hands out a stream's bytes in the lengths asked for, holding no more than has really arrived. */
class Feed {
  private rest: Buffer = Buffer.alloc(0);

  constructor(private readonly source: AsyncIterator<Uint8Array>) {}

  async take(length: number): Promise<Buffer> {
    const pieces = [this.rest];
    let held = this.rest.length;
    while (held < length) {
      const piece = await this.next();
      if (!piece) throw unusable('it is cut short');
      pieces.push(piece);
      held += piece.length;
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

  /** A source that fails is the snapshot's fault, and must not be reported as the store's. */
  private async next(): Promise<Buffer | undefined> {
    try {
      const next = await this.source.next();
      return next.done ? undefined : Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
    } catch (error) {
      throw error instanceof LauncherError ? error : unusable(`it cannot be read (${reasonOf(error)})`);
    }
  }
}

/** The entries of a snapshot. The checksum comes last, so none may be trusted until the iteration has ended. */
export async function* readSnapshot(source: AsyncIterable<Uint8Array>): AsyncIterable<StoreEntry> {
  const pieces = source[Symbol.asyncIterator]();
  const feed = new Feed(pieces);
  const checksum = createHash('sha256');
  const take = async (length: number): Promise<Buffer> => {
    const bytes = await feed.take(length);
    checksum.update(bytes);
    return bytes;
  };
  const takeCounted = async (maxLength: number): Promise<Buffer> => {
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
      const key = (await takeCounted(MAX_KEY_BYTES)).toString('latin1');
      if (key === '') break;
      if (key <= previous || !/^[ -~]+$/.test(key)) throw unusable('it is damaged');
      yield { key, value: await takeCounted(MAX_VALUE_BYTES) };
      previous = key;
    }
    if (!(await feed.take(CHECKSUM_BYTES)).equals(checksum.digest())) throw unusable('its checksum does not match');
    if (!(await feed.isExhausted())) throw unusable('bytes follow its end');
  } finally {
    await pieces.return?.();
  }
}
