import { unseal } from '../../core/crypto/cipher';
import { KEY_BYTES, type KeyPair, type Nacl } from '../../core/crypto/nacl';
import { base64 } from '../../core/encoding';
import { LauncherError } from '../../core/errors';
import type { AppKeys } from '../../core/identity';
import { addSigners, type Signature } from '../../core/records/ownership';
import { Collection } from '../../store/kv/collection';
import type { Writer } from '../../store/records/writer';
import type { Dependencies } from '../dependencies';
import { loadKeyPair, loadSignKey, type StoredKeyPair, storeKeyPair } from './stored-keys';

type Purpose = 'sign' | 'box';

const KEPT_KEYS = new Collection<StoredKeyPair>('key');

const prefixOf = (app: AppKeys, purpose: Purpose): string => `${app.identity}/${purpose}/`;
const idOf = (app: AppKeys, purpose: Purpose, publicKey: Buffer): string =>
  prefixOf(app, purpose) + publicKey.toString('base64url');

export interface Unsealed {
  readonly message: Buffer;
  /** The public key that the message was sealed to. */
  readonly recipient: Buffer;
}

/** The secret keys that an app holds: its account's main key, its own keys, and any that it has asked to keep. */
export class Keyring {
  constructor(private readonly dependencies: Dependencies) {}

  /** Stores a new key pair for the app and returns its public key. It is random, so it cannot reveal the account. */
  async createKeptKey(app: Writer<Buffer>, purpose: Purpose): Promise<Buffer> {
    const { store, crypto } = this.dependencies;
    const secret = crypto.random(KEY_BYTES);
    const pair = purpose === 'sign' ? crypto.nacl.signKeyPair(secret) : crypto.nacl.boxKeyPair(secret);
    const id = idOf(app, purpose, pair.publicKey);
    await store.transact(id, (transaction) => {
      KEPT_KEYS.put(transaction, id, storeKeyPair(pair));
      return app.beforeCommit?.(transaction, pair.publicKey);
    });
    return pair.publicKey;
  }

  /** Returns the key pairs that the app holds for any of `publicKeys`. */
  async signers(app: AppKeys, publicKeys: readonly Buffer[]): Promise<KeyPair[]> {
    const held: KeyPair[] = [];
    for (const publicKey of publicKeys) {
      const pair = builtInSignKey(app, publicKey) ?? (await this.keptSignKey(app, publicKey));
      if (pair) held.push(pair);
    }
    return held;
  }

  async signer(app: AppKeys, publicKey: Buffer): Promise<KeyPair> {
    const [pair] = await this.signers(app, [publicKey]);
    if (pair) return pair;
    throw new LauncherError(
      'OperationForbiddenForApp',
      `This app does not hold the key ${base64(publicKey)}: use its account's, or one that it made and kept.`,
    );
  }

  async holdsAny(app: AppKeys | undefined, publicKeys: readonly Buffer[]): Promise<boolean> {
    if (!app) return false;
    if (publicKeys.some((key) => builtInSignKey(app, key))) return true;
    for (const key of publicKeys) if (await this.keptSignKey(app, key)) return true;
    return false;
  }

  /** Returns `signatures` plus a signature from each of `signers` that has not signed yet. */
  async sign(
    nacl: Nacl,
    message: Buffer,
    signatures: readonly Signature[],
    signers: readonly KeyPair[],
  ): Promise<readonly Signature[]> {
    let all = signatures;
    for (const signer of signers) {
      await this.dependencies.store.yieldIfBusy();
      all = addSigners(nacl, message, all, [signer]);
    }
    return all;
  }

  /**
   * Returns a function that opens a message sealed to any box key of the app. A message does not name its recipient, so
   * the keys are tried in turn. The kept keys are read from the store only if the app's own key fails.
   */
  unsealerFor(app: AppKeys): (sealed: Buffer) => Promise<Unsealed | undefined> {
    const { store, crypto } = this.dependencies;
    let lastUsedKey = app.boxKey;
    let allKeys: KeyPair[] | undefined;
    const tryKeys = async (sealed: Buffer, keys: readonly KeyPair[]): Promise<Unsealed | undefined> => {
      for (const key of keys) {
        await store.yieldIfBusy();
        const message = unseal(crypto.nacl, sealed, key);
        if (!message) continue;
        lastUsedKey = key;
        return { message, recipient: key.publicKey };
      }
      return undefined;
    };
    return async (sealed) => {
      const opened = await tryKeys(sealed, [lastUsedKey]);
      if (opened) return opened;
      allKeys ??= [app.boxKey, ...(await KEPT_KEYS.list(store, prefixOf(app, 'box'))).map(loadKeyPair)];
      const untried = allKeys.filter((key) => key !== lastUsedKey);
      return tryKeys(sealed, untried);
    };
  }

  private async keptSignKey(app: AppKeys, publicKey: Buffer): Promise<KeyPair | undefined> {
    const id = idOf(app, 'sign', publicKey);
    const stored = await KEPT_KEYS.get(this.dependencies.store, id);
    return stored && loadSignKey(this.dependencies.crypto.nacl, stored, `key/${id}`);
  }
}

const builtInSignKey = ({ account, signKey }: AppKeys, publicKey: Buffer): KeyPair | undefined =>
  [account.signKey, signKey].find((pair) => pair.publicKey.equals(publicKey));
