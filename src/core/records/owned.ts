import type { KeyPair, Nacl } from '../crypto/nacl';
import { DataNotFoundError, type RecordId, sameId } from '../data-id';
import { type Codec, encode, type Encoder, measure } from '../encoding';
import { LauncherError } from '../errors';
import { APPENDABLE_FORM, type AppendableRecord, appendableSigningBytes, writeAppendableContent } from './appendable';
import { checkAppendableProposal, createAppendable, succeedAppendable } from './appendable-rules';
import { addSigners, invalidSuccessor, nextOwnership } from './ownership';
import type { Rule } from './rule';
import { MAX_RECORD_BYTES, roomForSignatures } from './size';
import {
  type Action,
  emptiedSuccessor,
  STRUCTURED_FORM,
  type StructuredRecord,
  structuredSigningBytes,
  writeStructuredContent,
} from './structured';
import { checkStructuredProposal, createStructured, succeedStructured } from './structured-rules';

/** A record that can be replaced only with the signatures of a majority of its owners. */
export type OwnedRecord = StructuredRecord | AppendableRecord;

/** The operations that differ between structured and appendable records. The rest of this file is shared by both. */
interface KindRules<R> {
  readonly form: Codec<R>;
  readonly writeContent: (encoder: Encoder, record: R) => void;
  readonly signingBytes: (record: R, action: Action) => Buffer;
  readonly emptied: (record: R, action: Exclude<Action, 'save'>) => R;
  readonly create: (stored: R | undefined, first: R) => Rule<R>;
  readonly checkProposal: (stored: R, next: R, action: Action) => Rule;
  readonly succeed: (stored: R, next: R, action: Action) => Rule<R>;
}

const STRUCTURED_RULES: KindRules<StructuredRecord> = {
  form: STRUCTURED_FORM,
  writeContent: writeStructuredContent,
  signingBytes: structuredSigningBytes,
  emptied: emptiedSuccessor,
  create: createStructured,
  checkProposal: checkStructuredProposal,
  succeed: succeedStructured,
};

function refuseToEmpty(action: Action): never {
  throw new LauncherError(
    'UnsupportedOperation',
    `There is no ${action} for appendable data: remove its items instead.`,
  );
}

const APPENDABLE_RULES: KindRules<AppendableRecord> = {
  form: APPENDABLE_FORM,
  writeContent: writeAppendableContent,
  signingBytes: (record, action) => (action === 'save' ? appendableSigningBytes(record) : refuseToEmpty(action)),
  emptied: (_record, action) => refuseToEmpty(action),
  create: createAppendable,
  checkProposal: checkAppendableProposal,
  *succeed(stored, next, action) {
    return action === 'save' ? yield* succeedAppendable(stored, next) : refuseToEmpty(action);
  },
};

/** The cast is needed because TypeScript cannot narrow a type parameter by its `kind`. */
const rulesOf = <R extends OwnedRecord>(record: R): KindRules<R> =>
  (record.kind === 'structured' ? STRUCTURED_RULES : APPENDABLE_RULES) as unknown as KindRules<R>;

/** The bytes that an owner signs to approve this version of a record. */
export const signingBytes = (record: OwnedRecord, action: Action = 'save'): Buffer =>
  rulesOf(record).signingBytes(record, action);

/**
 * Returns the record in its versioned binary form.
 *
 * @example
 * const bytes = serialise(record);
 */
export const serialiseRecord = (record: OwnedRecord): Buffer => encode(rulesOf(record).form.write, record);

/** The length of the record's serialised form, which is what the size limit counts. */
export const payloadSize = (record: OwnedRecord): number => measure(rulesOf(record).form.write, record);

/** Whether the record would fit the size limit once all its owners have signed. */
export const validateSize = (record: OwnedRecord): boolean =>
  payloadSize(record) + roomForSignatures(record) <= MAX_RECORD_BYTES;

export const sameContent = <R extends OwnedRecord>(a: R, b: R): boolean =>
  encode(rulesOf(a).writeContent, a).equals(encode(rulesOf(b).writeContent, b));

/** Returns the unsigned next version of a record. Passing different `owners` makes a save a transfer. */
export const successorOf = <R extends OwnedRecord>(record: R, action: Action, owners?: readonly Buffer[]): R =>
  action === 'save' ? { ...record, ...nextOwnership(record, owners) } : rulesOf(record).emptied(record, action);

export const signRecord = <R extends OwnedRecord>(
  nacl: Nacl,
  record: R,
  action: Action,
  signers: readonly KeyPair[],
): R => ({ ...record, signatures: addSigners(nacl, signingBytes(record, action), record.signatures, signers) });

export function mustExist<R>(stored: R | undefined, id: RecordId): R {
  if (stored) return stored;
  throw new DataNotFoundError('NoSuchDataToChange', id, 'it needs a first save');
}

/** A write to an owned record: a first save, or a successor. */
export interface Submission<R> {
  readonly action: 'create' | Action;
  readonly record: R;
}

/** Refuses a successor that would be invalid however many more owners signed it. */
export function* checkSignable<R extends OwnedRecord>(stored: R, next: R, action: Action): Rule {
  yield* rulesOf(next).checkProposal(stored, next, action);
}

/** Checks a write, and returns the record to store in place of `stored`. Throws if the write is refused. */
export function* judge<R extends OwnedRecord>(stored: R | undefined, { action, record }: Submission<R>): Rule<R> {
  if (stored && !sameId(stored, record)) {
    throw invalidSuccessor('A successor has the kind, name and type tag of the stored record.');
  }
  const rules = rulesOf(record);
  return action === 'create'
    ? yield* rules.create(stored, record)
    : yield* rules.succeed(mustExist(stored, record), record, action);
}
