import { digest } from '../../core/crypto/hash';
import { base64 } from '../../core/encoding';
import { invalidField, LauncherError } from '../../core/errors';
import type { Grant, GrantSummary, Permission } from '../../core/identity';
import { Collection } from '../../store/collection';
import type { Transaction } from '../../store/transaction';
import type { Foundation } from '../foundation';
import type { Apps, Introduction } from './apps';

export interface GrantRequest extends Introduction {
  readonly permissions: readonly Permission[];
}

type StoredGrant = GrantSummary & { readonly identity: string };

const GRANTS = new Collection<StoredGrant>('grant');
const STAMPS = new Collection<string>('stamp');

/** What each token stands for. The store holds only the token's hash. */
export class Grants {
  constructor(
    private readonly foundation: Foundation,
    private readonly apps: Apps,
    private readonly allowsFixed: boolean,
  ) {}

  /** Gives a new token, or makes `fixed` one. The account and the app are made on first use. */
  async issue({ account, app, permissions, site }: GrantRequest, fixed?: string): Promise<string> {
    const { store, crypto, clock } = this.foundation;
    if (fixed !== undefined) await this.checkFixed(fixed);
    const token = fixed ?? crypto.random(32).toString('base64url');
    const id = digest(token);
    const isFixed = fixed === undefined ? undefined : true;
    await store.transact(`account ${account}`, async (transaction) => {
      const identity = await this.apps.admit(transaction, { account, app, site });
      GRANTS.put(transaction, id, { id, identity, account, app, permissions, lastUsed: clock(), isFixed });
      this.restamp(transaction);
    });
    return token;
  }

  async find(token: string): Promise<Grant | undefined> {
    const grant = await GRANTS.get(this.foundation.store, digest(token));
    // The store may have been seeded on loopback, or have come from a snapshot.
    if (grant?.isFixed) this.checkFixedAllowed();
    const app = grant && (await this.apps.load(grant.identity, grant, grant.permissions));
    return app && { id: grant.id, lastUsed: grant.lastUsed, isFixed: grant.isFixed, app };
  }

  list(): Promise<StoredGrant[]> {
    return GRANTS.list(this.foundation.store);
  }

  stamp(): Promise<string | undefined> {
    return STAMPS.get(this.foundation.store, 'grants');
  }

  touch(id: string, lastUsed: number): Promise<void> {
    return this.foundation.store.transact(`grant ${id}`, async (transaction) => {
      const grant = await GRANTS.get(transaction, id);
      if (grant && grant.lastUsed < lastUsed) GRANTS.put(transaction, id, { ...grant, lastUsed });
    });
  }

  async revoke(id: string, usedBy = Infinity): Promise<boolean> {
    if (!/^[\w-]{43}$/.test(id)) return false;
    return this.foundation.store.transact(`grant ${id}`, async (transaction) => {
      const grant = await GRANTS.get(transaction, id);
      if (!grant || grant.lastUsed > usedBy) return false;
      GRANTS.delete(transaction, id);
      this.restamp(transaction);
      return true;
    });
  }

  private async checkFixed(token: string): Promise<void> {
    this.checkFixedAllowed();
    if (!/^[!-~]+$/.test(token)) throw invalidField('A token', 'be printable ASCII with no spaces');
    if (await this.find(token)) throw invalidField('A token', 'belong to one app, and this one is taken');
  }

  private checkFixedAllowed(): void {
    if (this.allowsFixed) return;
    throw new LauncherError(
      'Unauthorised',
      'A fixed token is easy to guess, so it is refused beyond loopback: start with --allow-fixed-tokens to allow it.',
    );
  }

  private restamp(transaction: Transaction): void {
    STAMPS.put(transaction, 'grants', base64(this.foundation.crypto.random(12)));
  }
}
