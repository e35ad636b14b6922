import type { KeyPair } from '../../core/crypto/nacl';
import { base64 } from '../../core/encoding';

/** A key pair in a JSON document. */
export type StoredKeyPair = Record<keyof KeyPair, string>;

export const storeKeyPair = ({ publicKey, secretKey }: KeyPair): StoredKeyPair => ({
  publicKey: base64(publicKey),
  secretKey: base64(secretKey),
});

export const loadKeyPair = ({ publicKey, secretKey }: StoredKeyPair): KeyPair => ({
  publicKey: Buffer.from(publicKey, 'base64'),
  secretKey: Buffer.from(secretKey, 'base64'),
});
