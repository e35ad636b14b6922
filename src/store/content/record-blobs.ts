import type { ChunkRef } from '../../core/chunk';
import type { Content } from '../../core/content';
import { digest } from '../../core/crypto/hash';
import type { StructuredRecord } from '../../core/records/structured';
import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';
import type { FinishedBlob } from './blobs';
import { addLink, blobTargets, findBlob, indexBlob, removeLinks } from './links';

/*
 * Large content lies in a blob, and so does each node of a history. A stored record links to the blobs of its content
 * and of its history's roots, and a node links to those below it. What formats 1 and 2 stored lies in no blob.
 */

/** The blobs that each record links to, by its path. A record of an earlier format may match a blob, yet have no link. */
const RECORD_BLOBS = new Collection<readonly string[]>('record-blobs');

const PINS = new Collection<true>('pin');

/** The hash is of the data map as it is stored, so no key is needed to find the blob of encrypted content. */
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

/** Stores a blob under a hash, unless an equal one is there. `parts` are the hashes of the blobs that it points to. */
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

/** Links a record to the blobs of these hashes in place of its old ones, and gives whether that made garbage. */
export async function relink(transaction: Transaction, path: string, hashes: readonly string[]): Promise<boolean> {
  const before = await RECORD_BLOBS.get(transaction, path);
  const after = await findBlobs(transaction, hashes);
  for (const blob of after) await addLink(transaction, blob);
  if (after.length > 0) RECORD_BLOBS.put(transaction, path, after);
  else if (before) RECORD_BLOBS.delete(transaction, path);
  return removeLinks(transaction, blobTargets(before ?? []));
}

/** Gives a blob a link that only a reset or a load removes. Gives whether the blob is there. */
export async function pin(transaction: Transaction, blob: string): Promise<boolean> {
  if (await PINS.get(transaction, blob)) return true;
  if (!(await addLink(transaction, blob))) return false;
  PINS.put(transaction, blob, true);
  return true;
}
