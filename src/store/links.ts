import { Collection } from './collection';
import type { Transaction } from './transaction';

/*
 * A blob is the chunks of one upload. It counts its links: the files, immutable values and leases that need it.
 * A tree is all that lies under one directory, and has one holder. Whatever loses its last holder becomes garbage,
 * in the same commit, and never comes back.
 */

export interface Holding {
  readonly kind: 'blob' | 'tree';
  readonly id: string;
}

const LINKS = new Collection<number>('blob');

/** `steps` rises as it is collected, so that no two launchers take the same step. */
export const GARBAGE = new Collection<Holding & { readonly steps: number }>('garbage');

const nameOf = ({ kind, id }: Holding): string => `${kind}/${id}`;

export const isGarbage = async (transaction: Transaction, holding: Holding): Promise<boolean> =>
  (await GARBAGE.get(transaction, nameOf(holding))) !== undefined;

export function addFirstLink(transaction: Transaction, blob: string): void {
  LINKS.put(transaction, blob, 1);
}

/** Gives whether the blob is there to link to. */
export async function addLink(transaction: Transaction, blob: string): Promise<boolean> {
  const links = await LINKS.get(transaction, blob);
  if (links !== undefined) LINKS.put(transaction, blob, links + 1);
  return links !== undefined;
}

/** Gives whether that made it garbage. */
export async function letGo(transaction: Transaction, { kind, id }: Holding): Promise<boolean> {
  if (kind === 'blob') {
    const links = (await LINKS.get(transaction, id)) ?? 1;
    if (links > 1) {
      LINKS.put(transaction, id, links - 1);
      return false;
    }
    LINKS.delete(transaction, id);
  }
  GARBAGE.put(transaction, nameOf({ kind, id }), { kind, id, steps: 0 });
  return true;
}
