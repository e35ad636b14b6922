import type { Hold } from '../../core/chunk';
import { isError } from '../../core/errors';
import type { Scope } from '../../core/scope';
import type { Transaction } from '../kv/transaction';
import { noSuchContent } from './chunks';
import type { Lease, Leases } from './leases';
import { addLink, blobTargets, type LinkTarget } from './links';

async function linkTo(transaction: Transaction, blobs: readonly string[]): Promise<LinkTarget[]> {
  for (const blob of blobs) if (!(await addLink(transaction, blob))) throw noSuchContent();
  return blobTargets(blobs);
}

/** Counts the users of a lease, and releases it after the last. */
function referenceCounted(lease: Lease, onEnd?: () => void): Hold['retain'] {
  let users = 0;
  return () => {
    users += 1;
    return async () => {
      users -= 1;
      if (users > 0) return;
      onEnd?.();
      await lease.release();
    };
  };
}

/** Keeps blobs alive for the downloads and drafts that use them, even if their files or records are deleted. */
export class Holds {
  /** Users of the same blobs share a lease. Otherwise their link count updates would keep writers from committing. */
  private readonly shared = new Map<string, { readonly hold: Hold; readonly lease: Lease }>();

  constructor(private readonly leases: Leases) {}

  /** Holds blobs until the scope closes. It throws `NoSuchData` if one has been freed already. */
  async acquire(blobs: readonly string[], scope: Scope): Promise<Hold> {
    const key = blobs.join();
    const shared = this.shared.get(key) ?? this.begin(key, blobs);
    this.shared.set(key, shared);
    scope.defer(shared.hold.retain());
    await shared.lease.commit().catch((error: unknown) => {
      // A store that refuses writes can still be read, so carry on. A later sweep acquires the lease.
      if (isError(error, 'NoSuchData')) throw error;
    });
    return shared.hold;
  }

  /** Runs `store` and, in the same commit, holds the blobs that it returns. The hold lasts until the scope closes. */
  async storeAndAcquire(store: (transaction: Transaction) => Promise<readonly string[]>, scope: Scope): Promise<Hold> {
    let blobs: readonly string[] = [];
    const lease = this.leases.create(async (transaction) => {
      blobs = await store(transaction);
      return linkTo(transaction, blobs);
    });
    const retain = referenceCounted(lease);
    scope.defer(retain());
    await lease.commit();
    lease.renewWith((transaction) => linkTo(transaction, blobs));
    return { blobs, retain };
  }

  private begin(key: string, blobs: readonly string[]): { hold: Hold; lease: Lease } {
    const acquire = (transaction: Transaction): Promise<LinkTarget[]> => linkTo(transaction, blobs);
    const lease = this.leases.create(acquire, `blob ${key}`);
    lease.renewWith(acquire);
    return { lease, hold: { blobs, retain: referenceCounted(lease, () => this.shared.delete(key)) } };
  }
}
