import { type CipherKind, CIPHERS } from './crypto/cipher';
import { sha256 } from './crypto/hash';
import type { ImmutableId } from './data-id';
import { type Codec, EMPTY, encode } from './encoding';
import { form } from './form';

/** Content as it is stored. It names its own cipher, so a reader names none. */
export interface Content {
  readonly cipher: CipherKind;
  /** Whether `bytes`, once decrypted, are a data map rather than the content itself. */
  readonly chunked: boolean;
  readonly bytes: Buffer;
}

/** Content that lies in the record as it is, for anyone to read. */
export const plainContent = (bytes: Buffer): Content => ({ cipher: 'plain', chunked: false, bytes });

export const NO_CONTENT = plainContent(EMPTY);

export const CONTENT: Codec<Content> = {
  write: (encoder, { cipher, chunked, bytes }) => encoder.choice(CIPHERS, cipher).flag(chunked).bytes(bytes),
  read: (decoder) => ({ cipher: decoder.choice(CIPHERS), chunked: decoder.flag(), bytes: decoder.bytes() }),
};

/** What is stored under an immutable data id, which is the hash of this form. */
export interface ImmutableValue {
  readonly content: Content;
  /** Empty, unless equal contents must get different ids. */
  readonly salt: Buffer;
}

export const IMMUTABLE_VALUE = form<ImmutableValue>('immutable value', {
  write: (encoder, { content, salt }) => CONTENT.write(encoder.bytes(salt), content),
  read: (decoder) => ({ salt: decoder.bytes(), content: CONTENT.read(decoder) }),
});

/** The id of a value, and the bytes that it is the hash of. */
export function identify(value: ImmutableValue): { id: ImmutableId; bytes: Buffer } {
  const bytes = encode(IMMUTABLE_VALUE.write, value);
  return { id: { kind: 'immutable', name: sha256(bytes) }, bytes };
}
