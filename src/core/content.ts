import { type CipherKind, CIPHERS } from './crypto/cipher';
import { sha256 } from './crypto/hash';
import type { ImmutableId } from './data-id';
import { type Codec, EMPTY, encode } from './encoding';
import { form } from './form';

/** Content as it is stored. It records its own cipher, so a reader does not have to specify one. */
export interface Content {
  readonly cipher: CipherKind;
  /** Whether the content is stored in chunks. If so, `bytes` decrypt to the list of those chunks. */
  readonly chunked: boolean;
  readonly bytes: Buffer;
}

/** Unencrypted content that is stored inline in the record. */
export const plainContent = (bytes: Buffer): Content => ({ cipher: 'plain', chunked: false, bytes });

export const NO_CONTENT = plainContent(EMPTY);

export const CONTENT: Codec<Content> = {
  write: (encoder, { cipher, chunked, bytes }) => encoder.choice(CIPHERS, cipher).flag(chunked).bytes(bytes),
  read: (decoder) => ({ cipher: decoder.choice(CIPHERS), chunked: decoder.flag(), bytes: decoder.bytes() }),
};

/** The value that is stored under an immutable data id. The id is the hash of the serialised value. */
export interface ImmutableValue {
  readonly content: Content;
  /** Empty, unless equal contents must get different ids. */
  readonly salt: Buffer;
}

export const IMMUTABLE_VALUE = form<ImmutableValue>('immutable value', {
  write: (encoder, { content, salt }) => CONTENT.write(encoder.bytes(salt), content),
  read: (decoder) => ({ salt: decoder.bytes(), content: CONTENT.read(decoder) }),
});

/** Serialises a value, and returns those bytes with the id that they hash to. */
export function serialiseImmutable(value: ImmutableValue): { id: ImmutableId; bytes: Buffer } {
  const bytes = encode(IMMUTABLE_VALUE.write, value);
  return { id: { kind: 'immutable', name: sha256(bytes) }, bytes };
}
