import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';

/*
 * A blob is the chunks of one upload. It counts its links: the files, values, records, leases and other blobs that need
 * it. A tree is all that lies under one directory, and has one holder. Whatever loses its last holder becomes garbage,
 * in the same commit, and never comes back.
 */

export interface LinkTarget {
  readonly kind: 'blob' | 'tree';
  readonly id: string;
}

export interface GarbageEntry extends LinkTarget {
  /** Rises as it is collected, so that no two launchers take the same step. */
  readonly steps: number;
  /** The blobs that it links to, which lose those links in its last step. */
  readonly parts?: readonly string[] | undefined;
}

const LINKS = new Collection<number>('blob');

/** A record's signed bytes have no room for a blob's id, so its blobs are found by the hashes that it does hold. */
const BLOBS_BY_HASH = new Collection<string>('hash-blob');

/** The reverse of that index, with the other blobs that each one links to. */
const HASHES_BY_BLOB = new Collection<{ readonly hash: string; readonly parts: readonly string[] }>('blob-hash');

export const GARBAGE = new Collection<GarbageEntry>('garbage');

export const garbageKey = ({ kind, id }: LinkTarget): string => `${kind}/${id}`;

export const isGarbage = async (transaction: Transaction, holding: LinkTarget): Promise<boolean> =>
  (await GARBAGE.get(transaction, garbageKey(holding))) !== undefined;

export const blobExists = async (reader: StoreReader, blob: string): Promise<boolean> =>
  (await LINKS.get(reader, blob)) !== undefined;

/** The same transaction must go on to link to the blob, or nothing would ever free it. */
export function createBlob(transaction: Transaction, blob: string): void {
  LINKS.put(transaction, blob, 0);
}

/** Gives whether the blob is there to link to. */
export async function addLink(transaction: Transaction, blob: string): Promise<boolean> {
  const links = await LINKS.get(transaction, blob);
  if (links !== undefined) LINKS.put(transaction, blob, links + 1);
  return links !== undefined;
}

export const findBlob = (reader: StoreReader, hash: string): Promise<string | undefined> =>
  BLOBS_BY_HASH.get(reader, hash);

/** Lets `findBlob` find a blob for as long as it has links, and links it to the blobs that it points to. */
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

/** Gives whether that made it garbage. */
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

/** Gives whether that made any of them garbage. */
export async function removeLinks(transaction: Transaction, holdings: readonly LinkTarget[]): Promise<boolean> {
  let madeGarbage = false;
  for (const holding of holdings) if (await removeLink(transaction, holding)) madeGarbage = true;
  return madeGarbage;
}

export const blobTargets = (blobs: readonly string[]): LinkTarget[] => blobs.map((id) => ({ kind: 'blob', id }));

/** Makes a blob impossible to find or link to, and gives the blobs that it links to. */
async function forgetBlob(transaction: Transaction, blob: string): Promise<readonly string[] | undefined> {
  LINKS.delete(transaction, blob);
  const indexed = await HASHES_BY_BLOB.get(transaction, blob);
  if (!indexed) return undefined;
  HASHES_BY_BLOB.delete(transaction, blob);
  BLOBS_BY_HASH.delete(transaction, indexed.hash);
  return indexed.parts;
}
