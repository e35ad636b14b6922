import { LauncherError } from './errors';

export const MAX_U64 = 2n ** 64n - 1n;
export const EMPTY: Buffer = Buffer.alloc(0);

export const undecodable = (reason: string): LauncherError =>
  new LauncherError(
    'UnsuccessfulEncodeDecode',
    `These bytes are not a form that this launcher serialised (${reason}): send them as it gave them, not as base64 or JSON.`,
  );

/**
 * Writes the canonical encoding: big-endian integers of fixed width, and a 32-bit count before every list and byte
 * string. Without a `target` buffer, the encoder only measures the length.
 */
export class Encoder {
  length = 0;

  constructor(private readonly target?: Buffer) {}

  u8(value: number): this {
    this.target?.writeUInt8(value, this.length);
    return this.advance(1);
  }

  u32(value: number): this {
    this.target?.writeUInt32BE(value, this.length);
    return this.advance(4);
  }

  u64(value: bigint): this {
    this.target?.writeBigUInt64BE(value, this.length);
    return this.advance(8);
  }

  flag(value: boolean): this {
    return this.u8(Number(value));
  }

  /** Writes one of a fixed list of values as its index in that list. */
  choice<T>(choices: readonly T[], value: T): this {
    return this.u8(choices.indexOf(value));
  }

  /** Writes bytes without a length prefix. Any other length than `length` would make the encoding ambiguous. */
  fixed(value: Uint8Array, length: number): this {
    if (value.length !== length) throw new RangeError(`Expected ${length} bytes, not ${value.length}`);
    this.target?.set(value, this.length);
    return this.advance(length);
  }

  bytes(value: Uint8Array): this {
    return this.u32(value.length).fixed(value, value.length);
  }

  text(value: string): this {
    const length = Buffer.byteLength(value);
    this.u32(length).target?.write(value, this.length);
    return this.advance(length);
  }

  list<T>(items: readonly T[], write: Write<T>): this {
    this.u32(items.length);
    for (const item of items) write(this, item);
    return this;
  }

  private advance(length: number): this {
    this.length += length;
    return this;
  }
}

/** Reads what `Encoder` wrote. Byte strings are views of the input, so a forged length allocates nothing. */
export class Decoder {
  private offset = 0;

  constructor(private readonly source: Buffer) {}

  u8(): number {
    return this.source.readUInt8(this.take(1));
  }

  u32(): number {
    return this.source.readUInt32BE(this.take(4));
  }

  u64(): bigint {
    return this.source.readBigUInt64BE(this.take(8));
  }

  flag(): boolean {
    return this.choice([false, true]);
  }

  choice<T>(choices: readonly T[]): T {
    const value = choices[this.u8()];
    if (value === undefined) throw undecodable(`byte ${this.offset - 1} has an unknown value`);
    return value;
  }

  fixed(length: number): Buffer {
    const start = this.take(length);
    return this.source.subarray(start, start + length);
  }

  bytes(): Buffer {
    return this.fixed(this.u32());
  }

  text(): string {
    const bytes = this.bytes();
    const text = bytes.toString();
    if (!bytes.equals(Buffer.from(text))) throw undecodable('a text is not UTF-8');
    return text;
  }

  /** `checkLength` is called after each item, and may throw to refuse a long list before the rest is read. */
  list<T>(read: Read<T>, checkLength?: (length: number) => void): T[] {
    const items: T[] = [];
    for (let left = this.u32(); left > 0; left--) {
      items.push(read(this));
      checkLength?.(items.length);
    }
    return items;
  }

  get isAtEnd(): boolean {
    return this.offset === this.source.length;
  }

  finish(): void {
    const left = this.source.length - this.offset;
    if (left > 0) throw undecodable(`${left} bytes follow their end`);
  }

  private take(length: number): number {
    const start = this.offset;
    if (length > this.source.length - start) throw undecodable('they end too soon');
    this.offset += length;
    return start;
  }
}

export type Write<T> = (encoder: Encoder, value: T) => unknown;
export type Read<T> = (decoder: Decoder) => T;

/** The writer and the reader of one binary layout. */
export interface Codec<T> {
  readonly write: Write<T>;
  readonly read: Read<T>;
}

export function measure<T>(write: Write<T>, value: T): number {
  const encoder = new Encoder();
  write(encoder, value);
  return encoder.length;
}

export function encode<T>(write: Write<T>, value: T): Buffer {
  const target = Buffer.allocUnsafe(measure(write, value));
  write(new Encoder(target), value);
  return target;
}

export function decode<T>(read: Read<T>, bytes: Buffer): T {
  const decoder = new Decoder(bytes);
  const value = read(decoder);
  decoder.finish();
  return value;
}

/** A name, a hash or a public key. */
export const BYTES_32: Codec<Buffer> = {
  write: (encoder, value) => encoder.fixed(value, 32),
  read: (decoder) => decoder.fixed(32),
};

export const optionalOf = <T>(codec: Codec<T>): Codec<T | undefined> => ({
  write: (encoder, value) => (value === undefined ? encoder.flag(false) : codec.write(encoder.flag(true), value)),
  read: (decoder) => (decoder.flag() ? codec.read(decoder) : undefined),
});

/** JSON carries a 64-bit integer as a number, or as a decimal string where a number would round it. */
export const jsonInteger = (value: bigint): number | string =>
  value <= Number.MAX_SAFE_INTEGER ? Number(value) : String(value);

export const base64 = (bytes: Buffer): string => bytes.toString('base64');

/** Wraps the same memory in a Buffer, without copying. */
export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
