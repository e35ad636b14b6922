import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { build, createServer } from 'vite';
import { expect, onTestFinished, test } from 'vitest';
import { chromiumPath, openPage } from '../support/chromium';
import { startLauncher } from '../support/launcher';
import { projectWith } from '../support/recipes';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';
import { decide, EXAMPLES, visit } from './network';

const BOARD = join(EXAMPLES, 'board');

/** Copies the board into a project of its own, and returns a way to run the tools there. */
function copyBoard(env: NodeJS.ProcessEnv = {}) {
  const cwd = projectWith([]);
  cpSync(BOARD, cwd, { recursive: true, filter: (path) => !/board.(dist|node_modules)$/.test(path) });
  const options = { cwd, env: { PATH: process.env.PATH, HOME: cwd, NO_COLOR: '1', ...env } };
  return async (tool: string, ...args: string[]) =>
    (await promisify(execFile)(join(PROJECT_ROOT, 'node_modules', '.bin', tool), args, options)).stdout;
}

test("the board's own Vitest tests pass", async () => {
  expect(await copyBoard()('vitest', 'run')).toMatch(/Tests +3 passed/);
});

test('the board builds, and its own Playwright test passes', async (context) => {
  const run = copyBoard({ CHROMIUM_PATH: chromiumPath(context) });
  await run('vite', 'build');
  expect(await run('playwright', 'test')).toContain('1 passed');
});

test('through the proxy script, the built board waits for approval, and a double click adds one card', async (context) => {
  const outDir = scratchFolder();
  await build({ root: BOARD, logLevel: 'silent', build: { outDir } });
  const options = { site: { board: outDir }, seed: join(BOARD, 'seed.yaml'), approve: 'manual' } as const;
  const { page, doubleClick, click, textOf, launcher, problems } = await visit(
    context,
    'board',
    'the proxy script',
    options,
  );
  await textOf('#status').toContain('approval');
  await decide(launcher, true);
  await textOf('#status').toContain('Live');

  await page.getByLabel('New card').fill('Twice');
  await doubleClick('Add');
  await page.getByLabel('New card').fill('Last');
  await click('Add');

  await textOf('#todo').toContain('Last');
  await expect.poll(() => page.getByRole('heading', { name: 'Twice' }).count()).toBe(1);
  expect(problems).toEqual([]);
});

test('under the dev server, the board ignores junk, says when the launcher is away, keeps typed text, and carries on', async (context) => {
  const { page } = await openPage(context);
  const store = { data: scratchFolder(), seed: join(BOARD, 'seed.yaml') };
  const { launcher, url } = await startLauncher(store);
  const mallory = await launcher.connect({ account: 'mallory', app: { id: 'example.board' } });
  await mallory.structured('card/junk').create(null);
  for (const junk of ['\ud800', 'junk', { toString: 1 }, null]) {
    for (const list of ['cards', 'people', 'comments/logo']) await mallory.appendable(list).append(junk);
  }
  const define = { 'import.meta.env.VITE_LAUNCHER_URL': JSON.stringify(url) };
  const vite = await createServer({
    root: BOARD,
    define,
    cacheDir: scratchFolder(),
    logLevel: 'silent',
    server: { port: 0 },
  });
  onTestFinished(() => vite.close());
  await vite.listen();
  await page.goto(`${vite.resolvedUrls!.local[0]}?account=bob`);
  await page.getByText('Could it be round?').waitFor();

  await launcher.close();
  await page.getByLabel('New card').fill('Try again');
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByText('Reconnecting').waitFor();
  await page.getByText(`The launcher at ${url} did not answer.`).waitFor();
  expect(await page.getByLabel('New card').inputValue()).toBe('Try again');

  await startLauncher({ ...store, port: Number(new URL(url).port) });
  await page.getByText('Live, as bob').waitFor();
  await page.getByRole('button', { name: 'Add' }).click();
  await page.getByRole('heading', { name: 'Try again' }).waitFor();
  expect(await page.getByRole('alert').count()).toBe(0);
});
