import { expect, test, vi } from 'vitest';
import { LauncherError } from '../../src/core/errors';
import { MemoryBackend } from '../../src/store/backends/memory';
import { Store } from '../../src/store/kv/store';
import type { Transaction } from '../../src/store/kv/transaction';
import { putEntry } from '../support/records';

const ONE = Buffer.from('1');
const TWO = Buffer.from('2');

/** Two stores on one backend, as two launchers have. */
function twoStores() {
  const backend = new MemoryBackend(Infinity);
  return { backend, store: new Store(backend), other: new Store(backend) };
}

test('a transaction runs again if another launcher changed what it read', async () => {
  const { store, other } = twoStores();
  await store.transact('lane', async (transaction) => {
    const seen = await transaction.get('a');
    await putEntry(other, 'a', TWO);
    transaction.put('copy', seen ?? ONE);
  });
  expect(await store.get('copy')).toEqual(TWO);
});

test('a refusal does not stand if its reads saw two different moments', async () => {
  const { store, other } = twoStores();
  await putEntry(store, 'b', ONE);
  const found = await store.transact('lane', async (transaction) => {
    const atA = await transaction.get('a');
    await other.transact('lane', (move) => [move.put('a', ONE), move.delete('b')]);
    const value = atA ?? (await transaction.get('b'));
    if (!value) throw new LauncherError('NoSuchData', 'It is in neither place.');
    return value;
  });
  expect(found).toEqual(ONE);
});

test('writers that queue behind a failed commit fail with it, and later ones try afresh', async () => {
  const { backend, store } = twoStores();
  const commit = vi.spyOn(backend, 'commit').mockRejectedValueOnce(new Error('timed out'));
  const write = () => store.transact('hot', (transaction: Transaction) => transaction.put('a', ONE));
  const outcomes = await Promise.allSettled([write(), write(), write()]);
  expect(outcomes).toMatchObject(Array(3).fill({ reason: { errorCode: -27 } }));
  expect(commit).toHaveBeenCalledOnce();
  await write();
  expect(await store.get('a')).toEqual(ONE);
});
