import type { AppSummary } from '../../../types/admin';
import { digest } from '../../core/crypto/hash';
import { base64 } from '../../core/encoding';
import { type App, type AppInfo, type AppKeys, type Permission, PERMISSIONS } from '../../core/identity';
import { Collection } from '../../store/kv/collection';
import { damaged } from '../../store/kv/store';
import type { Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { appRootId, TreeEditor } from '../files/tree';
import type { Accounts } from './accounts';
import { loadKeyPair, loadSignKey, type StoredKeyPair, storeKeyPair } from './stored-keys';

/** An app as it described itself when it asked for access to an account. */
export interface AppClaim {
  readonly account: string;
  readonly app: AppInfo;
  /** The requesting `.safenet` site, if any. It is part of the app's identity, so one site cannot pose as another. */
  readonly site?: string | undefined;
}

interface StoredApp {
  readonly secretKey: string;
  readonly boxKey: StoredKeyPair;
  readonly signKey: StoredKeyPair;
  /** The app's latest claim. In a store from an earlier release, it is missing until the app is next authorised. */
  readonly introduction?: AppClaim;
}

/** The default app, for a token or a seed that does not describe one. */
export const TEST_APP: AppInfo = {
  name: 'Test app',
  id: 'test-app',
  vendor: 'safe-launcher-emulator',
  version: '1.0.0',
};

const APPS = new Collection<StoredApp>('app');

/** The apps that have been authorised. An app is created on first use, and its keys never change. */
export class Apps {
  constructor(
    private readonly dependencies: Dependencies,
    private readonly accounts: Accounts,
  ) {}

  /** Creates the app and its account if they are new, stores the claim, and returns the app's identity. */
  async register(transaction: Transaction, { account, app, site }: AppClaim): Promise<string> {
    const introduction = { account, app, site };
    const identity = digest(JSON.stringify([account, app.vendor, app.id, site ?? null]));
    await this.accounts.findOrCreate(transaction, account);
    const keys = (await APPS.get(transaction, identity)) ?? this.create(transaction, identity, app);
    APPS.put(transaction, identity, { ...keys, introduction });
    return identity;
  }

  /** Registers an app and returns it with every permission, without issuing a token. */
  async open(claim: AppClaim): Promise<App> {
    const identity = await this.dependencies.store.transact(`account ${claim.account}`, (transaction) =>
      this.register(transaction, claim),
    );
    const app = await this.load(identity, claim, PERMISSIONS);
    if (!app) throw damaged(`app/${identity}`);
    return app;
  }

  async load(identity: string, claim: AppClaim, permissions: readonly Permission[]): Promise<App | undefined> {
    const keys = await this.keysOf({ identity, account: claim.account });
    return keys && { info: claim.app, permissions, ...keys };
  }

  async keysOf({ identity, account: name }: { identity: string; account: string }): Promise<AppKeys | undefined> {
    const { store, crypto } = this.dependencies;
    const [account, keys] = await Promise.all([this.accounts.find(store, name), APPS.get(store, identity)]);
    if (!account || !keys) return undefined;
    return {
      identity,
      account,
      site: keys.introduction?.site,
      secretKey: Buffer.from(keys.secretKey, 'base64'),
      boxKey: loadKeyPair(keys.boxKey),
      signKey: loadSignKey(crypto.nacl, keys.signKey, `app/${identity}`),
    };
  }

  async siteOf(identity: string): Promise<string | undefined> {
    return (await APPS.get(this.dependencies.store, identity))?.introduction?.site;
  }

  /** Sorted by account and app id. An app with no stored claim is listed only if `fallbackClaims` has one for it. */
  async list(fallbackClaims: () => Promise<(AppClaim & { identity: string })[]>): Promise<AppSummary[]> {
    const stored = await APPS.page(this.dependencies.store, '', {});
    const fallbacks = stored.some(([, { introduction }]) => !introduction) ? await fallbackClaims() : [];
    return stored
      .flatMap(([identity, { introduction, signKey }]) => {
        const claim = introduction ?? fallbacks.find((each) => each.identity === identity);
        return claim
          ? { identity, account: claim.account, app: claim.app, site: claim.site ?? null, signKey: signKey.publicKey }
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
