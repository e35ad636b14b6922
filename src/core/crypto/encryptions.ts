import { type Cipher, PLAIN } from './cipher';

/** What a seed or the admin API may ask for. Either kind of encryption uses the keys of the app that writes. */
export const ENCRYPTIONS = ['NONE', 'SYMMETRIC', 'ASYMMETRIC'] as const;

export function cipherFor(encryption: (typeof ENCRYPTIONS)[number] | undefined, boxPublicKey: Buffer): Cipher {
  if (encryption === 'ASYMMETRIC') return { kind: 'asymmetric', publicKey: boxPublicKey };
  return encryption === 'SYMMETRIC' ? { kind: 'symmetric' } : PLAIN;
}
