import type { AppSummary } from '../../../types/admin';
import { digest } from '../../core/crypto/hash';
import { base64 } from '../../core/encoding';
import { type App, type AppInfo, type Permission, PERMISSIONS } from '../../core/identity';
import { Collection } from '../../store/kv/collection';
import { damaged } from '../../store/kv/store';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { appRootId, TreeEditor } from '../files/tree';
import type { Accounts } from './accounts';
import { loadKeyPair, loadSignKey, type StoredKeyPair, storeKeyPair } from './stored-keys';

/** An app of an account, as it introduced itself. */
export interface AppClaim {
  readonly account: string;
  readonly app: AppInfo;
  /** The `.safenet` site that asks, if one does. It is part of the app's identity, so it cannot pose as another. */
  readonly site?: string | undefined;
}

interface StoredApp {
  readonly secretKey: string;
  readonly boxKey: StoredKeyPair;
  readonly signKey: StoredKeyPair;
  /** The latest. An app of an earlier store has none until it is next authorised. */
  readonly introduction?: AppClaim;
}

/** The app of a token, or of a seed, that names none. */
export const TEST_APP: AppInfo = {
  name: 'Test app',
  id: 'test-app',
  vendor: 'safe-launcher-emulator',
  version: '1.0.0',
};

const APPS = new Collection<StoredApp>('app');

/** The apps that have been authorised. Each is made on first use, and keeps its keys for good. */
export class Apps {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly accounts: Accounts,
  ) {}

  /** Gives the app's identity. */
  async admit(transaction: Transaction, { account, app, site }: AppClaim): Promise<string> {
    const introduction = { account, app, site };
    const identity = digest(JSON.stringify([account, app.vendor, app.id, site ?? null]));
    await this.accounts.findOrCreate(transaction, account);
    const keys = (await APPS.get(transaction, identity)) ?? this.create(transaction, identity, app);
    APPS.put(transaction, identity, { ...keys, introduction });
    return identity;
  }

  /** Admits an app, and gives it with every permission but no token. */
  async open(who: AppClaim): Promise<App> {
    const identity = await this.dependencies.store.transact(`account ${who.account}`, (transaction) =>
      this.admit(transaction, who),
    );
    const app = await this.load(identity, who, PERMISSIONS);
    if (!app) throw damaged(`app/${identity}`);
    return app;
  }

  async load(identity: string, who: AppClaim, permissions: readonly Permission[]): Promise<App | undefined> {
    const { store, crypto } = this.dependencies;
    const [account, keys] = await Promise.all([this.accounts.find(store, who.account), APPS.get(store, identity)]);
    if (!account || !keys) return undefined;
    return {
      identity,
      account,
      info: who.app,
      permissions,
      secretKey: Buffer.from(keys.secretKey, 'base64'),
      boxKey: loadKeyPair(keys.boxKey),
      signKey: loadSignKey(crypto.nacl, keys.signKey, `app/${identity}`),
    };
  }

  /** By account and id. One with no introduction of its own is listed only while `others` has one for it. */
  async list(others: () => Promise<(AppClaim & { identity: string })[]>): Promise<AppSummary[]> {
    const stored = await APPS.page(this.dependencies.store, '', {});
    const spare = stored.some(([, { introduction }]) => !introduction) ? await others() : [];
    return stored
      .flatMap(([identity, { introduction, signKey }]) => {
        const who = introduction ?? spare.find((other) => other.identity === identity);
        return who
          ? { identity, account: who.account, app: who.app, site: who.site ?? null, signKey: signKey.publicKey }
          : [];
      })
      .sort((a, b) => (`${a.account}\0${a.app.id}` < `${b.account}\0${b.app.id}` ? -1 : 1));
  }

  private create(transaction: Transaction, identity: string, { name }: AppInfo): StoredApp {
    const { crypto, secretFor, clock } = this.dependencies;
    new TreeEditor(transaction, clock()).createRoot(appRootId(identity), `${name}-Root-Dir`, true);
    return {
      secretKey: base64(secretFor(`secret ${identity}`)),
      boxKey: storeKeyPair(crypto.nacl.boxKeyPair(secretFor(`box ${identity}`))),
      signKey: storeKeyPair(crypto.nacl.signKeyPair(secretFor(`sign ${identity}`))),
    };
  }
}
