import { loadNacl } from '../config/crypto';
import { signingBytes as bytesToSign, judge, type OwnedRecord, signRecord, verifyRecord } from '../core/records/owned';
import { passesRule, runRule } from '../core/records/rule';
import { type Action, ACTIONS } from '../core/records/structured';
import { asChoice, asList, asSignature, asSignKeys, type SecretKeys, type SignatureInit } from './arguments';
import { itemsOf } from './items';

const asAction = (action: unknown): Action => asChoice(action, 'action', ACTIONS);

/** The bytes that an owner signs to approve this version of a record. */
export const signingBytes = (record: OwnedRecord, action: Action = 'save'): Buffer =>
  bytesToSign(record, asAction(action));

/** The record signed by this key pair, in place of any signature that the key made before. */
export function sign<R extends OwnedRecord>(record: R, keys: SecretKeys, action: Action = 'save'): R {
  const signer = asSignKeys(keys, 'keys');
  const signatures = record.signatures.filter(({ publicKey }) => !publicKey.equals(signer.publicKey));
  return signRecord(loadNacl(), { ...record, signatures }, asAction(action), [signer]);
}

/** The record with one more signature, made elsewhere over its `signingBytes`. */
export const addSignature = <R extends OwnedRecord>(record: R, signature: SignatureInit): R => ({
  ...record,
  signatures: [...record.signatures, asSignature(signature, 'signature')],
});

/** The record with these signatures in place of its own. */
export const replaceSignatures = <R extends OwnedRecord>(record: R, signatures: readonly SignatureInit[]): R => ({
  ...record,
  signatures: asList(signatures, 'signatures', asSignature),
});

/** What a store would hold once `next` replaced `stored`. Throws the `LauncherError` that the store would. */
export const replace = <R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): R =>
  runRule(loadNacl(), judge(stored, { action: asAction(action), record: next }));

/** Whether a store that holds `stored` would accept `next`. */
export function isValidSuccessor<R extends OwnedRecord>(stored: R, next: R, action: Action = 'save'): boolean {
  return runRule(loadNacl(), passesRule(judge(stored, { action: asAction(action), record: next })));
}

/**
 * Whether more than half of the record's owners signed it, or for a transfer of its previous owners, and each
 * item of a public list is its appender's. That those were the owners before, only the version before can show.
 */
export function verify(record: OwnedRecord): boolean {
  const hasGenuineItems = record.kind !== 'public-appendable' || itemsOf(record).every((item) => item !== undefined);
  return hasGenuineItems && runRule(loadNacl(), verifyRecord(record));
}
