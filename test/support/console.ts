import { buffer } from 'node:stream/consumers';
import type { Locator } from 'playwright-core';
import { expect, type TestContext } from 'vitest';
import type { LauncherOptions } from '../../src';
import { openPage } from './chromium';
import { startLauncher } from './launcher';

/** As `expect.poll`, with a timeout long enough for a browser on a busy machine. */
export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 30_000 });

export const textOf = (locator: Locator) => eventually(() => locator.innerText());

/** A launcher with its console open in Chromium, through loopback whatever it listens on. */
export async function openConsole(context: TestContext, options: LauncherOptions = {}) {
  const network = await startLauncher(options);
  const { page, problems } = await openPage(context);
  const origin = `http://localhost:${new URL(network.url).port}`;
  await page.goto(origin);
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
