import type { BlobWriter, ChunkedContent } from '../core/chunk';
import type { Cipher } from '../core/crypto/cipher';
import { type DataId, dataIdOf } from '../core/data-id';
import type { ErrorKind } from '../core/errors';
import type { AppendableRecord } from '../core/records/appendable';
import type { Draft } from '../core/records/draft';
import type { OwnedRecord } from '../core/records/owned';
import type { StructuredRecord } from '../core/records/structured';
import type { Release } from '../core/scope';

/** The value that each kind of handle holds. Values are immutable, so an edit replaces the whole value. */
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
  /** Estimates the value's memory use in bytes. */
  readonly weigh: (value: Value) => number;
  /** Copies a small value, which might otherwise be a view that keeps a whole serialised record in memory. */
  readonly detach?: (value: Value) => Value;
  /** Keeps the value's stored chunks from being freed for as long as a handle has this value. */
  readonly retain?: (value: Value) => Release | undefined;
  /** Called when the handle is dropped, to free what its successive values shared in the store. */
  readonly release?: (value: Value) => void;
}

/** V8's approximate overhead for a small object or for a view of a buffer. */
const OBJECT_BYTES = 128;
const CHUNK_REF_BYTES = 3 * OBJECT_BYTES;

const weighList = (buffers: readonly Buffer[]): number =>
  buffers.reduce((total, buffer) => total + OBJECT_BYTES + buffer.length, 0);

function weighOwnership({ record, transferTo = [], pending }: Draft<OwnedRecord>): number {
  const keys = record.owners.length + record.previousOwners.length + transferTo.length;
  return OBJECT_BYTES * (4 + keys + 3 * (record.signatures.length + (pending?.signatures.length ?? 0)));
}

/** A decoded record's fields are views of its serialised form, which stays in memory even if an edit shrinks it. */
function weighDraft(draft: Draft<OwnedRecord>, contentBytes: number): number {
  const viewed = draft.record.name.buffer.byteLength;
  return weighOwnership(draft) + Math.max(contentBytes, viewed > Buffer.poolSize ? viewed : 0);
}

const small = (): number => OBJECT_BYTES;

/** `Buffer.from` would allocate the copy in Node's shared pool, and so keep that whole slab in memory. */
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

/** Estimates a handle's memory use, including its entries in the lookup tables. */
export const weighHandle = <Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): number =>
  2 * OBJECT_BYTES + HANDLE_KINDS[kind].weigh(value);

export function releaseHandle<Kind extends HandleKind>(kind: Kind, value: HandleValues[Kind]): void {
  HANDLE_KINDS[kind].release?.(value);
}
