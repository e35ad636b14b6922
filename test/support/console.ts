import { buffer } from 'node:stream/consumers';
import type { Locator, Route } from 'playwright-core';
import { expect, inject, type TestContext } from 'vitest';
import type { LauncherOptions } from '../../src';
import { openPage } from './chromium';
import { startLauncher } from './launcher';

declare module 'vitest' {
  interface ProvidedContext {
    /** With this, the console's tests run on a launcher that asks for this token. */
    adminToken?: string;
  }
}

/** As `expect.poll`, with a timeout long enough for a browser on a busy machine. */
export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 30_000 });

export const textOf = (locator: Locator) => eventually(() => locator.innerText());

/** A launcher with its console open in Chromium, through loopback whatever it listens on. */
export async function openConsole(context: TestContext, options: LauncherOptions = {}) {
  const adminToken = options.adminToken ? undefined : inject('adminToken');
  const network = await startLauncher({
    ...(adminToken && { adminToken, host: '0.0.0.0', approve: 'auto' }),
    ...options,
  });
  const { page, problems } = await openPage(context);
  const origin = `http://localhost:${new URL(network.url).port}`;
  await page.goto(origin);
  if (adminToken) {
    await page.getByLabel('Admin token').fill(adminToken);
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    // Chromium has logged the 401 that made the page ask.
    problems.length = 0;
  }
  return {
    ...network,
    origin,
    page,
    problems,
    section: (name: string) => page.getByRole('region', { name, exact: true }),
    /** Follows a link of the navigation. */
    visit: (name: string) => page.getByRole('navigation').getByRole('link', { name }).click(),
    link: (name: string) => page.getByRole('main').getByRole('link', { name, exact: true }),
    field: (name: string) => page.getByLabel(name, { exact: true }),
    button: (name: string) => page.getByRole('button', { name, exact: true }),
    /** Opens a view by its address, as a bookmark would. */
    goTo: (address: string) => page.goto(`${origin}/_admin/#/${address}`),
    /** Answers every question that the browser asks from now on, and returns the list that they are added to. */
    answer: (agrees: boolean) => {
      const asked: string[] = [];
      page.removeAllListeners('dialog').on('dialog', (question) => {
        asked.push(question.type());
        void (agrees ? question.accept() : question.dismiss());
      });
      return asked;
    },
    /** Holds back the page's next request to a matching URL, and resolves to it once it has been sent. */
    holdNext: (url: RegExp) => new Promise<Route>((resolve) => void page.route(url, resolve, { times: 1 })),
    /** Has `click` open the file chooser, and chooses this file. */
    choose: async (click: Locator, name: string, bytes: Buffer) => {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click.click()]);
      await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: bytes });
    },
    /** The bytes that a click downloads. */
    download: async (click: Locator) => {
      const [download] = await Promise.all([page.waitForEvent('download'), click.click()]);
      return buffer(await download.createReadStream());
    },
  };
}
