import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { expect, type TestContext } from 'vitest';
import { Wallet } from '../../examples/wallet/wallet.js';
import type { Launcher, LauncherOptions } from '../../src';
import { openPage } from '../support/chromium';
import { type Network, startLauncher } from '../support/launcher';
import { PROJECT_ROOT } from '../support/scratch';

export const EXAMPLES = join(PROJECT_ROOT, 'examples');
export const COIN_TAG = 15600;

export const base64Of = (hex: string) => Buffer.from(hex, 'hex').toString('base64');

export async function openHandles(launcher: Launcher) {
  return (await launcher.sessions()).flatMap(({ account, handles }) =>
    Object.keys(handles).map((kind) => `${account}: ${kind}`),
  );
}

/** The two ways that a browser reaches a site. */
export const WAYS = ['the proxy script', '.localhost'] as const;

const controlsOf = (page: Page) => ({
  page,
  click: (name: string) => page.getByRole('button', { name, exact: true }).click(),
  /** A person's double click, which is slow enough for the first click's work to end before the second. */
  doubleClick: async (name: string) => {
    await page.getByRole('button', { name, exact: true }).click();
    await page.waitForTimeout(250);
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  },
  /** What an element says, for an assertion that waits until it holds. */
  textOf: (selector: string) => expect.poll(() => page.locator(selector).innerText(), { timeout: 20_000 }),
  /** An automated browser reports every tab as visible, so this simulates hiding and showing the tab. */
  setHidden: (value: boolean) =>
    page.evaluate((value) => {
      Object.defineProperty(document, 'hidden', { value, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    }, value),
});

export async function visit(
  context: TestContext,
  site: string,
  way: (typeof WAYS)[number] = '.localhost',
  more: LauncherOptions = {},
) {
  const options = { site: { [site]: join(EXAMPLES, site) }, ...more };
  const network = await startLauncher(options);
  const byProxy = way === 'the proxy script';
  const { page, problems } = await openPage(context, byProxy ? { proxy: network.url } : {});
  const home = `http://${site}.safenet${byProxy ? '' : `.localhost:${new URL(network.url).port}`}/`;
  await page.goto(home);
  async function openTab(hash = '') {
    const tab = await page.context().newPage();
    await tab.goto(home + hash);
    return controlsOf(tab);
  }
  const startAgain = () => startLauncher({ ...options, port: Number(new URL(network.url).port) });
  return { ...network, ...controlsOf(page), problems, openTab, startAgain };
}

export type Visit = Awaited<ReturnType<typeof visit>>;

/** Waits for an app to ask for access, and answers it. */
export async function decide(launcher: Launcher, approve: boolean) {
  await expect.poll(() => launcher.authRequests(), { timeout: 20_000 }).toHaveLength(1);
  launcher.decideAuthRequest(launcher.authRequests()[0]!.id, approve);
}

/** A launcher, with a wallet for alice and one for bob. `open` gives another, as a new tab would. */
export async function startWallets() {
  const network = await startLauncher();
  const open = (account: string) => new Wallet({ url: network.url, account });
  return { ...network, open, alice: open('alice'), bob: open('bob') };
}

/** A client that holds the same keys as an account's wallet, and runs none of its code. */
export const withKeysOf = ({ as }: Network, account: string) => as(account, { app: { id: 'example.wallet' } });

/** The ids of all coins in the store. */
export async function storedCoins({ launcher }: Network) {
  const { records } = await launcher.records();
  return records
    .filter(({ typeTag }) => typeTag === COIN_TAG)
    .map(({ address }) => Buffer.from(address, 'base64url').toString('hex'));
}

/** The coins that the launcher says an account's wallet can sign for. */
export async function coinsOwnedBy(network: Network, account: string) {
  const client = await withKeysOf(network, account);
  const owned: string[] = [];
  for (const coin of await storedCoins(network)) {
    const path = `/structured-data/handle/${encodeURIComponent(base64Of(coin))}`;
    const { headers } = await client.head(path).set('Tag-Type', String(COIN_TAG)).expect(200);
    if (headers['is-owner'] === 'true') owned.push(coin);
  }
  await client.delete('/auth').expect(200);
  return owned;
}
