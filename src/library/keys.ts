import { loadCrypto } from '../config/crypto';
import { KEY_BYTES, type KeyPair } from '../core/crypto/nacl';
import { asKey } from './arguments';

/**
 * Creates an Ed25519 key pair, either at random or from a 32-byte seed.
 *
 * @example
 * const { publicKey, secretKey } = createSignKeyPair();
 */
export function createSignKeyPair(seed?: Uint8Array): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.signKeyPair(seed === undefined ? random(KEY_BYTES) : asKey(seed, 'seed'));
}

/**
 * Creates a box key pair, for a private appendable record.
 *
 * @example
 * const { publicKey: encryptKey } = createBoxKeyPair();
 */
export function createBoxKeyPair(): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.boxKeyPair(random(KEY_BYTES));
}
