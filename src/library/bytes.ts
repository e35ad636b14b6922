import type { KeyPair } from '../core/crypto/nacl';

/** Bytes, or text to be taken as UTF-8. */
export type Bytes = Uint8Array | string;

/** A key pair, such as `createSignKeyPair` or tweetnacl makes. */
export type SecretKeys = Readonly<Record<keyof KeyPair, Uint8Array>>;

/** A copy, so that a record stays a value whatever its maker does with the original. */
export const asBuffer = (bytes: Bytes): Buffer => Buffer.from(bytes);

export const asKeyPair = ({ publicKey, secretKey }: SecretKeys): KeyPair => ({
  publicKey: asBuffer(publicKey),
  secretKey: asBuffer(secretKey),
});
