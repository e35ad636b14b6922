import { loadNacl } from '../config/crypto';
import { signingBytes as bytesToSign, judge, type OwnedRecord, signRecord } from '../core/records/owned';
import { verifyOwnership } from '../core/records/ownership';
import { passesRule, runRule } from '../core/records/rule';
import { type Action, ACTIONS } from '../core/records/structured';
import { asChoice, asList, asSignature, asSignKeys, type SecretKeys, type SignatureInit } from './arguments';
import { itemsOf } from './items';

const asAction = (action: unknown): Action => asChoice(action, 'action', ACTIONS);

/**
 * Returns the bytes that an owner signs to approve this version of a record. Use it when the secret key is kept
 * elsewhere, and pass the signature to `addSignature`.
 *
 * @example
 * const message = signingBytes(nextVersion(record));
 */
export const signingBytes = (record: OwnedRecord, action: Action = 'save'): Buffer =>
  bytesToSign(record, asAction(action));

/**
 * Returns a copy of the record signed with this key pair. It replaces any earlier signature by the same key.
 *
 * @example
 * const signed = sign(nextVersion(record, { content: 'Hello' }), alice);
 */
export function sign<R extends OwnedRecord>(record: R, keys: SecretKeys, action: Action = 'save'): R {
  const signer = asSignKeys(keys, 'keys');
  const signatures = record.signatures.filter(({ publicKey }) => !publicKey.equals(signer.publicKey));
  return signRecord(loadNacl(), { ...record, signatures }, asAction(action), [signer]);
}

/**
 * Returns a copy of the record with one more signature, which was made elsewhere over its `signingBytes`. It does not
 * check the signature.
 *
 * @example
 * const [signature] = sign(record, alice).signatures;
 * assert.ok(verify(addSignature(record, signature)));
 */
export const addSignature = <R extends OwnedRecord>(record: R, signature: SignatureInit): R => ({
  ...record,
  signatures: [...record.signatures, asSignature(signature, 'signature')],
});

/**
 * Returns a copy of the record with these signatures instead of its own. It does not check them.
 *
 * @example
 * const unsigned = replaceSignatures(sign(record, alice), []);
 */
export const replaceSignatures = <R extends OwnedRecord>(record: R, signatures: readonly SignatureInit[]): R => ({
  ...record,
  signatures: asList(signatures, 'signatures', asSignature),
});

/**
 * Applies a store's rules to `next`, as the version that follows `stored`. It returns the record that the store would
 * then hold, or throws the `LauncherError` with which the store would refuse it.
 *
 * @example
 * assert.throws(() => replace(record, nextVersion(record)), { errorCode: -25 });
 */
export const replace = <R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): R =>
  runRule(loadNacl(), judge(stored, { action: asAction(action), record: next }));

/**
 * Returns whether a store that holds `stored` would accept `next` as the following version.
 *
 * @example
 * assert.ok(isValidSuccessor(record, sign(nextVersion(record), alice)));
 */
export function isValidSuccessor<R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): boolean {
  return runRule(loadNacl(), passesRule(judge(stored, { action: asAction(action), record: next })));
}

/**
 * Returns whether more than half of the record's owners signed it. For a transfer, its previous owners count instead.
 * For a public list, each item must also have a valid signature from whoever appended it.
 *
 * This function sees only one version, so it cannot tell whether those keys owned the version before. Compare them with
 * keys that you trust, or call `isValidSuccessor` with the version before.
 *
 * @example
 * assert.ok(verify(sign(record, alice)));
 */
export function verify(record: OwnedRecord): boolean {
  const hasValidItems = record.kind !== 'public-appendable' || itemsOf(record).every((item) => item !== undefined);
  return hasValidItems && runRule(loadNacl(), verifyOwnership(record, bytesToSign(record)));
}
