import { randomBytes } from 'node:crypto';
import type Sodium from 'sodium-native';
import type { Crypto, Nacl } from '../core/crypto/nacl';
import { nativeNacl } from '../core/crypto/native';
import { portableNacl } from '../core/crypto/portable';
import { reasonOf } from '../core/errors';
import { requireAddon } from '../platform/package-files';
import type { Settings } from './settings';

/** Prefers libsodium, which is faster, above all at encryption. It is an optional dependency, so it may not load. */
export function loadNacl(choice: Settings['crypto'] = 'auto'): Nacl {
  if (choice === 'portable') return portableNacl;
  try {
    return nativeNacl(requireAddon('sodium-native') as typeof Sodium);
  } catch (cause) {
    if (choice === 'auto') return portableNacl;
    throw new Error(`--crypto native needs sodium-native, which did not load: ${reasonOf(cause)}`, { cause });
  }
}

export const loadCrypto = (choice?: Settings['crypto']): Crypto => ({ nacl: loadNacl(choice), random: randomBytes });
