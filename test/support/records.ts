import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { loadCrypto } from '../../src/config/crypto';
import { resolveSettings } from '../../src/config/settings';
import { plainContent } from '../../src/core/content';
import type { KeyPair } from '../../src/core/crypto/nacl';
import { type ErrorKind, LauncherError } from '../../src/core/errors';
import { newAppendable } from '../../src/core/records/appendable';
import { type OwnedRecord, signRecord } from '../../src/core/records/owned';
import { type Action, newStructured } from '../../src/core/records/structured';
import { MemoryBackend } from '../../src/store/backends/memory';
import { Store } from '../../src/store/kv/store';
import { MetadataWriter } from '../../src/store/records/metadata';
import { Vault } from '../../src/store/records/vault';

export const crypto = loadCrypto();
export const { nacl } = crypto;
export const { limits } = resolveSettings({});

export const bytesOf = (text: string) => createHash('sha256').update(text).digest();

/** The same key pair for the same number, in every run. */
export const signer = (number: number) => nacl.signKeyPair(bytesOf(`signer ${number}`));
export const signers = (count: number) => Array.from({ length: count }, (_, number) => signer(number));
export const keysOf = (pairs: readonly KeyPair[]) => pairs.map(({ publicKey }) => publicKey);

export const boxKeys = nacl.boxKeyPair(bytesOf('box'));

export const pointer = (number: number) => ({ kind: 'immutable', name: bytesOf(`value ${number}`) }) as const;

export const structuredOf = (owners: readonly KeyPair[], content: Buffer = Buffer.from('first'), typeTag = 15_000n) =>
  newStructured({ name: bytesOf('record'), typeTag }, keysOf(owners), plainContent(content));

export const appendableOf = (owners: readonly KeyPair[], encryptKey?: Buffer) =>
  newAppendable(bytesOf('record'), keysOf(owners), { type: 'BlackList', keys: [] }, encryptKey);

export const signedBy = <R extends OwnedRecord>(pairs: readonly KeyPair[], record: R, action: Action = 'save') =>
  signRecord(nacl, record, action, pairs);

/** The kind of refusal that `attempt` meets, or `accepted`. Any other error goes on. */
export function verdictOf(attempt: () => unknown): ErrorKind | 'accepted' {
  try {
    attempt();
    return 'accepted';
  } catch (error) {
    if (error instanceof LauncherError) return error.kind;
    throw error;
  }
}

export const memoryStore = () => new Store(new MemoryBackend(limits.maxMemoryBytes));

export function openVault() {
  const store = memoryStore();
  const vault = new Vault(
    store,
    nacl,
    limits,
    new MetadataWriter(Date.now, crypto.random, () => Promise.resolve(false)),
    { collect: () => Promise.resolve() },
    () => undefined,
  );
  return {
    store,
    vault,
    submit: <R extends OwnedRecord>(action: Action | 'create', record: R) =>
      vault.submit<R>(record, () => ({ action, record })),
    /** The write meets this refusal, and leaves the store as it was. */
    refuses: async (kind: ErrorKind, write: () => Promise<unknown>) => {
      const before = await store.list('');
      await expect(write()).rejects.toMatchObject({ kind });
      expect(await store.list('')).toEqual(before);
    },
  };
}

/** Writes one entry straight to the store, with no rule checked. */
export const putEntry = (store: Store, key: string, value: Buffer) =>
  store.transact(key, (transaction) => transaction.put(key, value));
