import { badRequest } from '../errors';
import type { ENCRYPTIONS } from './encryptions';
import { type Crypto, KEY_BYTES, type KeyPair, type Nacl, NONCE_BYTES } from './nacl';

/** A cipher is encoded as its index in this list. */
export const CIPHERS = ['plain', 'symmetric', 'asymmetric'] as const;

/** How a content is encrypted. */
export type CipherKind = (typeof CIPHERS)[number];

/** A choice of encryption. It holds no secret: `symmetric` uses the secret key of whichever app is writing. */
export type Cipher =
  | { readonly kind: 'plain' }
  | { readonly kind: 'symmetric' }
  | { readonly kind: 'asymmetric'; readonly publicKey: Buffer };

export const PLAIN: Cipher = { kind: 'plain' };

export function cipherFor(encryption: (typeof ENCRYPTIONS)[number] | undefined, boxPublicKey: Buffer): Cipher {
  if (encryption === 'ASYMMETRIC') return { kind: 'asymmetric', publicKey: boxPublicKey };
  return encryption === 'SYMMETRIC' ? { kind: 'symmetric' } : PLAIN;
}

/** Returns the nonce followed by the secretbox. */
export function encrypt({ nacl, random }: Crypto, message: Buffer, key: Buffer): Buffer {
  const nonce = random(NONCE_BYTES);
  return Buffer.concat([nonce, nacl.secretbox(message, nonce, key)]);
}

export function decrypt(nacl: Nacl, encrypted: Buffer, key: Buffer): Buffer | undefined {
  if (encrypted.length < NONCE_BYTES) return undefined;
  return nacl.openSecretbox(encrypted.subarray(NONCE_BYTES), encrypted.subarray(0, NONCE_BYTES), key);
}

/** Returns a one-time sender key, the nonce and the box. The result identifies neither sender nor recipient. */
export function seal({ nacl, random }: Crypto, message: Buffer, recipient: Buffer): Buffer {
  const sender = nacl.boxKeyPair(random(KEY_BYTES));
  const nonce = random(NONCE_BYTES);
  const box = nacl.box(message, nonce, recipient, sender.secretKey);
  if (!box)
    throw badRequest(
      'Invalid encryption key',
      'That box key is of small order, so anyone could decrypt: send the encryptKey of an app.',
    );
  return Buffer.concat([sender.publicKey, nonce, box]);
}

export function unseal(nacl: Nacl, sealed: Buffer, recipient: KeyPair): Buffer | undefined {
  const boxStart = KEY_BYTES + NONCE_BYTES;
  if (sealed.length < boxStart) return undefined;
  const sender = sealed.subarray(0, KEY_BYTES);
  const nonce = sealed.subarray(KEY_BYTES, boxStart);
  return nacl.openBox(sealed.subarray(boxStart), nonce, sender, recipient.secretKey);
}
