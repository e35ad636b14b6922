/** A signature and its public key, both in base64. */
export interface Signature {
  readonly publicKey: string;
  readonly signature: string;
}

/** One version of a structured record, with everything that its owners sign. Keys and bytes are in base64. */
export interface SignedRecord {
  /** The record's address. */
  readonly address: string;
  /** The record's type tag. */
  readonly typeTag: number;
  /** The number of this version. */
  readonly version: number;
  /** The signing keys that own this version. */
  readonly owners: readonly string[];
  /** If this version is a transfer, the owners of the version before. Otherwise it is empty. */
  readonly previousOwners: readonly string[];
  /** The signatures of this version. */
  readonly signatures: readonly Signature[];
  /** How the content is encrypted: `plain`, `symmetric` or `asymmetric`. */
  readonly cipher: string;
  /** Whether `content` is a list of chunks that hold a large value, rather than the value itself. */
  readonly chunked: boolean;
  /** The content as it is stored, so it may be encrypted. */
  readonly content: string;
  /** Points to the earlier values of a record with the type tag 501. */
  readonly history: string;
}

/**
 * A next version that has not been saved yet. Any field that you leave out is taken from the stored record, so a
 * proposal usually has only `value`, `owners` or `action`.
 */
export interface Proposal<T = never> extends Partial<SignedRecord> {
  /** A new value, which is stored without encryption. You cannot give both this and `content`. */
  readonly value?: T;
  /** Whether the version saves, deletes or unclaims the record. Without this, it saves. */
  readonly action?: 'save' | 'delete' | 'unclaim';
}

/** A proposal that has been signed. It is plain JSON, so you can send it to the next owner by any means. */
export interface SignedProposal extends SignedRecord {
  /** Whether the version saves, deletes or unclaims the record. */
  readonly action: 'save' | 'delete' | 'unclaim';
  /** How many more owners must sign. */
  readonly signaturesRequired: number;
}
