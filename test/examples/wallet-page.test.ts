import { expect, test } from 'vitest';
import { Wallet } from '../../examples/wallet/wallet.js';
import { fromRecordJson, verify } from '../../src';
import { openHandles, storedCoins, type Visit, visit, WAYS } from './network';

async function askAliceToPayBob({ click, textOf }: Visit) {
  await click('bob');
  await click('Request a payment');
  await click('Give to alice');
  await textOf('#balance').toMatch(/play coin/);
}

test.for(WAYS)('through %s, a newcomer mints and pays with no error, and cannot pay twice', async (way, context) => {
  const wallet = await visit(context, 'wallet', way);
  const { page, click, textOf, problems, launcher } = wallet;
  await click('Mint');
  await textOf('#balance').toBe('1 play coin');
  const coin = await page.locator('#coins').innerText();

  await askAliceToPayBob(wallet);
  await click('Pay');
  await textOf('#balance').toBe('0 play coins');
  await click('Try to spend it again');
  await textOf('#problem').toContain(`Coin ${coin} is already spent`);

  await click('bob');
  await textOf('#coins').toBe(coin);
  await page.reload();
  await textOf('#activity').toContain(`Received coin ${coin}`);
  expect(problems).toEqual([]);
  expect(await openHandles(launcher)).toEqual([]);
});

test('a payment by name, with a receipt, gives a file that verifies', async (context) => {
  const { page, click, textOf, problems, launcher } = await visit(context, 'wallet', 'the proxy script');
  await click('carol');
  await page.getByLabel('Name to publish').fill('carols-cafe');
  await click('Publish');
  await textOf('#public-name').toBe('carols-cafe');

  await click('alice');
  await click('Mint');
  await page.getByLabel('Address or public name').fill('carols-cafe');
  await page.getByLabel('Ask for a receipt').check();
  await click('Pay');
  await textOf('#activity').toContain('Offered');
  await click('carol');
  await textOf('#balance').toBe('0 play coins');
  await click('alice');

  const href = await page.getByRole('link', { name: 'Receipt' }).getAttribute('href');
  const receipt = fromRecordJson(await (await fetch(href!)).json());
  expect([verify(receipt), receipt.signatures.length]).toEqual([true, 2]);
  await click('carol');
  await textOf('#balance').toBe('1 play coin');
  expect(problems).toEqual([]);
  expect(await openHandles(launcher)).toEqual([]);
});

test('a payment that is cut short is finished when the page opens again', async (context) => {
  const wallet = await visit(context, 'wallet');
  const { page, click, textOf, launcher } = wallet;
  await click('Mint');
  await textOf('#balance').toBe('1 play coin');
  await askAliceToPayBob(wallet);
  launcher.addFault({ method: 'PUT', path: `/v1/structured-data/${(await storedCoins(wallet))[0]}`, drop: 'before' });
  await click('Pay');
  await textOf('#problem').toContain('did not answer');
  await page.locator('main[aria-busy=false]').waitFor();

  launcher.clearFaults();
  await page.reload();

  await textOf('#activity').toContain('Paid coin');
  await click('bob');
  await textOf('#balance').toBe('1 play coin');
});

test('a payment that is declined says why, and keeps what was typed', async (context) => {
  const wallet = await visit(context, 'wallet');
  await askAliceToPayBob(wallet);
  const payee = wallet.page.getByLabel('Address or public name');
  const address = await payee.inputValue();

  await wallet.click('Pay');

  await wallet.textOf('#problem').toContain('mint one first');
  expect(await payee.inputValue()).toBe(address);
  expect(wallet.problems).toEqual([]);
});

async function requestAddress({ page, click }: Pick<Visit, 'page' | 'click'>) {
  await click('Request a payment');
  return page.locator('#requests code').innerText();
}

test.for(WAYS)('through %s, two open wallets settle a payment with a receipt by themselves', async (way, context) => {
  const alice = await visit(context, 'wallet', way);
  const bob = await alice.openTab('#bob');
  await alice.click('Mint');
  await alice.page.getByLabel('Address or public name').fill(await requestAddress(bob));
  await alice.page.getByLabel('Ask for a receipt').check();

  await alice.click('Pay');

  await bob.textOf('#balance').toBe('1 play coin');
  await alice.textOf('#activity').toMatch(/^Paid coin.*Receipt/s);
  expect(alice.problems).toEqual([]);
});

test('every tab of a wallet shows coins that come together, and counts each once', async (context) => {
  const alice = await visit(context, 'wallet');
  const address = await requestAddress(alice);
  const tabs = [alice, await alice.openTab(), await alice.openTab()];
  const payers = ['bob', 'carol', 'dave'].map((account) => new Wallet({ url: alice.url, account }));
  for (const payer of payers) await payer.mint();

  await Promise.all(payers.map((payer) => payer.pay(address)));

  for (const { page, textOf } of tabs) {
    await textOf('#balance').toBe('3 play coins');
    expect(await page.locator('#activity li').count()).toBe(3);
    await textOf('#problem').toBe('');
  }
  await alice.click('Mint');
  for (const { textOf } of tabs) await textOf('#balance').toBe('4 play coins');
});

test('a wallet that is still empty shows what another tab does', async (context) => {
  const first = await visit(context, 'wallet');
  await first.textOf('#balance').toBe('0 play coins');
  await (await first.openTab()).click('Mint');
  await first.textOf('#balance').toBe('1 play coin');
});

test('a refresh that fails is tried again, with no further change', async (context) => {
  const alice = await visit(context, 'wallet');
  const address = await requestAddress(alice);
  const bob = new Wallet({ url: alice.url, account: 'bob' });
  await bob.mint();
  await alice.page.route('**/nfs/**', (route) =>
    route.fulfill({
      status: 503,
      headers: { 'Access-Control-Allow-Origin': '*' },
      json: { errorCode: -19, detail: 'Down' },
    }),
  );
  await bob.pay(address);
  await alice.textOf('#problem').toContain('Down');
  await alice.page.unrouteAll();
  await alice.textOf('#balance').toBe('1 play coin');
});

test('a hidden wallet holds no stream, and catches up when it is shown', async (context) => {
  const { page, click, textOf, setHidden, url } = await visit(context, 'wallet');
  const streams = new Set<unknown>();
  page.on('request', (request) => request.url().includes('/v1/watch') && streams.add(request));
  page.on('requestfailed', (request) => streams.delete(request));
  const address = await requestAddress({ page, click });
  await page.getByLabel('Address or public name').fill('?');
  await click('Pay');
  await textOf('#problem').toContain('Give an address');
  await expect.poll(() => streams.size).toBe(1);

  await setHidden(true);
  await expect.poll(() => streams.size).toBe(0);
  const bob = new Wallet({ url, account: 'bob' });
  await bob.mint();
  await bob.pay(address);
  await setHidden(false);

  await textOf('#balance').toBe('1 play coin');
  expect(await page.locator('#problem').innerText(), 'a problem outlasts an update').toContain('Give an address');
});

test('a wallet with more than a hundred inboxes stays live for the oldest', async (context) => {
  const { page, textOf, problems, url } = await visit(context, 'wallet');
  // The page's origin is part of its app's identity.
  const Origin = new URL(page.url()).origin;
  const asPage = (target: string, init: RequestInit) =>
    fetch(target, { ...init, headers: { ...(init.headers as object), Origin } });
  const alice = new Wallet({ url, account: 'alice', fetch: asPage });
  const bob = new Wallet({ url, account: 'bob' });
  const { address } = await alice.requestPayment();
  for (let made = 0; made < 100; made++) await alice.requestPayment();
  await bob.mint();
  await page.reload();
  await textOf('#requests').toContain(address);

  await bob.pay(address);

  await textOf('#balance').toBe('1 play coin');
  expect(problems).toEqual([]);
});
