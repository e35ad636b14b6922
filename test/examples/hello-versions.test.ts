import { expect, test, type TestContext } from 'vitest';
import type { LauncherOptions } from '../../src';
import { scratchFolder } from '../support/scratch';
import { decide, openHandles, type Visit, visit, WAYS } from './network';

async function save({ page, click }: Pick<Visit, 'page' | 'click'>, text: string) {
  await page.getByLabel('Note').fill(text);
  await click('Save');
}

async function visitWithNote(context: TestContext, way?: (typeof WAYS)[number], options?: LauncherOptions) {
  const hello = await visit(context, 'hello', way, options);
  await save(hello, 'First');
  await hello.textOf('#version').toBe('version 0');
  return hello;
}

/** The first tab has tried to save "Mine" over version 0, after another tab saved version 1. */
async function visitWithConflict(context: TestContext) {
  const stale = await visitWithNote(context);
  const other = await stale.openTab();
  await expect.poll(() => other.page.getByLabel('Note').inputValue(), { timeout: 20_000 }).toBe('First');
  await save(other, '<b>Newer</b>');
  await other.textOf('#version').toBe('version 1');
  await save(stale, 'Mine');
  await stale.textOf('#newer').toBe('<b>Newer</b>');
  return stale;
}

test('a stale tab shows the newer note, keeps its own text, and replaces the note only when told to', async (context) => {
  const { page, click, textOf, launcher, problems } = await visitWithConflict(context);
  await textOf('#conflict').toMatch(/has changed.*version 1/);
  await textOf('#public').toBe('<b>Newer</b>');
  expect(await page.getByLabel('Note').inputValue()).toBe('Mine');

  await click('Replace it with mine');

  await textOf('#version').toBe('version 2');
  await textOf('#public').toBe('Mine');
  expect(await page.locator('#conflict').isHidden()).toBe(true);
  expect(await openHandles(launcher)).toEqual([]);
  expect(problems).toEqual([]);
});

test('a stale tab can take the newer note, and go on from it', async (context) => {
  const hello = await visitWithConflict(context);
  await hello.click('Use this version');
  expect(await hello.page.getByLabel('Note').inputValue()).toBe('<b>Newer</b>');
  await save(hello, 'Later');
  await hello.textOf('#version').toBe('version 2');
});

test('a save that another overtakes after its check of the version is a conflict too', async (context) => {
  const slow = await visitWithNote(context);
  const other = await slow.openTab();
  await expect.poll(() => other.page.getByLabel('Note').inputValue(), { timeout: 20_000 }).toBe('First');
  await slow.page.route(/\/structured-data\/\d+$/, async (route) => {
    if (route.request().method() === 'POST') {
      await save(other, 'Quicker');
      await other.textOf('#version').toBe('version 1');
    }
    await route.continue();
  });

  await save(slow, 'Slower');

  await slow.textOf('#newer').toBe('Quicker');
  await slow.textOf('#public').toBe('Quicker');
});

test('Save after a failed load leaves the stored note as it is', async (context) => {
  const { page, click, textOf, launcher } = await visitWithNote(context);
  launcher.addFault({ path: '/nfs', errorCode: -27, times: 1 });
  await page.reload();
  await textOf('#problem').not.toBe('');
  await textOf('#version').toBe('not read yet');

  await click('Save');

  await textOf('#newer').toBe('First');
  await textOf('#version').toBe('version 0');
});

test('the page says that it waits for approval, and a Save meanwhile leaves the stored note as it is', async (context) => {
  const { page, click, textOf, launcher } = await visitWithNote(context);
  launcher.setApproval('manual');
  await page.reload();
  await textOf('#waiting').toContain('Waiting for approval');
  await click('Save');

  await decide(launcher, true);

  await textOf('#newer').toBe('First');
  await textOf('#waiting').toBe('');
  // Actions take turns, so the guest asks for access only after the save has ended.
  await click('Sign the book');
  await decide(launcher, false);
  await textOf('#problem').toContain('denied');
  await textOf('#version').toBe('version 0');
});

test.for(WAYS)('through %s, a note that a restart lost is not shown as stored', async (way, context) => {
  const { page, click, textOf, launcher, startAgain } = await visitWithNote(context, way, { memory: true });
  await launcher.close();
  await click('Save');
  await textOf('#problem').toContain('The launcher did not answer');

  await startAgain();

  await textOf('#version').toBe('nothing stored yet');
  await textOf('#public').toContain('no longer has the note');
  await textOf('#problem').toBe('');
  expect(await page.getByLabel('Note').inputValue()).toBe('First');
  await click('Save');
  await textOf('#public').toBe('First');
});

test('a note that outlasts a restart goes on to its next version', async (context) => {
  const hello = await visitWithNote(context, '.localhost', { data: scratchFolder() });
  await hello.launcher.close();
  await hello.startAgain();
  await save(hello, 'Second');
  await hello.textOf('#version').toBe('version 1');
});

test('a double click saves once and signs once', async (context) => {
  const { page, doubleClick, click, textOf } = await visit(context, 'hello');
  await doubleClick('Save');
  await doubleClick('Sign the book');
  await page.getByLabel('Message').fill('Last');
  await click('Sign the book');

  await textOf('#entries').toContain('Last');
  expect(await page.locator('#entries li').count()).toBe(2);
  await textOf('#version').toBe('version 0');
});
