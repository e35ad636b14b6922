import { digest } from '../../core/crypto/hash';
import { base64 } from '../../core/encoding';
import { invalidField, LauncherError } from '../../core/errors';
import type { Grant, GrantSummary, Permission } from '../../core/identity';
import { Collection } from '../../store/kv/collection';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import type { TestClock } from '../test-clock';
import type { Apps, AppClaim } from './apps';

export interface GrantRequest extends AppClaim {
  readonly permissions: readonly Permission[];
}

interface StoredGrant extends GrantSummary {
  readonly identity: string;
  /** How far the clock had been moved at `lastUsed`, if at all. */
  readonly clockOffset?: number | undefined;
}

const GRANTS = new Collection<StoredGrant>('grant');
const STAMPS = new Collection<string>('stamp');

/** What each token stands for. The store holds only the token's hash. */
export class Grants {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly apps: Apps,
    private readonly allowsFixed: boolean,
    private readonly clock: TestClock,
  ) {}

  /** Gives a new token, or makes `fixed` one. The account and the app are made on first use. */
  async issue({ account, app, permissions, site }: GrantRequest, fixed?: string): Promise<string> {
    const { store, crypto } = this.dependencies;
    if (fixed !== undefined) await this.checkFixed(fixed);
    const token = fixed ?? crypto.random(32).toString('base64url');
    const id = digest(token);
    const isFixed = fixed === undefined ? undefined : true;
    await store.transact(`account ${account}`, async (transaction) => {
      const identity = await this.apps.admit(transaction, { account, app, site });
      GRANTS.put(transaction, id, {
        id,
        identity,
        account,
        app,
        permissions,
        isFixed,
        ...this.useAt(this.clock.now()),
      });
      this.restamp(transaction);
    });
    return token;
  }

  async find(token: string): Promise<Grant | undefined> {
    const grant = await GRANTS.get(this.dependencies.store, digest(token));
    // The store may have been seeded on loopback, or have come from a snapshot.
    if (grant?.isFixed) this.checkFixedAllowed();
    const app = grant && (await this.apps.load(grant.identity, grant, grant.permissions));
    return app && { id: grant.id, lastUsed: grant.lastUsed, isFixed: grant.isFixed, app };
  }

  /** A damaged grant is left out, so that it does not keep the others from expiring. */
  async list(): Promise<StoredGrant[]> {
    const { store, onFailure } = this.dependencies;
    return GRANTS.list(store, '', (error) => onFailure('Reading the sessions', error));
  }

  /** Takes back the times of grants that were last used under a clock that had been moved further than this one. */
  async rewind(): Promise<void> {
    const isAhead = (grant: StoredGrant): boolean => this.rewound(grant) < grant.lastUsed;
    const ahead = (await this.list()).filter(isAhead);
    await Promise.all(
      ahead.map(({ id }) =>
        this.dependencies.store.transact(`grant ${id}`, async (transaction) => {
          const grant = await GRANTS.get(transaction, id);
          if (grant) GRANTS.put(transaction, id, { ...grant, ...this.useAt(this.rewound(grant)) });
        }),
      ),
    );
  }

  stamp(): Promise<string | undefined> {
    return STAMPS.get(this.dependencies.store, 'grants');
  }

  touch(id: string, lastUsed: number): Promise<void> {
    return this.dependencies.store.transact(`grant ${id}`, async (transaction) => {
      const grant = await GRANTS.get(transaction, id);
      if (grant && grant.lastUsed < lastUsed) GRANTS.put(transaction, id, { ...grant, ...this.useAt(lastUsed) });
    });
  }

  async revoke(id: string, usedBy = Infinity): Promise<boolean> {
    if (!/^[\w-]{43}$/.test(id)) return false;
    return this.dependencies.store.transact(`grant ${id}`, async (transaction) => {
      const grant = await GRANTS.get(transaction, id);
      if (!grant || grant.lastUsed > usedBy) return false;
      GRANTS.delete(transaction, id);
      this.restamp(transaction);
      return true;
    });
  }

  private useAt(lastUsed: number): Pick<StoredGrant, 'lastUsed' | 'clockOffset'> {
    return { lastUsed, clockOffset: this.clock.offset || undefined };
  }

  /** Formats 1 and 2 kept no offset, so a time in the future is all that gives their grants away. */
  private rewound({ lastUsed, clockOffset = 0 }: StoredGrant): number {
    return Math.min(lastUsed - Math.max(0, clockOffset - this.clock.offset), this.clock.now());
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
    STAMPS.put(transaction, 'grants', base64(this.dependencies.crypto.random(12)));
  }
}
