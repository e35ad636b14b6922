import type { AccountSummary } from '../../../types/admin';
import { digest } from '../../core/crypto/hash';
import { base64 } from '../../core/encoding';
import { invalidField } from '../../core/errors';
import type { Account } from '../../core/identity';
import { Collection } from '../../store/kv/collection';
import type { StoreReader, Transaction } from '../../store/kv/transaction';
import type { Dependencies } from '../dependencies';
import { driveRootId, TreeEditor } from '../files/tree';
import { loadSignKey, type StoredKeyPair, storeKeyPair } from './stored-keys';

interface StoredAccount {
  readonly name: string;
  readonly signKey: StoredKeyPair;
}

const ACCOUNTS = new Collection<StoredAccount>('account');
const SETTINGS = new Collection<string>('setting');
const CURRENT = 'current-account';

export const ACCOUNT_NAME_RULE = 'be 1 to 256 characters, not all white space, with no control character';

export const isAccountName = (name: string): boolean =>
  /^\P{Cc}{1,256}$/u.test(name) && name.trim() !== '' && name.isWellFormed();

export function checkAccountName(name: string, field: string): void {
  if (!isAccountName(name)) throw invalidField(field, ACCOUNT_NAME_RULE);
}

/** Test accounts. An account has no password, and is created the first time that its name is used. */
export class Accounts {
  constructor(private readonly dependencies: Dependencies) {}

  async find(reader: StoreReader, name: string): Promise<Account | undefined> {
    const stored = await ACCOUNTS.get(reader, digest(name));
    return (
      stored && { name, signKey: loadSignKey(this.dependencies.crypto.nacl, stored.signKey, `account/${digest(name)}`) }
    );
  }

  async findOrCreate(transaction: Transaction, name: string): Promise<Account> {
    checkAccountName(name, 'account');
    const found = await this.find(transaction, name);
    if (found) return found;
    const { crypto, secretFor, clock } = this.dependencies;
    const signKey = crypto.nacl.signKeyPair(secretFor(`account ${name}`));
    ACCOUNTS.put(transaction, digest(name), { name, signKey: storeKeyPair(signKey) });
    new TreeEditor(transaction, clock()).createRoot(driveRootId(name), 'SAFEDrive', true);
    return { name, signKey };
  }

  create(name: string): Promise<Account> {
    return this.dependencies.store.transact(`account ${name}`, (transaction) => this.findOrCreate(transaction, name));
  }

  async findByKey(publicKey: Buffer): Promise<Account | undefined> {
    const { store } = this.dependencies;
    const stored = (await ACCOUNTS.list(store)).find(({ signKey }) => signKey.publicKey === base64(publicKey));
    return stored && this.find(store, stored.name);
  }

  /** Returns the account that is used when an authorisation request names none. */
  async currentName(): Promise<string> {
    return (await SETTINGS.get(this.dependencies.store, CURRENT)) ?? 'default';
  }

  select(name: string): Promise<AccountSummary> {
    return this.dependencies.store.transact(CURRENT, async (transaction) => {
      const { signKey } = await this.findOrCreate(transaction, name);
      SETTINGS.put(transaction, CURRENT, name);
      return { name, signKey: base64(signKey.publicKey), isCurrent: true };
    });
  }

  /** Returns the accounts, sorted by name. The current account is missing until its first use creates it. */
  async list(): Promise<AccountSummary[]> {
    const current = await this.currentName();
    return (await ACCOUNTS.list(this.dependencies.store))
      .map(({ name, signKey }) => ({ name, signKey: signKey.publicKey, isCurrent: name === current }))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}
