import { describe, expect, test, type TestContext } from 'vitest';
import type { LauncherOptions } from '../../src';
import { scratchFolder } from '../support/scratch';
import { decide, storedCoins, type Visit, visit, type WAYS } from './network';

/** alice has two coins, and bob's address in her form. */
async function readyToPay(context: TestContext, way?: (typeof WAYS)[number], options?: LauncherOptions) {
  const wallet = await visit(context, 'wallet', way, options);
  const { page, click, textOf } = wallet;
  await click('Mint');
  await click('Mint');
  await textOf('#balance').toBe('2 play coins');
  const coin = (await page.locator('#coins li').first().getAttribute('title'))!;
  await click('bob');
  await click('Request a payment');
  await click('Give to alice');
  await textOf('#balance').toBe('2 play coins');
  const payee = page.getByLabel('Address or public name');
  const transfer = { method: 'PUT', path: `/v1/structured-data/${coin}` };
  return { ...wallet, payee, address: await payee.inputValue(), transfer };
}

const idle = ({ page }: Visit) => page.locator('main[aria-busy=false]').waitFor();

/** Clicks Pay, answers the page's question, and gives its text. */
async function payAgain(wallet: Visit, answer: 'accept' | 'dismiss') {
  const asked = wallet.page.waitForEvent('dialog').then(async (dialog) => {
    await dialog[answer]();
    return dialog.message();
  });
  await wallet.click('Pay');
  return asked;
}

/** Clicks Pay, and returns once the launcher has dropped the request that saves the transfer. */
async function interruptPayment(wallet: Awaited<ReturnType<typeof readyToPay>>, drop: 'before' | 'after') {
  wallet.launcher.clearRequests();
  wallet.launcher.addFault({ ...wallet.transfer, drop });
  await wallet.click('Pay');
  await expect.poll(() => wallet.launcher.requests(wallet.transfer), { timeout: 20_000 }).not.toEqual([]);
}

const PAID_ONCE = /^Paid: coin \w+ to bob \(\w+\)\.$/;

test('a double click mints, requests and pays once', async (context) => {
  const wallet = await visit(context, 'wallet');
  const { page, doubleClick, click, textOf } = wallet;
  const questions: string[] = [];
  page.on('dialog', (dialog) => {
    questions.push(dialog.message());
    void dialog.accept();
  });
  await doubleClick('Mint');
  await click('Mint');
  await click('bob');
  await doubleClick('Request a payment');
  await idle(wallet);
  expect(await page.locator('#requests li').count()).toBe(1);
  await click('Give to alice');
  await textOf('#balance').toBe('2 play coins');

  await doubleClick('Pay');

  await idle(wallet);
  await textOf('#payments').toMatch(PAID_ONCE);
  await textOf('#balance').toBe('1 play coin');
  await textOf('#problem').toBe('');
  expect(await storedCoins(wallet)).toHaveLength(2);
  expect(questions).toEqual([]);
});

test('the address stays in the form, and is paid again only if the user agrees', async (context) => {
  const wallet = await readyToPay(context);
  const { click, textOf, payee, address } = wallet;
  await click('Pay');
  await textOf('#payments').toMatch(PAID_ONCE);
  expect(await payee.inputValue()).toBe(address);

  expect(await payAgain(wallet, 'dismiss')).toMatch(/^alice has already paid coin \w+ to bob/);
  await idle(wallet);
  await textOf('#payments').toMatch(PAID_ONCE);
  await textOf('#balance').toBe('1 play coin');

  await payAgain(wallet, 'accept');
  await textOf('#balance').toBe('0 play coins');
  await textOf('#payments').toMatch(/^Paid: .*\nPaid: /);
});

test('a mistyped address fails as no such address, and can be corrected', async (context) => {
  const { click, textOf, payee, address } = await readyToPay(context);
  await payee.fill((address.startsWith('0') ? '1' : '0') + address.slice(1));
  await click('Pay');
  await textOf('#payments').toMatch(/^Failed: .*no such address/);
  await textOf('#balance').toBe('2 play coins');

  await payee.fill(address);
  await click('Pay');
  await textOf('#payments').toMatch(/^Paid: /);
});

test('each side of a receipt says whom it is waiting for', async (context) => {
  const { page, click, textOf } = await readyToPay(context);
  await page.getByLabel('Ask for a receipt').check();
  await click('Pay');
  await textOf('#payments').toMatch(/^Pending: .*waiting for bob/);
  await click('bob');
  await textOf('#activity').toContain('waiting for the payer');
  await click('alice');
  await textOf('#payments').toMatch(PAID_ONCE);
});

describe('a payment whose outcome is unknown', () => {
  test.for([
    ['before', 'the proxy script'],
    ['after', '.localhost'],
  ] as const)(
    'is pending if the launcher stops %s the transfer, and paid when it returns',
    async ([drop, way], context) => {
      const wallet = await readyToPay(context, way, { data: scratchFolder() });
      const { textOf, launcher, startAgain } = wallet;
      await interruptPayment(wallet, drop);
      await launcher.close();
      await idle(wallet);
      await textOf('#problem').toContain('did not answer');
      await textOf('#payments').toMatch(/^Pending: /);

      await startAgain();

      await textOf('#payments').toMatch(PAID_ONCE);
      await textOf('#problem').toBe('');
      await payAgain(wallet, 'dismiss');
      await idle(wallet);
      await textOf('#balance').toBe('1 play coin');
    },
  );

  test('is neither paid nor failed if the launcher returns with no data', async (context) => {
    const wallet = await readyToPay(context, '.localhost', { memory: true });
    await interruptPayment(wallet, 'after');
    await wallet.launcher.close();

    await wallet.startAgain();

    await wallet.textOf('#payments').toMatch(/^Lost: [^\n]*$/);
    await wallet.textOf('#balance').toBe('0 play coins');
    await wallet.textOf('#problem').toBe('');
  });

  test('has failed if the launcher never heard of it', async (context) => {
    const wallet = await readyToPay(context, '.localhost', { data: scratchFolder() });
    await wallet.launcher.close();
    await wallet.click('Pay');
    await idle(wallet);
    await wallet.textOf('#payments').toMatch(/^Pending: /);

    await wallet.startAgain();

    await wallet.textOf('#payments').toMatch(/^Failed: a coin to bob/);
    await wallet.textOf('#balance').toBe('2 play coins');
  });

  test('is paid, with no error, if only the reply was lost', async (context) => {
    const wallet = await readyToPay(context);
    await interruptPayment(wallet, 'after');
    await wallet.textOf('#payments').toMatch(PAID_ONCE);
    await wallet.textOf('#problem').toBe('');
  });

  test('is paid after a reload, which does not make the page forget to ask', async (context) => {
    const wallet = await readyToPay(context);
    await interruptPayment(wallet, 'after');

    await wallet.page.reload();

    await wallet.textOf('#payments').toMatch(PAID_ONCE);
    await wallet.payee.fill(wallet.address);
    expect(await payAgain(wallet, 'dismiss')).toContain('already paid');
  });
});

test('a wallet that could not load tries again by itself', async (context) => {
  const { page, textOf, launcher } = await visit(context, 'wallet');
  launcher.addFault({ path: '/auth', errorCode: -19 });
  await page.reload();
  await textOf('#problem').toContain('keeps trying');

  launcher.clearFaults();

  await textOf('#balance').toBe('0 play coins');
  await textOf('#problem').toBe('');
});

test('the wallet follows the address bar, and Back', async (context) => {
  const { page, click, textOf } = await visit(context, 'wallet');
  await click('Mint');
  await textOf('#balance').toBe('1 play coin');
  await page.goto(page.url().replace('#alice', '#carol'));
  await textOf('.purse').toMatch(/^carol has\s+0 play coins/);
  await click('bob');

  await page.goBack();
  await textOf('#holder').toBe('carol');
  await page.goBack();
  await textOf('.purse').toMatch(/^alice has\s+1 play coin/);
});

test('the wallet says that it waits for approval, at first and after a restart, and that it was denied', async (context) => {
  const { textOf, launcher, startAgain } = await visit(context, 'wallet', '.localhost', {
    approve: 'manual',
    memory: true,
  });
  await textOf('#waiting').toContain('Waiting for approval: allow alice');
  await decide(launcher, true);
  await textOf('#balance').toBe('0 play coins');
  await textOf('#waiting').toBe('');

  await launcher.close();
  await textOf('#problem').toContain('did not answer');
  const restarted = await startAgain();
  await textOf('#waiting').toContain('Waiting for approval');
  await textOf('#problem').toBe('');
  await decide(restarted.launcher, false);

  await textOf('#problem').toContain('denied');
  await textOf('#waiting').toBe('');
});
