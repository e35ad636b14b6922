import { test as base, expect, type Page } from '@playwright/test';
import { createLauncher } from 'safe-launcher-emulator';

/** Each test has a launcher of its own. It hosts the built page, and is the proxy of each user's browser. */
const test = base.extend<{ openAs: (account: string) => Promise<Page> }>({
  async openAs({ browser }, use, { config }) {
    const site = { board: `${config.rootDir}/dist` };
    const launcher = await createLauncher({ seed: `${config.rootDir}/seed.yaml`, site });
    const context = await browser.newContext({ proxy: { server: await launcher.listen() } });
    await use(async (account) => {
      const page = await context.newPage();
      await page.goto(`http://board.safenet/?account=${account}`);
      await expect(page.getByText(`Live, as ${account}`)).toBeVisible();
      return page;
    });
    await context.close();
    await launcher.close();
  },
});

const cardOf = (page: Page) => page.getByRole('article').filter({ hasText: 'Ship it' });

test('alice and bob work on one card, and each sees the other at once', async ({ openAs }) => {
  const alice = await openAs('alice');
  const bob = await openAs('bob');

  await alice.getByLabel('New card').fill('Ship it');
  await alice.getByRole('button', { name: 'Add' }).dblclick();
  await cardOf(bob).getByRole('textbox').fill('<b>I can</b>');
  await cardOf(bob).getByRole('button', { name: 'Post' }).click();
  await expect(cardOf(alice).getByRole('listitem')).toHaveText('bob <b>I can</b>');

  const file = { name: 'steps.txt', mimeType: 'text/plain', buffer: Buffer.from('One, two') };
  await cardOf(alice).getByLabel('Attach').setInputFiles(file);
  const download = bob.waitForEvent('download');
  await cardOf(bob).getByRole('link').click();
  expect((await download).suggestedFilename()).toBe('steps.txt');

  await cardOf(alice).getByLabel('Give to').selectOption('bob');
  await cardOf(bob).getByLabel('Column').selectOption('Done');
  await expect(alice.getByRole('region', { name: 'Done' })).toContainText('Ship it');
  await expect(cardOf(alice).getByLabel('Column')).toBeHidden();

  await bob.getByLabel('Message', { exact: true }).fill('It is out.');
  await bob.getByRole('button', { name: 'Send' }).click();
  await expect(alice.getByRole('region', { name: 'Private messages' })).toContainText('bob It is out.');
});
