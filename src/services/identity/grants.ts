import { digest } from '../../core/crypto/hash';
import { KEY_BYTES } from '../../core/crypto/nacl';
import { base64 } from '../../core/encoding';
import type { AppInfo, Grant, GrantSummary, Permission } from '../../core/identity';
import { Collection } from '../../store/collection';
import type { Transaction } from '../../store/transaction';
import { appRootId, TreeEditor } from '../files/tree';
import type { Foundation } from '../foundation';
import type { Accounts } from './accounts';
import { loadKeyPair, newBoxKey, newSignKey, type StoredKeyPair, storeKeyPair } from './stored-keys';

export interface GrantRequest {
  readonly account: string;
  readonly app: AppInfo;
  readonly permissions: readonly Permission[];
  /** The `.safenet` site that asks, if one does. It is part of the app's identity, so it cannot pose as another. */
  readonly site?: string | undefined;
}

interface StoredApp {
  readonly secretKey: string;
  readonly boxKey: StoredKeyPair;
  readonly signKey: StoredKeyPair;
}

const APPS = new Collection<StoredApp>('app');
const GRANTS = new Collection<GrantSummary & { readonly identity: string }>('grant');
const STAMPS = new Collection<string>('stamp');

/** What each token stands for. The store holds only the token's hash. */
export class Grants {
  constructor(
    private readonly foundation: Foundation,
    private readonly accounts: Accounts,
  ) {}

  /** Gives a new token. The account and the app are made on first use, and keep their keys for good. */
  async issue({ account, app, permissions, site }: GrantRequest): Promise<string> {
    const { store, crypto, clock } = this.foundation;
    const token = crypto.random(32).toString('base64url');
    const id = digest(token);
    const identity = digest(JSON.stringify([account, app.vendor, app.id, site ?? null]));
    await store.transact(`account ${account}`, async (transaction) => {
      await this.accounts.findOrCreate(transaction, account);
      if (!(await APPS.get(transaction, identity))) this.createApp(transaction, identity, app);
      GRANTS.put(transaction, id, { id, identity, account, app, permissions, lastUsed: clock() });
      this.restamp(transaction);
    });
    return token;
  }

  async find(token: string): Promise<Grant | undefined> {
    const { store } = this.foundation;
    const grant = await GRANTS.get(store, digest(token));
    if (!grant) return undefined;
    const { id, identity, app: info, permissions, lastUsed } = grant;
    const [account, keys] = await Promise.all([this.accounts.find(store, grant.account), APPS.get(store, identity)]);
    if (!account || !keys) return undefined;
    const secretKey = Buffer.from(keys.secretKey, 'base64');
    const [boxKey, signKey] = [loadKeyPair(keys.boxKey), loadKeyPair(keys.signKey)];
    return { id, lastUsed, app: { identity, account, info, permissions, secretKey, boxKey, signKey } };
  }

  list(): Promise<GrantSummary[]> {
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

  private createApp(transaction: Transaction, identity: string, { name }: AppInfo): void {
    const { crypto, clock } = this.foundation;
    APPS.put(transaction, identity, {
      secretKey: base64(crypto.random(KEY_BYTES)),
      boxKey: storeKeyPair(newBoxKey(crypto)),
      signKey: storeKeyPair(newSignKey(crypto)),
    });
    new TreeEditor(transaction, clock()).plantRoot(appRootId(identity), `${name}-Root-Dir`, true);
  }

  private restamp(transaction: Transaction): void {
    STAMPS.put(transaction, 'grants', base64(this.foundation.crypto.random(12)));
  }
}
