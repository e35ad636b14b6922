import type { Hold } from '../chunk';
import { BYTES_32, type Codec, decode, type Decoder, encode, optionalOf } from '../encoding';
import { form, readOneOf } from '../form';
import { APPENDABLE, type AppendableRecord } from './appendable';
import { setEncryptKey } from './appendable-edits';
import { type OwnedRecord, successorOf, validateSize } from './owned';
import { nextOwnership, SIGNATURE, type Signature } from './ownership';
import { type Action, ACTIONS, STRUCTURED, type StructuredRecord } from './structured';

/** The signatures collected so far for the next version. They all approve the same action. */
interface Pending {
  readonly action: Action;
  readonly signatures: readonly Signature[];
}

/** A caller's working copy of a record, which is edited and then saved as the next version. */
export interface Draft<R extends OwnedRecord> {
  /** Has the edited content, but the version, owners and signatures that were fetched or last saved. */
  readonly record: R;
  readonly transferTo?: readonly Buffer[] | undefined;
  readonly pending?: Pending | undefined;
  /** Whether the content was deserialised from a caller's bytes, and so may point to chunks that this store lacks. */
  readonly isImported?: boolean | undefined;
  /** Keeps the chunks of the content and history readable, even if the stored record changes or is removed. */
  readonly hold?: Hold | undefined;
}

/** An edit drops the staged transfer and the signatures, because the co-owners agreed to the draft before the edit. */
export const editDraft = <R extends OwnedRecord>(draft: Draft<R>, edit: (record: R) => R): Draft<R> => ({
  record: edit(draft.record),
});

export const stageTransfer = <R extends OwnedRecord>(draft: Draft<R>, owners: readonly Buffer[]): Draft<R> => ({
  ...draft,
  transferTo: owners,
  pending: undefined,
});

/** Unlike other edits, this keeps a staged transfer, because changing the key is part of handing over a record. */
export const stageEncryptKey = (draft: Draft<AppendableRecord>, encryptKey: Buffer): Draft<AppendableRecord> => ({
  ...editDraft(draft, setEncryptKey(encryptKey)),
  transferTo: draft.transferTo,
});

/** Returns the record for a first save. There are no stored owners yet, so a staged transfer just sets the owners. */
export const firstVersionOf = <R extends OwnedRecord>({ record, transferTo }: Draft<R>): R => ({
  ...record,
  owners: transferTo ?? record.owners,
});

/** Returns the successor that the draft proposes, with any signatures collected for `action`. */
export const proposalOf = <R extends OwnedRecord>({ record, transferTo, pending }: Draft<R>, action: Action): R => ({
  ...successorOf(record, action, transferTo),
  signatures: pending?.action === action ? pending.signatures : [],
});

/** Whether the draft would fit the size limit once it is signed. */
export const draftFits = <R extends OwnedRecord>({ record, transferTo }: Draft<R>): boolean =>
  validateSize({ ...record, ...nextOwnership({ ...record, version: 0n }, transferTo) });

const TRANSFER = optionalOf<readonly Buffer[]>({
  write: (encoder, owners) => encoder.list(owners, BYTES_32.write),
  read: (decoder) => decoder.list(BYTES_32.read),
});

const PENDING = optionalOf<Pending>({
  write: (encoder, { action, signatures }) => encoder.choice(ACTIONS, action).list(signatures, SIGNATURE.write),
  read: (decoder) => ({ action: decoder.choice(ACTIONS), signatures: decoder.list(SIGNATURE.read) }),
});

export interface DraftForm<R extends OwnedRecord> {
  serialise(draft: Draft<R>): Buffer;
  deserialise(bytes: Buffer): Draft<R>;
}

/** A draft with no staged transfer or signatures is serialised as a plain record, so the library can read it too. */
function draftForm<R extends OwnedRecord>(kind: 'structured' | 'appendable', body: Codec<R>): DraftForm<R> {
  const staged: Codec<Draft<R>> = {
    write(encoder, { record, transferTo, pending }) {
      body.write(encoder, record);
      TRANSFER.write(encoder, transferTo);
      PENDING.write(encoder, pending);
    },
    read: (decoder) => ({
      record: body.read(decoder),
      transferTo: TRANSFER.read(decoder),
      pending: PENDING.read(decoder),
    }),
  };
  const asRecord = form(`${kind} record`, body);
  const asDraft = form(`${kind} draft`, staged);
  const read = readOneOf<Draft<R>>({
    [`${kind} record`]: (decoder: Decoder) => ({ record: body.read(decoder) }),
    [`${kind} draft`]: staged.read,
  });
  return {
    serialise: (draft) =>
      draft.transferTo || draft.pending ? encode(asDraft.write, draft) : encode(asRecord.write, draft.record),
    deserialise: (bytes) => decode(read, bytes),
  };
}

export const STRUCTURED_DRAFT: DraftForm<StructuredRecord> = draftForm('structured', STRUCTURED);
export const APPENDABLE_DRAFT: DraftForm<AppendableRecord> = draftForm('appendable', APPENDABLE);
