import type { Hold } from '../chunk';
import { BYTES_32, type Codec, decode, type Decoder, encode, optionalOf } from '../encoding';
import { form, readOneOf } from '../form';
import { APPENDABLE, type AppendableRecord } from './appendable';
import { encryptKeyOf } from './appendable-edits';
import { type OwnedRecord, successorOf, validateSize } from './owned';
import { nextOwnership, SIGNATURE, type Signature } from './ownership';
import { type Action, ACTIONS, STRUCTURED, type StructuredRecord } from './structured';

/** Signatures collected for the next version, all of one action. */
interface Pending {
  readonly action: Action;
  readonly signatures: readonly Signature[];
}

/** A private copy of a record, on its way to becoming the next version. */
export interface Draft<R extends OwnedRecord> {
  /** The content as edited, with the version, owners and signatures as fetched or last saved. */
  readonly record: R;
  readonly transferTo?: readonly Buffer[] | undefined;
  readonly pending?: Pending | undefined;
  /** Whether its content came from outside, so that it may point to chunks which this store lacks. */
  readonly isImported?: boolean | undefined;
  /** Keeps the chunks of its content and history readable, whatever becomes of the stored record. */
  readonly hold?: Hold | undefined;
}

/** What co-owners agreed to was the draft as it stood, so an edit drops the transfer and the signatures. */
export const editDraft = <R extends OwnedRecord>(draft: Draft<R>, edit: (record: R) => R): Draft<R> => ({
  record: edit(draft.record),
});

export const stageTransfer = <R extends OwnedRecord>(draft: Draft<R>, owners: readonly Buffer[]): Draft<R> => ({
  ...draft,
  transferTo: owners,
  pending: undefined,
});

/** A new key is part of handing over a private record, so it keeps a transfer that is already staged. */
export function stageEncryptKey(draft: Draft<AppendableRecord>, encryptKey: Buffer): Draft<AppendableRecord> {
  encryptKeyOf(draft.record);
  return { record: { ...draft.record, encryptKey }, transferTo: draft.transferTo };
}

/** The draft as a first save. With no stored owners to pass from, a staged transfer simply names the first ones. */
export const firstVersionOf = <R extends OwnedRecord>({ record, transferTo }: Draft<R>): R => ({
  ...record,
  owners: transferTo ?? record.owners,
});

/** The draft as a successor, with the signatures that it has collected for that action. */
export const proposalOf = <R extends OwnedRecord>({ record, transferTo, pending }: Draft<R>, action: Action): R => ({
  ...successorOf(record, action, transferTo),
  signatures: pending?.action === action ? pending.signatures : [],
});

/** Whether a save of the draft would fit, once signed. */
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

/** Turns the drafts of one kind of record into bytes, and back. */
export interface DraftForm<R extends OwnedRecord> {
  serialise(draft: Draft<R>): Buffer;
  deserialise(bytes: Buffer): Draft<R>;
}

/** A draft with nothing staged is serialised as the plain record, which the library reads too. */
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
