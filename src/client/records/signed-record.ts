/** A signature and its public key, both in base64. */
export interface Signature {
  readonly publicKey: string;
  readonly signature: string;
}

/** One version of a structured record, with all that its owners sign. Keys and bytes are in base64. */
export interface SignedRecord {
  readonly address: string;
  readonly typeTag: number;
  readonly version: number;
  readonly owners: readonly string[];
  readonly previousOwners: readonly string[];
  readonly signatures: readonly Signature[];
  readonly cipher: string;
  /** Whether the content is a list of chunks. */
  readonly chunked: boolean;
  /** As it is stored, and so encrypted if `cipher` says so. */
  readonly content: string;
  readonly history: string;
}

/** A next version that is not saved yet. Whatever it leaves out is taken from the stored record. */
export interface Proposal<T = never> extends Partial<SignedRecord> {
  /** New content, in the place of `content`. It is not encrypted. */
  readonly value?: T;
  readonly action?: 'save' | 'delete' | 'unclaim';
}

/** A proposal to pass to the next owner's `sign`, or to `submit`. It is plain JSON. */
export interface SignedProposal extends SignedRecord {
  readonly action: 'save' | 'delete' | 'unclaim';
  /** How many more owners must sign. */
  readonly signaturesRequired: number;
}
