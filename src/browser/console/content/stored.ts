import type { RecordDetail } from '../../../../types/admin';
import { bytesOf, read, readBytes } from '../admin-client';
import { type Query, recordPath, withQuery } from '../page-address';
import { MAX_TEXT_BYTES, textOf } from './sniffing';

/** The content of structured data, or that of one entry of mutable data. */
export interface ContentTarget {
  readonly record: RecordDetail;
  readonly entryKey?: string | undefined;
}

/** The content as it was stored at one version. */
export interface StoredVersion {
  readonly version: number | string;
  readonly size: number;
  /** The whole content, or its start if it is too long to edit. */
  readonly bytes: Uint8Array;
  /** Absent if the content cannot be edited as text. */
  readonly text: string | undefined;
}

/** Returns the admin path of a record's content, or of one part of it. */
export const contentPath = ({ kind, address, typeTag }: RecordDetail, query: Query): string =>
  withQuery(`records/${kind}/${address}/content`, { typeTag, ...query });

const readContent = ({ record, entryKey }: ContentTarget, limit: number): Promise<Uint8Array> =>
  readBytes(contentPath(record, { key: entryKey, decrypt: true }), limit);

const areEqual = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, at) => byte === b[at]);

/** Reads the version first. If a write comes in between, that version is too old, so a save on top of it is refused. */
export async function readStored(target: ContentTarget): Promise<StoredVersion> {
  const record = await read<RecordDetail>(recordPath(target.record, { decrypt: true }));
  if (record.state !== 'live') throw new Error('This record has been deleted, so it cannot be saved.');
  const found = record.structured
    ? { version: record.version, content: record.structured.content }
    : record.mutable?.entries.find(({ key }) => key === target.entryKey);
  if (!found) throw new Error('This entry has been deleted, so it cannot be saved.');
  const bytes = await readContent(target, MAX_TEXT_BYTES + 1);
  const size = found.content.state === 'plain' ? found.content.size : bytes.length;
  return { version: found.version, size, bytes, text: bytes.length > MAX_TEXT_BYTES ? undefined : textOf(bytes) };
}

/** The bytes count too, because a record that was removed and made again starts over at version 0. */
export const isSameVersion = (a: StoredVersion, b: StoredVersion): boolean =>
  a.version === b.version && areEqual(a.bytes, b.bytes);

export const isStoredAlready = async (target: ContentTarget, stored: StoredVersion, content: Blob): Promise<boolean> =>
  stored.size === content.size && areEqual(await readContent(target, content.size + 1), await bytesOf(content));
