import { loadCrypto } from '../config/crypto';
import { KEY_BYTES, type KeyPair } from '../core/crypto/nacl';
import { asKey } from './arguments';

/**
 * Creates an Ed25519 key pair for signing. The pair is random, unless you give a 32-byte `seed` to derive it from.
 *
 * @example
 * const { publicKey, secretKey } = createSignKeyPair();
 */
export function createSignKeyPair(seed?: Uint8Array): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.signKeyPair(seed === undefined ? random(KEY_BYTES) : asKey(seed, 'seed'));
}

/**
 * Creates a random Curve25519 key pair for encryption. Its public key can be the `encryptKey` of a private list.
 *
 * @example
 * const { publicKey: encryptKey } = createBoxKeyPair();
 */
export function createBoxKeyPair(): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.boxKeyPair(random(KEY_BYTES));
}
