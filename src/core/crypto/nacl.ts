/** A key pair: Ed25519 for signing, or Curve25519 for encryption. */
export interface KeyPair {
  readonly publicKey: Buffer;
  readonly secretKey: Buffer;
}

/**
 * The NaCl primitives that the launcher uses. The native and the portable implementation return identical results. The
 * box functions return `undefined` on failure, and `verify` returns `false` for a bad signature.
 */
export interface Nacl {
  readonly name: 'native' | 'portable';
  signKeyPair(seed: Buffer): KeyPair;
  sign(message: Buffer, secretKey: Buffer): Buffer;
  verify(message: Buffer, signature: Buffer, publicKey: Buffer): boolean;
  boxKeyPair(secretKey: Buffer): KeyPair;
  box(message: Buffer, nonce: Buffer, publicKey: Buffer, secretKey: Buffer): Buffer | undefined;
  openBox(box: Buffer, nonce: Buffer, publicKey: Buffer, secretKey: Buffer): Buffer | undefined;
  secretbox(message: Buffer, nonce: Buffer, key: Buffer): Buffer;
  openSecretbox(box: Buffer, nonce: Buffer, key: Buffer): Buffer | undefined;
}

/** A source of unpredictable bytes. */
export type Random = (length: number) => Buffer;

/** What encryption needs: the primitives, and randomness for nonces and keys. */
export interface Crypto {
  readonly nacl: Nacl;
  readonly random: Random;
}

export const KEY_BYTES = 32;
export const SIGNATURE_BYTES = 64;
export const NONCE_BYTES = 24;
export const MAC_BYTES = 16;
