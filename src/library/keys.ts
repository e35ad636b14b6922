import { loadCrypto } from '../config/crypto';
import { KEY_BYTES, type KeyPair } from '../core/crypto/nacl';
import { asKey } from './arguments';

/** A new Ed25519 key pair, or the one that a 32-byte seed gives. */
export function createSignKeyPair(seed?: Uint8Array): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.signKeyPair(seed === undefined ? random(KEY_BYTES) : asKey(seed, 'seed'));
}

/** A new box key pair, for a private appendable record. */
export function createBoxKeyPair(): KeyPair {
  const { nacl, random } = loadCrypto();
  return nacl.boxKeyPair(random(KEY_BYTES));
}
