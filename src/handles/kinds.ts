import type { BlobWriter, ChunkedContent } from '../core/chunk';
import type { Cipher } from '../core/crypto/cipher';
import { type DataId, dataIdOf } from '../core/data-id';
import type { ErrorKind } from '../core/errors';
import type { AppendableRecord } from '../core/records/appendable';
import type { Draft } from '../core/records/draft';
import type { OwnedRecord } from '../core/records/owned';
import type { StructuredRecord } from '../core/records/structured';
import type { Release } from '../core/scope';

/** What a handle of each kind holds. The values are immutable: an edit replaces one. */
export interface HandleValues {
  structured: Draft<StructuredRecord>;
  appendable: Draft<AppendableRecord>;
  dataId: DataId;
  cipher: Cipher;
  signKey: Buffer;
  encryptKey: Buffer;
  writer: BlobWriter;
  reader: ChunkedContent;
}

export type HandleKind = keyof HandleValues;

interface KindRules<Value> {
  readonly noun: string;
  readonly error: ErrorKind;
  /** About how many bytes of memory the value takes. */
  readonly weigh: (value: Value) => number;
  /** Copies a small value, which may be a view of a whole serialised record and would keep that in memory. */
  readonly detach?: (value: Value) => Value;
  /** Keeps what the value needs in the store, for as long as a handle has this value. */
  readonly retain?: (value: Value) => Release | undefined;
  /** Lets go of what all the values of one handle share in the store. */
  readonly release?: (value: Value) => void;
}

/** About what V8 spends on a small object or on a view of a buffer, beyond its bytes. */
const OBJECT_BYTES = 128;
const CHUNK_REF_BYTES = 3 * OBJECT_BYTES;

const weighList = (buffers: readonly Buffer[]): number =>
  buffers.reduce((total, buffer) => total + OBJECT_BYTES + buffer.length, 0);

function weighOwnership({ record, transferTo = [], pending }: Draft<OwnedRecord>): number {
  const keys = record.owners.length + record.previousOwners.length + transferTo.length;
  return OBJECT_BYTES * (4 + keys + 3 * (record.signatures.length + (pending?.signatures.length ?? 0)));
}

/** A decoded record's fields are views of its serialised form, so an edit that shrinks it frees none of that. */
function weighDraft(draft: Draft<OwnedRecord>, contentBytes: number): number {
  const viewed = draft.record.name.buffer.byteLength;
  return weighOwnership(draft) + Math.max(contentBytes, viewed > Buffer.poolSize ? viewed : 0);
}

const small = (): number => OBJECT_BYTES;

/** `Buffer.from` would cut the copy from a shared slab, and keep that in memory instead. */
function copyOf(bytes: Buffer): Buffer {
  const copy = Buffer.alloc(bytes.length);
  copy.set(bytes);
  return copy;
}

export const HANDLE_KINDS: { readonly [Kind in HandleKind]: KindRules<HandleValues[Kind]> } = {
  structured: {
    noun: 'structured data',
    error: 'InvalidStructDataHandle',
    weigh: (draft) => weighDraft(draft, draft.record.content.bytes.length),
    retain: ({ hold }) => hold?.retain(),
  },
  appendable: {
    noun: 'appendable data',
    error: 'InvalidAppendableDataHandle',
    weigh: (draft) => {
      const { data, deletedData, filter } = draft.record;
      return weighDraft(draft, weighList(data) + weighList(deletedData) + weighList(filter.keys));
    },
  },
  dataId: {
    noun: 'data id',
    error: 'InvalidDataIdHandle',
    weigh: small,
    detach: (id) => ({ ...dataIdOf(id), name: copyOf(id.name) }),
  },
  cipher: { noun: 'cipher option', error: 'InvalidCipherOptHandle', weigh: small },
  signKey: { noun: 'signing key', error: 'InvalidSignKeyHandle', weigh: small, detach: copyOf },
  encryptKey: { noun: 'encryption key', error: 'InvalidEncryptKeyHandle', weigh: small, detach: copyOf },
  writer: {
    noun: 'writer',
    error: 'InvalidSelfEncryptorHandle',
    weigh: ({ chunks, tail }) => chunks.length * CHUNK_REF_BYTES + tail.length,
    release: ({ blob }) => void blob.release(),
  },
  reader: {
    noun: 'reader',
    error: 'InvalidSelfEncryptorHandle',
    weigh: ({ chunks }) => chunks.length * CHUNK_REF_BYTES,
  },
};

/** The memory that a handle takes, with its place in the tables. */
export const weighHandle = <Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number =>
  2 * OBJECT_BYTES + HANDLE_KINDS[kind].weigh(value);

/** The value as a handle keeps it: with no hold on more memory than it is weighed at. */
export const detach = <Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): HandleValues[Kind] =>
  HANDLE_KINDS[kind].detach?.(value) ?? value;

export const retain = <Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): Release | undefined =>
  HANDLE_KINDS[kind].retain?.(value);

export function releaseHandle<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): void {
  HANDLE_KINDS[kind].release?.(value);
}
