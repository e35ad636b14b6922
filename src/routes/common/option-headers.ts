import { type Cipher, type CipherKind, PLAIN } from '../../core/crypto/cipher';
import { badRequest, invalidField } from '../../core/errors';
import type { App } from '../../core/identity';
import { isCreatableTag, UNVERSIONED_TAG } from '../../core/records/structured';
import type { Handles } from '../../handles/handles';
import { derived, eitherOf, header } from '../../http/route/parameters';
import { optional, titled, u64, wordOf } from '../../schema/fields';
import { keyRef, type KeyRef, resolveOptionalKey } from './key-fields';

/* The first draft of v0.6 passed a record's options in headers. `/v1` does too. */

export const typeTagHeader = eitherOf(
  header('Tag-Type', optional(u64), 'The type tag; 500 by default'),
  header('Type-Tag', optional(u64), 'Another spelling of `Tag-Type`'),
);

export function chooseTypeTag(inBody: bigint | undefined, inHeader: bigint | undefined): bigint {
  if (inBody !== undefined && inHeader !== undefined && inBody !== inHeader) {
    throw invalidField('Tag-Type', "agree with the body's typeTag, if both are given");
  }
  return inBody ?? inHeader ?? UNVERSIONED_TAG;
}

export function creatableTag(typeTag: bigint, field = 'Tag-Type (or Type-Tag)'): bigint {
  if (isCreatableTag(typeTag)) return typeTag;
  throw badRequest('Invalid tag type specified', `${field} must be 500, 501, or 15000 and above.`);
}

const encryption = header(
  'Encryption',
  optional(
    titled(
      'Encryption',
      wordOf<CipherKind>({
        NONE: 'plain',
        PLAIN: 'plain',
        SYMMETRIC: 'symmetric',
        ASYMMETRIC: 'asymmetric',
        HYBRID: 'asymmetric',
      }),
    ),
  ),
  'How to encrypt the content',
);

const recipient = eitherOf(
  header('Encrypt-Key-Handle', optional(keyRef), "The box key for `ASYMMETRIC`; by default the app's own"),
  header('Encrypt-To', optional(keyRef), 'The same key, in base64'),
);

export interface CipherChoice {
  readonly kind: CipherKind;
  readonly recipient: KeyRef | undefined;
}

/** A key without `Encryption` implies asymmetric encryption. A key with another cipher is refused, not ignored. */
export const cipherHeaders = derived([encryption, recipient], (exchange, context): CipherChoice | undefined => {
  const kind = encryption.read(exchange, context);
  const key = recipient.read(exchange, context);
  if (key === undefined) return kind && { kind, recipient: undefined };
  if (kind && kind !== 'asymmetric')
    throw invalidField('Encryption', 'be ASYMMETRIC when a key to encrypt to is given');
  return { kind: 'asymmetric', recipient: key };
});

interface Caller {
  readonly app: App;
  readonly handles: Handles;
}

export function cipherOf({ app, handles }: Caller, choice: CipherChoice | undefined): Cipher {
  if (choice?.kind !== 'asymmetric') return choice ? { kind: choice.kind } : PLAIN;
  return {
    kind: 'asymmetric',
    publicKey: resolveOptionalKey(handles, 'encryptKey', choice.recipient) ?? app.boxKey.publicKey,
  };
}

/** Returns the cipher of the body's `cipherOpts` handle, or else of the headers. Throws if they disagree. */
export function chooseCipher(caller: Caller, handleId: number | undefined, choice: CipherChoice | undefined): Cipher {
  if (handleId === undefined) return cipherOf(caller, choice);
  const cipher = caller.handles.get('cipher', handleId);
  const key = resolveOptionalKey(caller.handles, 'encryptKey', choice?.recipient);
  const keysDiffer = cipher.kind === 'asymmetric' && key?.equals(cipher.publicKey) === false;
  if (choice && (choice.kind !== cipher.kind || keysDiffer)) {
    throw invalidField('Encryption', "agree with the body's cipherOpts, if both are given");
  }
  return cipher;
}
