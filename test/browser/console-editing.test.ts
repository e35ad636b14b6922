import type { Locator, Page } from 'playwright-core';
import { describe, expect, test, type TestContext } from 'vitest';
import { askAndWait, NOTES_APP } from '../support/admin';
import { eventually, openConsole, textOf } from '../support/console';
import { startLauncher } from '../support/launcher';
import { textAt } from '../support/low-level';
import { scratchFolder } from '../support/scratch';

/* The console never loses what the user typed or what someone else stored, and never acts twice. */

const NOTE = '/v1/structured-data/note';
const CONTENT_ROUTE = /\/content\?.*version=/;

async function centreOf(target: Locator) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

/** Clicks twice at one point, with a pause in which the first click takes effect. A touch screen counts each as 1. */
async function doubleClick(page: Page, target: Locator, clickCount = 2) {
  const point = await centreOf(target);
  await page.mouse.click(point.x, point.y);
  await page.waitForTimeout(150);
  await page.mouse.down({ clickCount });
  await page.mouse.up({ clickCount });
  return point;
}

/** Opens alice's note for editing, and replaces its text with `mine`. */
async function startEditing(context: TestContext, stored = 'first') {
  const stage = await openConsole(context);
  const { page, visit, link, button, as } = stage;
  const alice = await as('alice', { app: NOTES_APP });
  await alice.put(NOTE).send(stored).expect(201);
  await visit('Records');
  await link('note').click();
  await button('Edit…').click();
  const content = page.getByRole('textbox', { name: 'Content' });
  await content.fill('mine');
  return {
    ...stage,
    alice,
    content,
    dialog: page.getByRole('dialog'),
    alert: page.getByRole('alert'),
    change: (text: string) => alice.put(NOTE).set('If-Match', '*').send(text).expect(200),
  };
}

describe('a save', () => {
  test('shows both texts on a conflict, and replaces only a version that it has shown', async (context) => {
    const { page, section, button, alice, content, dialog, change } = await startEditing(context);
    await change('theirs');
    const point = await doubleClick(page, button('Save'));
    await textOf(section('Theirs')).toContain('theirs');
    const labelsAtHand = await page.evaluate(
      ({ x, y }) => [...document.elementsFromPoint(x, y), document.activeElement].map((each) => each?.textContent),
      point,
    );
    expect(labelsAtHand.filter((label) => /^(Keep mine|Take theirs)$/.test(label ?? ''))).toEqual([]);
    await button('Save').press('Enter');
    expect([await content.inputValue(), await textAt(alice, NOTE)]).toEqual(['mine', 'theirs']);

    await change('later');
    await button('Keep mine').click();
    await textOf(section('Theirs')).toContain('later');
    expect(await textAt(alice, NOTE)).toBe('later');
    await button('Keep mine').click();
    await dialog.waitFor({ state: 'detached' });
    await alice.get(NOTE).expect('ETag', '"3"');
    expect(await textAt(alice, NOTE)).toBe('mine');
  });

  test('says that the launcher is down, that a lost reply did save, or that the record is gone', async (context) => {
    const { page, button, alice, launcher, content, dialog, alert } = await startEditing(context);
    await page.route(CONTENT_ROUTE, (route) => route.fetch().then(() => route.abort()), { times: 1 });
    await button('Save').click();
    await textOf(alert).toContain('may or may not have been done');
    await button('Save').click();
    await page.getByText('This was saved, as version 1.').waitFor();
    await dialog.waitFor({ state: 'detached' });

    await button('Edit…').click();
    await content.fill('more');
    await alice.delete(NOTE).set('If-Match', '"1"').expect(200);
    await button('Save').click();
    await textOf(alert).toContain('has been deleted');

    await launcher.close();
    await page.getByText('may be out of date').waitFor();
    await button('Save').click();
    await textOf(alert).toContain('The launcher does not answer');
    expect(await content.inputValue()).toBe('more');
  });

  test('that ends late leaves a newer dialog open, and is reported', async (context) => {
    const { page, button, answer, holdNext, alice, content, dialog } = await startEditing(context);
    answer(true);
    for (const outcome of ['continue', 'abort'] as const) {
      const held = holdNext(CONTENT_ROUTE);
      await content.fill(`sent to ${outcome}`);
      await button('Save').click();
      const request = await held;
      await content.press('x');
      expect(await content.inputValue()).toBe(`sent to ${outcome}`);
      await button('Cancel').click();
      await button('Delete…').click();
      await request[outcome]();
      await textOf(page.locator('.message')).toMatch(outcome === 'abort' ? /did not answer/ : /went through/);
      await textOf(page.locator('.content')).toContain('sent to continue');
      await textOf(dialog).toContain('Delete this record');
      await button('Cancel').click();
      await button('Edit…').click();
    }
    expect(await textAt(alice, NOTE)).toBe('sent to continue');
  });

  test('keeps each line break of a text that has several kinds', async (context) => {
    const { button, alice, content, dialog } = await startEditing(context, 'a\r\nb\nc\rd\r\n');
    await content.fill('a\nB\nc\nd\ne');
    await button('Save').click();
    await dialog.waitFor({ state: 'detached' });
    expect(await textAt(alice, NOTE)).toBe('a\r\nB\nc\rd\r\ne');
  });
});

test('Back, a reload, Cancel and every Escape ask before typed text is lost', async (context) => {
  const { page, section, button, answer, content, dialog } = await startEditing(context);
  const address = page.url();
  await content.press('End');
  const asked = answer(false);
  for (const [count, leave] of [
    () => page.evaluate(() => history.back()),
    () => page.evaluate(() => location.reload()),
    () => button('Cancel').click(),
    ...Array.from({ length: 3 }, () => () => page.keyboard.press('Escape')),
  ].entries()) {
    await leave();
    await eventually(() => asked.length).toBe(count + 1);
    await eventually(() => page.url()).toBe(address);
    await dialog.waitFor();
    expect(await content.inputValue()).toBe('mine');
  }

  answer(true);
  await page.goBack();
  await section('Records').waitFor();
  expect(await dialog.count()).toBe(0);
});

test.for([2, 1])(
  'a double click acts once, and on one row, when its second click counts as %i',
  async (count, context) => {
    const now = Date.UTC(2030, 0);
    const { page, visit, field, button, launcher, anonymous, as } = await openConsole(context, {
      approve: 'manual',
      now: () => now,
    });
    const remaining = (name: string, length: number) => eventually(() => button(name).count()).toBe(length);
    for (const id of ['a', 'b', 'c']) await askAndWait(launcher, anonymous, {}, { ...NOTES_APP, id });
    await remaining('Allow', 3);
    await doubleClick(page, button('Allow').first(), count);
    await remaining('Allow', 2);
    await button('Deny').first().hover();
    await doubleClick(page, button('Deny').first(), count);
    await remaining('Deny', 1);
    expect(launcher.authRequests()).toMatchObject([{ app: { id: 'c' } }]);

    await as('bob');
    await visit('Sessions');
    await remaining('Revoke', 2);
    await doubleClick(page, button('Revoke').first(), count);
    await visit('Clock');
    await field('Unit').selectOption('seconds');
    await doubleClick(page, button('Move the clock'), count);
    await visit('Faults');
    await field('Status').fill('503');
    await doubleClick(page, button('Add fault'), count);
    await button('Remove').waitFor();
    await field('Status').fill('429');
    await field('Status').press('Enter');
    await page.waitForTimeout(150);
    await page.keyboard.press('Enter');
    await visit('Sessions');
    expect([launcher.faults().length, (await launcher.sessions()).length]).toEqual([2, 1]);
    expect(Date.parse((await launcher.status()).now) - now).toBe(10_000);
  },
);

test('the reference asks before a reset, keeps a form through a search, and forgets a dead token', async (context) => {
  const { page, visit, field, button, answer, launcher } = await openConsole(context);
  await visit('Reference');
  await button('Make a token…').click();
  await button('Make the token').click();
  await button('Done').click();
  await page.getByText('PUT /v1/structured-data/{name}', { exact: true }).click();
  await field('Body').fill('half done');
  await eventually(() => field('Bearer token').inputValue()).toMatch(/^[\w-]{43}$/);

  await field('Search the routes').fill(' _admin/reset ');
  await page.waitForURL(/q=_admin%2Freset$/);
  await page.getByText('POST /_admin/reset', { exact: true }).click();
  await field('Body').waitFor({ state: 'hidden' });
  await button('Send').click();
  await button('Cancel').click();
  expect(await launcher.sessions()).toHaveLength(1);
  await button('Send').click();
  await button('Erase everything').click();
  await eventually(() => launcher.sessions()).toEqual([]);

  await field('Search the routes').fill('');
  await eventually(() => field('Bearer token').inputValue()).toBe('');
  const asked = answer(false);
  await visit('Store');
  await eventually(() => [asked, page.url()]).toEqual([['confirm'], expect.stringContaining('#/reference')]);
  expect(await field('Body').inputValue()).toBe('half done');
});

test('a change of the query while a declined navigation is undone does not ask again', async (context) => {
  const { page, visit, field, answer } = await openConsole(context);
  await visit('Reference');
  await page.getByText('PUT /v1/structured-data/{name}', { exact: true }).click();
  await field('Body').fill('half done');
  const asked = answer(false);
  await page.evaluate(async () => {
    location.hash = '#/store';
    // The console sends this event whenever it changes the query.
    dispatchEvent(new PopStateEvent('popstate'));
    await new Promise((resolve) => addEventListener('popstate', resolve));
  });
  await eventually(() => page.url()).toContain('#/reference');
  expect([asked, await field('Body').inputValue()]).toEqual([['confirm'], 'half done']);
});

test('an edit outlasts a restart, even one with a new admin token', async (context) => {
  const options = { data: scratchFolder(), host: '0.0.0.0', adminToken: 'first' };
  const { page, section, field, link, button, launcher, as, origin } = await openConsole(context, options);
  const unlock = async (token: string) => {
    await field('Admin token').fill(token);
    await page.keyboard.press('Enter');
  };
  await (await as('alice')).put(NOTE).send('stored').expect(201);
  await unlock('first');
  await link('note').click();
  await button('Edit…').waitFor();
  await launcher.close();
  await button('Edit…').click();
  await textOf(page.getByRole('dialog')).toContain('does not answer');

  const port = Number(new URL(origin).port);
  const second = await startLauncher({ ...options, port });
  await page.getByRole('textbox', { name: 'Content' }).fill('mine');
  await second.launcher.close();
  await startLauncher({ ...options, port, adminToken: 'third' });
  await unlock('third');
  await eventually(() => field('As account').inputValue()).toBe('alice');
  await button('Save').click();
  await textOf(section('Content')).toContain('mine');
});
