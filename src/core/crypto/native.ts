import type Sodium from 'sodium-native';
import { KEY_BYTES, MAC_BYTES, type Nacl, SIGNATURE_BYTES } from './nacl';

/** Allocates the message buffer for `open` to fill. Returns `undefined` if the box is too short or does not open. */
function unbox(box: Buffer, open: (message: Buffer) => boolean): Buffer | undefined {
  if (box.length < MAC_BYTES) return undefined;
  const message = Buffer.allocUnsafe(box.length - MAC_BYTES);
  return open(message) ? message : undefined;
}

export const nativeNacl = (sodium: typeof Sodium): Nacl => ({
  name: 'native',

  signKeyPair(seed) {
    const pair = { publicKey: Buffer.alloc(KEY_BYTES), secretKey: Buffer.alloc(2 * KEY_BYTES) };
    sodium.crypto_sign_seed_keypair(pair.publicKey, pair.secretKey, seed);
    return pair;
  },

  sign(message, secretKey) {
    const signature = Buffer.allocUnsafe(SIGNATURE_BYTES);
    sodium.crypto_sign_detached(signature, message, secretKey);
    return signature;
  },

  verify: (message, signature, publicKey) =>
    signature.length === SIGNATURE_BYTES &&
    publicKey.length === KEY_BYTES &&
    sodium.crypto_sign_verify_detached(signature, message, publicKey),

  boxKeyPair(secretKey) {
    const publicKey = Buffer.alloc(KEY_BYTES);
    sodium.crypto_scalarmult_base(publicKey, secretKey);
    return { publicKey, secretKey };
  },

  box(message, nonce, publicKey, secretKey) {
    const box = Buffer.allocUnsafe(message.length + MAC_BYTES);
    try {
      sodium.crypto_box_easy(box, message, nonce, publicKey, secretKey);
      return box;
    } catch {
      // libsodium reports a small-order key as a failure, which the binding throws.
      return undefined;
    }
  },

  openBox: (box, nonce, publicKey, secretKey) =>
    unbox(box, (message) => sodium.crypto_box_open_easy(message, box, nonce, publicKey, secretKey)),

  secretbox(message, nonce, key) {
    const box = Buffer.allocUnsafe(message.length + MAC_BYTES);
    sodium.crypto_secretbox_easy(box, message, nonce, key);
    return box;
  },

  openSecretbox: (box, nonce, key) =>
    unbox(box, (message) => sodium.crypto_secretbox_open_easy(message, box, nonce, key)),
});
