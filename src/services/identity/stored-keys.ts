import { KEY_BYTES, type KeyPair, type Nacl } from '../../core/crypto/nacl';
import { base64 } from '../../core/encoding';
import { damaged } from '../../store/kv/store';

export type StoredKeyPair = Record<keyof KeyPair, string>;

export const storeKeyPair = ({ publicKey, secretKey }: KeyPair): StoredKeyPair => ({
  publicKey: base64(publicKey),
  secretKey: base64(secretKey),
});

export const loadKeyPair = ({ publicKey, secretKey }: StoredKeyPair): KeyPair => ({
  publicKey: Buffer.from(publicKey, 'base64'),
  secretKey: Buffer.from(secretKey, 'base64'),
});

/** Throws unless both halves derive from one seed, because the vault does not verify the launcher's own signatures. */
export function loadSignKey(nacl: Nacl, stored: StoredKeyPair, storeKey: string): KeyPair {
  const { publicKey, secretKey } = loadKeyPair(stored);
  const derived = secretKey.length === 2 * KEY_BYTES && nacl.signKeyPair(secretKey.subarray(0, KEY_BYTES));
  if (derived && derived.publicKey.equals(publicKey) && derived.secretKey.equals(secretKey)) return derived;
  throw damaged(storeKey);
}
