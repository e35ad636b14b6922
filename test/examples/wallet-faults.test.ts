import { describe, expect, test } from 'vitest';
import { Wallet } from '../../examples/wallet/wallet.js';
import type { FaultRule } from '../../src';
import { type Network, startLauncher } from '../support/launcher';
import { coinsOwnedBy, openHandles, storedCoins } from './network';

type Fault = FaultRule | 'repeat';

const FAULTS: [string, Fault][] = [
  ['an error', { errorCode: -27 }],
  ['a request that is dropped', { drop: 'before' }],
  ['a reply that is dropped', { drop: 'after' }],
  // Chromium does this by itself, when a connection that it has used before closes with no reply.
  ['a request that arrives twice', 'repeat'],
];

/** Two wallets whose clients try nothing again. After `arm`, the fault strikes their request number `step`. */
async function setUpWallets({ launcher, url }: Network, fault: Fault, step: number) {
  await launcher.reset();
  let untilFault = Infinity;
  async function faultyFetch(target: string, request: RequestInit) {
    if (untilFault-- === 0) {
      if (fault === 'repeat') await (await fetch(target, request)).text();
      else launcher.addFault({ ...fault, times: 1 });
    }
    return fetch(target, request);
  }
  const open = (account: string) => new Wallet({ url, account, fetch: faultyFetch, retries: 0 });
  return {
    open,
    alice: open('alice'),
    bob: open('bob'),
    arm: () => void (untilFault = step),
    /** Gives whether the fault has struck. */
    disarm() {
      const hasStruck = untilFault < 0;
      untilFault = Infinity;
      return hasStruck;
    },
  };
}

type Wallets = Awaited<ReturnType<typeof setUpWallets>>;

async function coinAndAddress({ alice, bob }: Wallets) {
  await alice.mint();
  return (await bob.requestPayment()).address;
}

async function offer(wallets: Wallets) {
  await wallets.alice.pay(await coinAndAddress(wallets), { wantsReceipt: true });
}

/** Each prepares the wallets, and returns the operation that the fault is injected into. */
const OPERATIONS: Record<string, (wallets: Wallets) => Promise<() => Promise<unknown>>> = {
  'a first mint': ({ alice }) => Promise.resolve(() => alice.mint()),
  async 'a payment'(wallets) {
    const address = await coinAndAddress(wallets);
    return () => wallets.alice.pay(address);
  },
  async 'receiving a payment'(wallets) {
    await wallets.alice.pay(await coinAndAddress(wallets));
    return () => wallets.bob.refresh();
  },
  async 'an offer that asks for a receipt'(wallets) {
    const address = await coinAndAddress(wallets);
    return () => wallets.alice.pay(address, { wantsReceipt: true });
  },
  async 'countersigning an offer'(wallets) {
    await offer(wallets);
    return () => wallets.bob.refresh();
  },
  async 'saving a countersigned payment'(wallets) {
    await offer(wallets);
    await wallets.bob.refresh();
    return () => wallets.alice.refresh();
  },
};

async function expectEachCoinCountedOnce(network: Network, { open, alice, bob }: Wallets, hasSucceeded: boolean) {
  // bob's balance matches the store, even if alice never comes back.
  expect((await open('bob').refresh()).coins).toEqual(await coinsOwnedBy(network, 'bob'));

  // A page that is opened afresh finishes the work, and then the pages that saw the fault agree with it.
  const reopened = open('alice');
  await reopened.refresh();
  await bob.refresh();
  await reopened.refresh();
  const payer = await alice.refresh();
  const receiver = await bob.refresh();

  const stored = await storedCoins(network);
  expect([...payer.coins, ...receiver.coins]).toEqual(stored);
  if (hasSucceeded) expect(stored).toHaveLength(1);
  expect(payer.coins).toEqual(await coinsOwnedBy(network, 'alice'));
  expect(receiver.coins).toEqual(await coinsOwnedBy(network, 'bob'));
  expect(receiver.received.map(({ coin }) => coin)).toEqual(receiver.coins);
  expect(payer.payments.map(({ coin, state }) => [coin, state])).toEqual(receiver.coins.map((coin) => [coin, 'paid']));
  for (const { replyTo, receipt } of payer.payments) expect(receipt?.signatures.length).toBe(replyTo && 2);
}

describe.each(Object.entries(OPERATIONS))('at each step of %s', (_operation, prepare) => {
  test.each(FAULTS)('%s leaves each coin owned and counted once', { timeout: 240_000 }, async (_name, fault) => {
    const network = await startLauncher();
    let step = 0;
    for (let hasStruck = true; hasStruck; step++) {
      const wallets = await setUpWallets(network, fault, step);
      const operation = await prepare(wallets);
      wallets.arm();
      const [{ status }] = await Promise.allSettled([operation()]);
      hasStruck = wallets.disarm();
      try {
        expect(status).toBe(hasStruck && fault !== 'repeat' ? 'rejected' : 'fulfilled');
        await expectEachCoinCountedOnce(network, wallets, status === 'fulfilled');
        expect(await openHandles(network.launcher)).toEqual([]);
      } catch (cause) {
        throw new Error(`With the fault at request ${step}`, { cause });
      }
    }
    expect(step).toBeGreaterThan(5);
  });
});
