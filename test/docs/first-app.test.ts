import { execFile } from 'node:child_process';
import { appendFileSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { openPage } from '../support/chromium';
import { startLauncher } from '../support/launcher';
import { projectWith } from '../support/recipes';
import { PROJECT_ROOT } from '../support/scratch';

/* Follows docs/guide/first-app.md: writes the files of each step, and then does what the step says to try. */

const run = promisify(execFile);

const GUIDE = readFileSync(join(PROJECT_ROOT, 'docs/guide/first-app.md'), 'utf8');
const STEPS = GUIDE.split(/^## Step \d+/m).slice(1);
const CODE_BLOCK = /^```ts\n\/\/ (Add to )?(\S+)\n(.*?)^```$/gms;
const WAIT_MS = 60_000;
const TEST_OPTIONS = { timeout: 300_000 };

/** The reader's folder after the guide's set-up. */
async function setUpProject(): Promise<string> {
  const folder = projectWith([]);
  for (const name of ['vite', '@types'])
    symlinkSync(join(PROJECT_ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  await run('bash', ['-c', /^cp .+$/m.exec(GUIDE)![0]], { cwd: folder });
  return folder;
}

function writeFilesOf(step: string, folder: string): void {
  for (const [, isAddition, file, code] of step.matchAll(CODE_BLOCK))
    (isAddition ? appendFileSync : writeFileSync)(join(folder, file!), code!);
}

/** Starts Vite and returns its URL. It watches no file, so no page reloads in the middle of a step. */
async function startVite(root: string, launcherUrl: string): Promise<string> {
  const define = { 'import.meta.env.VITE_LAUNCHER_URL': JSON.stringify(launcherUrl) };
  const vite = await createServer({ root, define, logLevel: 'silent', server: { port: 0, watch: null } });
  onTestFinished(() => vite.close());
  await vite.listen();
  return vite.resolvedUrls!.local[0]!;
}

const waitForText = (page: Page, selector: string, hasText: string): Promise<void> =>
  page.locator(selector, { hasText }).waitFor({ state: 'attached' });

async function submit(page: Page, label: string, text: string): Promise<void> {
  const field = page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press('Enter');
}

test('the code of the guide passes a strict type check', TEST_OPTIONS, async () => {
  const folder = await setUpProject();
  for (const step of STEPS) writeFilesOf(step, folder);
  const { stdout } = await run(join(PROJECT_ROOT, 'node_modules/.bin/tsc'), [], { cwd: folder });
  expect(stdout).toBe('');
});

test('each step of the guide works as it says, for two users', TEST_OPTIONS, async (context) => {
  const { page: alice } = await openPage(context);
  const { page: bob } = await openPage(context);
  const folder = await setUpProject();
  const data = join(folder, '.safe-launcher');
  const { launcher, url } = await startLauncher({ data });
  const crashes: string[] = [];
  for (const page of [alice, bob]) {
    page.setDefaultTimeout(WAIT_MS);
    page.on('pageerror', ({ message }) => crashes.push(message));
  }

  async function openBoth(address: string): Promise<void> {
    for (const [account, page] of Object.entries({ alice, bob })) {
      await page.goto(`${address}?account=${account}`);
      await waitForText(page, 'body:has(main:not([inert])) #status', `Live, as ${account}`);
    }
  }
  async function followStep(number: number): Promise<void> {
    writeFilesOf(STEPS[number - 1]!, folder);
    await openBoth(await startVite(folder, url));
  }

  await followStep(1);

  await followStep(2);
  await waitForText(alice, '#recipient', 'bob');
  await waitForText(bob, '#recipient', 'alice');

  await followStep(3);
  await submit(alice, 'New card', 'Ship it');
  await waitForText(bob, '#todo h3', 'Ship it');
  await waitForText(bob, '#todo .owner', 'alice');

  await followStep(4);
  await alice.getByLabel('Column').selectOption('Doing');
  await waitForText(bob, '#doing', 'Ship it');
  await bob.getByLabel('Column').selectOption('Done');
  await waitForText(bob, '#problem', 'is not an owner');

  await followStep(5);
  await waitForText(alice, '#doing', 'Ship it');
  await alice.getByLabel('Give to').selectOption({ label: 'bob' });
  await alice.getByLabel('Column').waitFor({ state: 'hidden' });
  await bob.getByLabel('Column').waitFor();

  await followStep(6);
  await submit(alice, 'Comment', 'Good luck');
  await waitForText(bob, 'article li', 'alice Good luck');

  await followStep(7);
  await bob.getByLabel('Attach').setInputFiles({ name: 'a.txt', mimeType: 'text/plain', buffer: Buffer.from('One') });
  const link = await alice.getByRole('link', { name: 'a.txt' }).getAttribute('href');
  expect(await (await fetch(link!)).text()).toBe('One');

  await followStep(8);
  await bob.locator('#recipient').selectOption({ label: 'alice' });
  await submit(bob, 'Message', 'Before publishing');
  await waitForText(alice, '#messages', 'bob Before publishing');

  // An open page would keep calling the old port, which another test may get.
  for (const page of [alice, bob]) await page.goto('about:blank');
  await launcher.close();
  await build({ root: folder, logLevel: 'silent' });
  const published = await startLauncher({ data, site: { board: join(folder, 'dist') } });
  await openBoth(`http://board.safenet.localhost:${new URL(published.url).port}/`);
  await bob.getByLabel('Column').selectOption('Done');
  await waitForText(alice, '#done li', 'alice Good luck');
  await bob.locator('#recipient').selectOption({ label: 'alice' });
  await submit(bob, 'Message', 'After publishing');
  await waitForText(alice, '#messages', 'After publishing');
  expect(await alice.locator('#messages li').allTextContents()).toEqual(['bob After publishing']);
  expect(crashes).toEqual([]);
});

test("the guide's table says what a published site can do with the data of the dev server", async () => {
  const { launcher } = await startLauncher();
  const alice = { account: 'alice', app: { id: 'board', vendor: 'me' } };
  const dev = await launcher.connect(alice);
  const published = await launcher.connect({ ...alice, site: 'board.safenet' });
  await dev.structured('plain').create(1);
  await dev.structured('secret').create(1, { encryption: 'SYMMETRIC' });
  await dev.appendable('inbox', { isPrivate: true }).create();
  await dev.file('settings').write(1);
  await dev.mutable('map').create();

  await expect(published.structured('plain').set(2)).resolves.toMatchObject({ version: 1 });
  await expect(published.structured('secret').get()).rejects.toMatchObject({ status: 403 });
  const inbox = published.appendable('inbox', { isPrivate: true });
  await inbox.append('New');
  expect(await inbox.items()).toMatchObject([{ error: { status: 403 } }]);
  expect(await published.file('settings').read()).toBeUndefined();
  expect(await published.mutable('map').get()).toBeDefined();
  await expect(published.mutable('map').insert('key', 1)).rejects.toMatchObject({ status: 403 });
  expect(await published.list('structured').all()).toEqual([]);
});
