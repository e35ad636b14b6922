import type { ChunkRef } from '../../core/chunk';
import type { Content } from '../../core/content';
import { digest } from '../../core/crypto/hash';
import type { StructuredRecord } from '../../core/records/structured';
import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';
import type { FinishedBlob } from './blobs';
import { addLink, blobTargets, findBlob, indexBlob, removeLinks } from './links';

/*
 * Large content is stored in a blob, and so is each node of a history. A record links to the blobs of its content and
 * of its history's roots, and a node links to its children. Chunks from formats 1 and 2 belong to no blob.
 */

/** The blobs that each record links to, by path. An older record's hashes may match a blob that it has no link to. */
const RECORD_BLOBS = new Collection<readonly string[]>('record-blobs');

const PINS = new Collection<true>('pin');

/** Hashes the data map as stored, so that the blob of encrypted content can be found without the key. */
export const hashOfContent = ({ bytes }: Content): string => digest(bytes);

export const hashOfNode = ({ address }: ChunkRef): string => address.toString('base64url');

export const hashesOfContent = (content: Content): string[] => (content.chunked ? [hashOfContent(content)] : []);

export const hashesOfRecord = ({ content, history }: StructuredRecord): string[] => [
  ...hashesOfContent(content),
  ...history.roots.map(hashOfNode),
];

export const hasChunks = ({ content, history }: StructuredRecord): boolean => content.chunked || history.length > 0;

/** Leaves out each hash that has no blob. */
export async function findBlobs(reader: StoreReader, hashes: readonly string[]): Promise<string[]> {
  const blobs = await Promise.all(hashes.map((hash) => findBlob(reader, hash)));
  return blobs.filter((blob) => blob !== undefined);
}

/** Stores a blob under `hash`, unless that hash already has one. `parts` are the hashes of the blobs it links to. */
export async function storeUnderHash(
  transaction: Transaction,
  blob: FinishedBlob,
  hash: string,
  parts: readonly string[] = [],
): Promise<void> {
  if ((await findBlob(transaction, hash)) !== undefined) return;
  await blob.store(transaction);
  await indexBlob(transaction, blob.id, hash, await findBlobs(transaction, parts));
}

/** Replaces a record's links with links to the blobs of `hashes`. Returns whether any blob became garbage. */
export async function relink(transaction: Transaction, path: string, hashes: readonly string[]): Promise<boolean> {
  const before = await RECORD_BLOBS.get(transaction, path);
  const after = await findBlobs(transaction, hashes);
  for (const blob of after) await addLink(transaction, blob);
  if (after.length > 0) RECORD_BLOBS.put(transaction, path, after);
  else if (before) RECORD_BLOBS.delete(transaction, path);
  return removeLinks(transaction, blobTargets(before ?? []));
}

/** Adds a link that only a reset or a load removes. Returns `false` if the blob does not exist. */
export async function pin(transaction: Transaction, blob: string): Promise<boolean> {
  if (await PINS.get(transaction, blob)) return true;
  if (!(await addLink(transaction, blob))) return false;
  PINS.put(transaction, blob, true);
  return true;
}
