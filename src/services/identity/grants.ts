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
  /** The test clock's offset at `lastUsed`. Absent if the clock had not been moved. */
  readonly clockOffset?: number | undefined;
}

const GRANTS = new Collection<StoredGrant>('grant');
const STAMPS = new Collection<string>('stamp');

/** The stored grant of each token. Only the token's hash is stored. */
export class Grants {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly apps: Apps,
    private readonly allowsFixedTokens: boolean,
    private readonly clock: TestClock,
  ) {}

  /** Issues a random token, or else `fixed`. Creates the account and the app if they are new. */
  async issue({ account, app, permissions, site }: GrantRequest, fixed?: string): Promise<string> {
    const { store, crypto } = this.dependencies;
    if (fixed !== undefined) await this.checkFixed(fixed);
    const token = fixed ?? crypto.random(32).toString('base64url');
    const id = digest(token);
    const isFixed = fixed === undefined ? undefined : true;
    await store.transact(`account ${account}`, async (transaction) => {
      const identity = await this.apps.register(transaction, { account, app, site });
      const lastUse = this.lastUseFields(this.clock.now());
      GRANTS.put(transaction, id, { id, identity, account, app, permissions, isFixed, ...lastUse });
      this.renewStamp(transaction);
    });
    return token;
  }

  async find(token: string): Promise<Grant | undefined> {
    const grant = await GRANTS.get(this.dependencies.store, digest(token));
    // A fixed token can be in the store already, from a snapshot or an earlier run on loopback.
    if (grant?.isFixed) this.checkFixedAllowed();
    const app = grant && (await this.apps.load(grant.identity, grant, grant.permissions));
    return app && { id: grant.id, lastUsed: grant.lastUsed, isFixed: grant.isFixed, app };
  }

  /** Skips damaged grants, so that they do not stop the others from expiring. */
  async list(): Promise<StoredGrant[]> {
    const { store, onFailure } = this.dependencies;
    return GRANTS.list(store, '', (error) => onFailure('Reading the sessions', error));
  }

  /** Moves `lastUsed` back in grants that were last used while the test clock was further ahead than it is now. */
  async rewind(): Promise<void> {
    const isAhead = (grant: StoredGrant): boolean => this.rewoundLastUsed(grant) < grant.lastUsed;
    const ahead = (await this.list()).filter(isAhead);
    await Promise.all(
      ahead.map(({ id }) =>
        this.dependencies.store.transact(`grant ${id}`, async (transaction) => {
          const grant = await GRANTS.get(transaction, id);
          if (grant) GRANTS.put(transaction, id, { ...grant, ...this.lastUseFields(this.rewoundLastUsed(grant)) });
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
      if (grant && grant.lastUsed < lastUsed)
        GRANTS.put(transaction, id, { ...grant, ...this.lastUseFields(lastUsed) });
    });
  }

  async revoke(id: string, usedBy = Infinity): Promise<boolean> {
    if (!/^[\w-]{43}$/.test(id)) return false;
    return this.dependencies.store.transact(`grant ${id}`, async (transaction) => {
      const grant = await GRANTS.get(transaction, id);
      if (!grant || grant.lastUsed > usedBy) return false;
      GRANTS.delete(transaction, id);
      this.renewStamp(transaction);
      return true;
    });
  }

  private lastUseFields(lastUsed: number): Pick<StoredGrant, 'lastUsed' | 'clockOffset'> {
    return { lastUsed, clockOffset: this.clock.offset || undefined };
  }

  /** Store formats 1 and 2 have no `clockOffset`, so the result is also capped at the current time. */
  private rewoundLastUsed({ lastUsed, clockOffset = 0 }: StoredGrant): number {
    return Math.min(lastUsed - Math.max(0, clockOffset - this.clock.offset), this.clock.now());
  }

  private async checkFixed(token: string): Promise<void> {
    this.checkFixedAllowed();
    if (!/^[!-~]+$/.test(token)) throw invalidField('A token', 'be printable ASCII with no spaces');
    if (await this.find(token)) throw invalidField('A token', 'belong to one app, and this one is taken');
  }

  private checkFixedAllowed(): void {
    if (this.allowsFixedTokens) return;
    throw new LauncherError(
      'Unauthorised',
      'A fixed token is easy to guess, so it is refused beyond loopback: start with --allow-fixed-tokens to allow it.',
    );
  }

  private renewStamp(transaction: Transaction): void {
    STAMPS.put(transaction, 'grants', base64(this.dependencies.crypto.random(12)));
  }
}
