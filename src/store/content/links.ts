import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';

/*
 * A blob is the chunks of one upload. It has a count of its links: the files, values, records, leases and other blobs
 * that need it. A tree is everything under one directory, and has exactly one link. A blob or tree that loses its last
 * link becomes garbage in the same commit, and can never be linked again.
 */

export interface LinkTarget {
  readonly kind: 'blob' | 'tree';
  readonly id: string;
}

export interface GarbageEntry extends LinkTarget {
  /** Incremented by each collection step, so that two launchers cannot both commit the same step. */
  readonly steps: number;
  /** The blobs that this blob links to. The last collection step removes those links. */
  readonly parts?: readonly string[] | undefined;
}

const LINKS = new Collection<number>('blob');

/** A record's signed bytes have no field for a blob id, so this index finds its blobs by the hashes in the record. */
const BLOBS_BY_HASH = new Collection<string>('hash-blob');

/** The reverse of that index, with the other blobs that each one links to. */
const HASHES_BY_BLOB = new Collection<{ readonly hash: string; readonly parts: readonly string[] }>('blob-hash');

export const GARBAGE = new Collection<GarbageEntry>('garbage');

export const garbageKey = ({ kind, id }: LinkTarget): string => `${kind}/${id}`;

export const isGarbage = async (transaction: Transaction, target: LinkTarget): Promise<boolean> =>
  (await GARBAGE.get(transaction, garbageKey(target))) !== undefined;

export const blobExists = async (reader: StoreReader, blob: string): Promise<boolean> =>
  (await LINKS.get(reader, blob)) !== undefined;

/** The same transaction must go on to link to the blob, or nothing would ever free it. */
export function createBlob(transaction: Transaction, blob: string): void {
  LINKS.put(transaction, blob, 0);
}

/** Returns `false`, and adds no link, if the blob does not exist. */
export async function addLink(transaction: Transaction, blob: string): Promise<boolean> {
  const links = await LINKS.get(transaction, blob);
  if (links !== undefined) LINKS.put(transaction, blob, links + 1);
  return links !== undefined;
}

export const findBlob = (reader: StoreReader, hash: string): Promise<string | undefined> =>
  BLOBS_BY_HASH.get(reader, hash);

/** Indexes a blob by `hash` until it becomes garbage, and links it to the blobs in `parts`. */
export async function indexBlob(
  transaction: Transaction,
  blob: string,
  hash: string,
  parts: readonly string[],
): Promise<void> {
  BLOBS_BY_HASH.put(transaction, hash, blob);
  HASHES_BY_BLOB.put(transaction, blob, { hash, parts });
  for (const part of parts) await addLink(transaction, part);
}

/** Returns whether the target became garbage. */
export async function removeLink(transaction: Transaction, { kind, id }: LinkTarget): Promise<boolean> {
  const links = kind === 'blob' ? ((await LINKS.get(transaction, id)) ?? 1) : 1;
  if (links > 1) {
    LINKS.put(transaction, id, links - 1);
    return false;
  }
  const parts = kind === 'blob' ? await forgetBlob(transaction, id) : undefined;
  GARBAGE.put(transaction, garbageKey({ kind, id }), { kind, id, steps: 0, parts });
  return true;
}

/** Returns whether any target became garbage. */
export async function removeLinks(transaction: Transaction, targets: readonly LinkTarget[]): Promise<boolean> {
  let madeGarbage = false;
  for (const target of targets) if (await removeLink(transaction, target)) madeGarbage = true;
  return madeGarbage;
}

export const blobTargets = (blobs: readonly string[]): LinkTarget[] => blobs.map((id) => ({ kind: 'blob', id }));

/** Deletes a blob's link count and index entries, and returns the blobs that it links to. */
async function forgetBlob(transaction: Transaction, blob: string): Promise<readonly string[] | undefined> {
  LINKS.delete(transaction, blob);
  const indexed = await HASHES_BY_BLOB.get(transaction, blob);
  if (!indexed) return undefined;
  HASHES_BY_BLOB.delete(transaction, blob);
  BLOBS_BY_HASH.delete(transaction, indexed.hash);
  return indexed.parts;
}
