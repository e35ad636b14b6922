import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { onTestFinished, type TestContext } from 'vitest';

const executablePath =
  process.env.CHROMIUM_PATH ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));

/** The path of a real browser. Where there is none, the test is skipped. */
export function chromiumPath({ skip }: Pick<TestContext, 'skip'>) {
  return executablePath ?? skip('Chromium is not installed: put it on PATH, or set CHROMIUM_PATH');
}

const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const browserOptions = (testContext: Pick<TestContext, 'skip'>, args: string[] = []) => ({
  executablePath: chromiumPath(testContext),
  args: [...QUIET, ...args],
});

/** Starting Chromium takes longer than most tests do, so those of one file share it, each in a context of its own. */
let sharedBrowser: Promise<Browser> | undefined;

export async function closeSharedBrowser() {
  const browser = sharedBrowser;
  sharedBrowser = undefined;
  await (await browser)?.close();
}

async function browserFor(testContext: Pick<TestContext, 'skip'>, proxy: string | undefined) {
  if (!proxy) return (sharedBrowser ??= chromium.launch(browserOptions(testContext)));
  // A proxy script applies to a whole browser, so this one cannot be shared.
  const browser = await chromium.launch(browserOptions(testContext, [`--proxy-pac-url=${proxy}/pac-file`]));
  onTestFinished(() => browser.close());
  return browser;
}

/**
 * A page of a real browser, which closes when the test ends. With `proxy`, the URL of a launcher, it reaches
 * `.safenet` by that launcher's proxy script. `problems` collects uncaught errors and console errors.
 */
export async function openPage(testContext: Pick<TestContext, 'skip'>, { proxy }: { proxy?: string } = {}) {
  const context = await (await browserFor(testContext, proxy)).newContext();
  onTestFinished(() => context.close());
  const problems: string[] = [];
  context.on('weberror', (event) => problems.push(event.error().message));
  context.on('console', (message) => {
    // Chromium asks for an icon of its own accord, and at no fixed time.
    if (message.type() === 'error' && !message.location().url.endsWith('/favicon.ico')) problems.push(message.text());
  });
  return { page: await context.newPage(), problems };
}
