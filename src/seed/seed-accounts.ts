import { parseSiteHost } from '../core/host-names';
import { type App, PERMISSIONS } from '../core/identity';
import type { Services } from '../services';
import { type AppClaim, TEST_APP } from '../services/identity/apps';
import type { CheckedSeed, SeededApp } from './schema';
import { at, eachIn, SeedError } from './seed-error';

/** The accounts of a seed, which its data refers to by name. */
export class SeedAccounts {
  private readonly keys = new Map<string, Buffer>();

  private constructor(private readonly services: Services) {}

  static async of(services: Services, { accounts, currentAccount }: CheckedSeed): Promise<SeedAccounts> {
    const seeded = new SeedAccounts(services);
    await eachIn('accounts', accounts, async (_account, name) => {
      seeded.keys.set(name, (await services.accounts.create(name)).signKey.publicKey);
    });
    if (currentAccount !== undefined) {
      await at(['currentAccount'], () => services.accounts.select(seeded.checkListed(currentAccount)));
    }
    return seeded;
  }

  /** Returns the main public key of each named account. Errors are reported at the seed's key `key`. */
  async keysOf(key: string, names: readonly string[] | undefined): Promise<Buffer[] | undefined> {
    const keys: Buffer[] = [];
    await eachIn(key, names, (name) => keys.push(this.keyOf(name)));
    return names && keys;
  }

  /** Registers the app under `account`, which the seed must list, and returns it. */
  async openApp(account: string, seeded: SeededApp): Promise<App> {
    return this.services.apps.open(claimOf(this.checkListed(account), seeded));
  }

  async issueToken(account: string, seeded: SeededApp): Promise<void> {
    const { token, permissions } = seeded;
    if (token === undefined && permissions)
      throw new SeedError(['permissions'], 'These are for a token, and the app has none.');
    if (token === undefined) return;
    const request = { ...claimOf(account, seeded), permissions: permissions ?? PERMISSIONS };
    await at(['token'], () => this.services.grants.issue(request, token));
  }

  private checkListed(name: string): string {
    this.keyOf(name);
    return name;
  }

  private keyOf(name: string): Buffer {
    const key = this.keys.get(name);
    if (key) return key;
    throw new Error(`The seed has no account "${name}": list it under accounts.`);
  }
}

function claimOf(account: string, seeded: SeededApp): AppClaim {
  const { id = TEST_APP.id, vendor = TEST_APP.vendor, version = TEST_APP.version } = seeded;
  const app = { name: seeded.name ?? seeded.id ?? TEST_APP.name, id, vendor, version };
  const [blank] = Object.entries(app).findLast(([, text]) => text.trim() === '') ?? [];
  if (blank) throw new SeedError([blank], 'This must not be empty.');
  const site = seeded.site === undefined ? undefined : parseSiteHost(seeded.site);
  if (site === undefined && seeded.site !== undefined)
    throw new SeedError(['site'], 'This must be a host name such as hello.safenet.');
  return { account, app, site };
}
