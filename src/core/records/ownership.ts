import { KEY_BYTES, type KeyPair, type Nacl, SIGNATURE_BYTES } from '../crypto/nacl';
import { base64, BYTES_32, type Codec, type Encoder, MAX_U64 } from '../encoding';
import { LauncherError } from '../errors';
import { passesRule, type Rule } from './rule';

/** A signature, with the public key that it claims to be from. */
export interface Signature {
  readonly publicKey: Buffer;
  readonly signature: Buffer;
}

/** A signature, or a key pair that is about to make one. */
type Signer = Pick<Signature, 'publicKey'>;

/** The version, owners and signatures of an owned record or of a mutable record's entry. */
export interface Ownership {
  readonly version: bigint;
  readonly owners: readonly Buffer[];
  /** If this version is a transfer, the owners of the version before. Otherwise empty. */
  readonly previousOwners: readonly Buffer[];
  readonly signatures: readonly Signature[];
}

/** The owner of an unclaimable record. No signature is valid for this key. */
export const NO_OWNER = Buffer.alloc(KEY_BYTES);

export const SIGNATURE: Codec<Signature> = {
  write: (encoder, { publicKey, signature }) => encoder.fixed(publicKey, KEY_BYTES).fixed(signature, SIGNATURE_BYTES),
  read: (decoder) => ({ publicKey: decoder.fixed(KEY_BYTES), signature: decoder.fixed(SIGNATURE_BYTES) }),
};

export const SIGNATURE_PAIR_BYTES = KEY_BYTES + SIGNATURE_BYTES;

/** Writes the ownership fields that signatures cover. */
export const writeSignedOwnership = (encoder: Encoder, { version, owners, previousOwners }: Ownership): Encoder =>
  encoder.u64(version).list(owners, BYTES_32.write).list(previousOwners, BYTES_32.write);

export const OWNERSHIP: Codec<Ownership> = {
  write: (encoder, ownership) => writeSignedOwnership(encoder, ownership).list(ownership.signatures, SIGNATURE.write),
  read: (decoder) => ({
    version: decoder.u64(),
    owners: decoder.list(BYTES_32.read),
    previousOwners: decoder.list(BYTES_32.read),
    signatures: decoder.list(SIGNATURE.read),
  }),
};

export const invalidSuccessor = (detail: string): LauncherError => new LauncherError('InvalidSuccessor', detail);

export const hasKey = (keys: readonly Buffer[], key: Buffer): boolean => keys.some((other) => other.equals(key));

export const hasRepeats = (keys: readonly Buffer[]): boolean =>
  keys.length > 1 && new Set(keys.map(base64)).size < keys.length;

/** Compares keys as sets. The order of owners is stored, but has no meaning. */
export function sameKeys(a: readonly Buffer[], b: readonly Buffer[]): boolean {
  const canonical = (keys: readonly Buffer[]): string => keys.map(base64).sort().join();
  return a === b || (a.length === b.length && canonical(a) === canonical(b));
}

export const signWith = (nacl: Nacl, message: Buffer, { publicKey, secretKey }: KeyPair): Signature => ({
  publicKey,
  signature: nacl.sign(message, secretKey),
});

/** Returns `signatures`, plus a new signature by each of `signers` that has not signed yet. */
export function addSigners(
  nacl: Nacl,
  message: Buffer,
  signatures: readonly Signature[],
  signers: readonly KeyPair[],
): Signature[] {
  const all = [...signatures];
  for (const signer of signers) {
    if (!all.some(({ publicKey }) => publicKey.equals(signer.publicKey))) all.push(signWith(nacl, message, signer));
  }
  return all;
}

/** Returns how many more owners must sign to make a majority. It does not verify the signatures. */
export function signaturesRequired(owners: readonly Buffer[], signers: readonly Signer[]): number {
  const signerKeys = new Set(signers.map(({ publicKey }) => base64(publicKey)));
  const signed = owners.filter((owner) => signerKeys.has(base64(owner)));
  return Math.max(0, Math.floor(owners.length / 2) + 1 - signed.length);
}

/** Returns the unsigned ownership of the next version. It sets `previousOwners` if the owners change. */
export function nextOwnership(current: Ownership, owners: readonly Buffer[] = current.owners): Ownership {
  if (current.version >= MAX_U64)
    throw invalidSuccessor('The record is at the last version that there can be: use another name.');
  const previousOwners = sameKeys(owners, current.owners) ? [] : current.owners;
  return { version: current.version + 1n, owners, previousOwners, signatures: [] };
}

/** Refuses a list of owners that could never sign. */
export function checkOwners(owners: readonly Buffer[]): void {
  if (owners.length === 0) throw invalidSuccessor('A record needs at least one owner.');
  if (hasRepeats(owners)) throw invalidSuccessor('An owner is listed twice: list each key once.');
  if (hasKey(owners, NO_OWNER)) throw invalidSuccessor('The all-zero key means no owner: only an unclaim may name it.');
}

/** Every signature must be valid, by a different key, and by one of `eligible`. */
function* checkSignatures(message: Buffer, signatures: readonly Signature[], eligible: readonly Buffer[]): Rule {
  if (hasRepeats(signatures.map(({ publicKey }) => publicKey))) throw invalidSuccessor('A key may sign only once.');
  const eligibleKeys = new Set(eligible.map(base64));
  for (const { publicKey, signature } of signatures) {
    if (!eligibleKeys.has(base64(publicKey))) {
      throw invalidSuccessor(
        `The signer ${base64(publicKey)} is neither a stored owner nor an incoming one: leave out its signature.`,
      );
    }
    if (!(yield { message, signature, publicKey })) {
      throw invalidSuccessor(
        `The signature by ${base64(publicKey)} is not of this action, version and content: sign it again, after the last edit.`,
      );
    }
  }
}

/** Checks a first save. It needs no signature, but any that it has must be valid. */
export function* checkFirstOwnership(first: Ownership, message: Buffer): Rule {
  checkOwners(first.owners);
  if (first.previousOwners.length > 0 && !sameKeys(first.previousOwners, first.owners)) {
    throw invalidSuccessor('On a first save, previousOwners must be empty or equal to owners.');
  }
  yield* checkSignatures(message, first.signatures, first.owners);
}

export function checkNextVersion(stored: bigint, proposed: bigint): void {
  if (proposed === stored + 1n) return;
  throw new LauncherError(
    'VersionConflict',
    `Version ${stored} is stored, so the next must be ${stored + 1n}, not ${proposed}: fetch the record again.`,
  );
}

/** Checks every rule for a successor except the majority, so it also suits a proposal that is collecting signatures. */
export function* checkProposal(stored: Ownership, next: Ownership, message: Buffer): Rule {
  checkNextVersion(stored.version, next.version);
  const isTransfer = !sameKeys(next.owners, stored.owners);
  if (isTransfer && !sameKeys(next.previousOwners, stored.owners)) {
    throw invalidSuccessor('The owners differ from the stored ones, so previousOwners must equal the stored owners.');
  }
  if (!isTransfer && next.previousOwners.length > 0) {
    throw invalidSuccessor('The owners are unchanged, so previousOwners must be empty.');
  }
  yield* checkSignatures(message, next.signatures, [...stored.owners, ...next.owners]);
}

export function checkMajority(owners: readonly Buffer[], signers: readonly Signer[]): void {
  const missing = signaturesRequired(owners, signers);
  if (missing === 0) return;
  const count = missing === 1 ? '1 more signature is' : `${missing} more signatures are`;
  throw invalidSuccessor(
    `More than half of the stored owners must sign: of ${owners.length}, ${count} needed. Have the others sign the same draft.`,
  );
}

/** Whether every signature on a version is valid. It does not require a majority. */
export function* hasValidSignatures(ownership: Ownership, message: Buffer): Rule<boolean> {
  const { signatures, previousOwners, owners } = ownership;
  return yield* passesRule(checkSignatures(message, signatures, [...previousOwners, ...owners]));
}

/** Whether a majority signed this version: of `previousOwners` for a transfer, else of `owners`. Needs no store. */
export function* verifyOwnership(ownership: Ownership, message: Buffer): Rule<boolean> {
  const signers = ownership.previousOwners.length > 0 ? ownership.previousOwners : ownership.owners;
  return (
    !hasRepeats(signers) &&
    signaturesRequired(signers, ownership.signatures) === 0 &&
    (yield* hasValidSignatures(ownership, message))
  );
}
