import { CHUNK_REF, type ChunkRef } from '../chunk';
import { CONTENT, type Content, NO_CONTENT } from '../content';
import { NAME_BYTES, type StructuredId } from '../data-id';
import { type Codec, encode, type Encoder, undecodable } from '../encoding';
import { form } from '../form';
import { NO_OWNER, nextOwnership, OWNERSHIP, type Ownership, writeSignedOwnership } from './ownership';

export const UNVERSIONED_TAG = 500n;
export const VERSIONED_TAG = 501n;
export const FIRST_CUSTOM_TAG = 15_000n;

/**
 * The earlier contents of a tag-501 record, stored in chunks as a forest of perfect binary trees. There is one tree for
 * each bit that is set in `length`, the oldest and tallest first. The record holds only the roots.
 */
export interface History {
  readonly length: number;
  readonly roots: readonly ChunkRef[];
}

export const NO_HISTORY: History = { length: 0, roots: [] };

/** A structured record: a single value that only a majority of its owners can change. */
export interface StructuredRecord extends StructuredId, Ownership {
  readonly content: Content;
  readonly history: History;
}

export const ACTIONS = ['save', 'delete', 'unclaim'] as const;

/** What a new version does to a record. A list supports only `save`. */
export type Action = (typeof ACTIONS)[number];

export const isCreatableTag = (typeTag: bigint): boolean =>
  typeTag === UNVERSIONED_TAG || typeTag === VERSIONED_TAG || typeTag >= FIRST_CUSTOM_TAG;

/** Whether the record has been deleted, so that its name can be claimed again. */
export const isDeleted = (record: Ownership): boolean => record.owners.length === 0;

/** Whether the record has been made unclaimable, so that no one can ever write its name again. */
export const isUnclaimable = ({ owners }: Ownership): boolean => owners.length === 1 && !!owners[0]?.equals(NO_OWNER);

export const isLive = (record: Ownership): boolean => !isDeleted(record) && !isUnclaimable(record);

export const RECORD_STATES = ['live', 'deleted', 'unclaimable'] as const;

export type RecordState = (typeof RECORD_STATES)[number];

export const stateOf = (record: Ownership): RecordState =>
  isDeleted(record) ? 'deleted' : isUnclaimable(record) ? 'unclaimable' : 'live';

/** The number of data versions of a live tag-501 record, including the current one. `undefined` for other records. */
export const dataVersionLength = (record: StructuredRecord): number | undefined =>
  record.typeTag === VERSIONED_TAG && isLive(record) ? record.history.length + 1 : undefined;

/** The height of each tree of a history, in the order of its roots. */
export function treeHeights(length: number): number[] {
  const heights: number[] = [];
  for (let height = 31; height >= 0; height--) if ((length >>> height) & 1) heights.push(height);
  return heights;
}

export const HISTORY: Codec<History> = {
  write: (encoder, { length, roots }) => encoder.u32(length).list(roots, CHUNK_REF.write),
  read(decoder) {
    const history = { length: decoder.u32(), roots: decoder.list(CHUNK_REF.read) };
    if (history.roots.length !== treeHeights(history.length).length) throw undecodable('their history is malformed');
    return history;
  },
};

export function writeStructuredContent(encoder: Encoder, { content, history }: StructuredRecord): void {
  CONTENT.write(encoder, content);
  HISTORY.write(encoder, history);
}

export const STRUCTURED: Codec<StructuredRecord> = {
  write(encoder, record) {
    OWNERSHIP.write(encoder.fixed(record.name, NAME_BYTES).u64(record.typeTag), record);
    writeStructuredContent(encoder, record);
  },
  read(decoder) {
    const name = decoder.fixed(NAME_BYTES);
    const typeTag = decoder.u64();
    const { version, owners, previousOwners, signatures } = OWNERSHIP.read(decoder);
    const content = CONTENT.read(decoder);
    const history = HISTORY.read(decoder);
    return { kind: 'structured', name, typeTag, version, owners, previousOwners, signatures, content, history };
  },
};

export const STRUCTURED_FORM = form('structured record', STRUCTURED);

/** An unclaim is signed as a save, because it is a transfer to `NO_OWNER`. */
export const structuredSigningBytes = (record: StructuredRecord, action: Action): Buffer =>
  encode((encoder) => {
    encoder.text(action === 'delete' ? 'structured:delete' : 'structured:save');
    writeSignedOwnership(encoder.fixed(record.name, NAME_BYTES).u64(record.typeTag), record);
    writeStructuredContent(encoder, record);
  }, undefined);

export const newStructured = (
  { name, typeTag }: Omit<StructuredId, 'kind'>,
  owners: readonly Buffer[],
  content: Content,
  version = 0n,
): StructuredRecord => ({
  kind: 'structured',
  name,
  typeTag,
  version,
  owners,
  previousOwners: [],
  signatures: [],
  content,
  history: NO_HISTORY,
});

/** The unsigned successor that deletes or unclaims a record. */
export const emptiedSuccessor = (record: StructuredRecord, action: Exclude<Action, 'save'>): StructuredRecord => ({
  ...record,
  ...nextOwnership(record, action === 'unclaim' ? [NO_OWNER] : record.owners),
  content: NO_CONTENT,
  history: NO_HISTORY,
});
