import { expect, test } from 'vitest';
import { fromRecordJson, verify } from '../../src';
import { openHandles, visit, WAYS } from './network';

type Visit = Awaited<ReturnType<typeof visit>>;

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
  launcher.addFault({ method: 'POST', path: '/structured-data/signatures', drop: 'after' });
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
