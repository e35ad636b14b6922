import { expect, test } from 'vitest';
import { openHandles, visit, WAYS } from './network';

const TEXT = '<b>Grüße</b> 🌍';

test.for(WAYS)('through %s, a newcomer saves, updates and signs with no error', async (way, context) => {
  const { page, click, textOf, problems, launcher } = await visit(context, 'hello', way);

  await click('Save');
  await textOf('#version').toBe('version 0');
  await textOf('#public').toBe('Hello, world!');

  await page.getByLabel('Note').fill(TEXT);
  await click('Save');
  await textOf('#version').toBe('version 1');
  await textOf('#public').toBe(TEXT);

  await click('Sign the book');
  await page.getByLabel('Guest').selectOption('bob');
  await page.getByLabel('Message').fill(TEXT);
  await click('Sign the book');
  await textOf('#entries').toMatch(new RegExp(`^alice: What a fine page.*bob: ${TEXT}`, 's'));

  const made = launcher.requests().filter(({ path }) => !['/', '/pac-file'].includes(path));
  expect(await page.locator('#log strong').allTextContents()).toEqual(
    made.map(({ method, path }) => expect.stringContaining(`${method} ${path}`)),
  );
  expect(await page.locator('#log div').allTextContents()).toEqual(
    made.map(({ status }) => expect.stringMatching(`^← ${status} .`)),
  );
  expect(problems).toEqual([]);
  expect(await openHandles(launcher)).toEqual([]);
});

test.for(['SYMMETRIC', 'ASYMMETRIC'])(
  'a %s note is hidden from others, and back on a reload',
  async (cipher, context) => {
    const { page, click, textOf, problems, launcher } = await visit(context, 'hello');
    await page.getByLabel('Note').fill(TEXT);
    await page.getByLabel('Encryption').selectOption(cipher);
    await click('Save');
    await textOf('#public').toMatch(/^Encrypted: /);
    await click('Sign the book');
    await textOf('#entries').toContain('alice');

    await page.reload();

    await textOf('#entries').toContain('alice');
    expect(await page.getByLabel('Note').inputValue()).toBe(TEXT);
    expect(await page.getByLabel('Encryption').inputValue()).toBe(cipher);
    expect(problems).toEqual([]);
    expect(await openHandles(launcher)).toEqual([]);
  },
);

test('a refused save says why and leaves no handle, and an expired session is renewed', async (context) => {
  const { page, click, textOf, launcher } = await visit(context, 'hello');
  await click('Save');
  await textOf('#version').toBe('version 0');

  await page.getByLabel('Note').fill('x'.repeat(110_000));
  await click('Save');
  await textOf('#problem').toMatch(/102,?400/);
  expect(await openHandles(launcher)).toEqual([]);

  await launcher.advanceClock(7200);
  await page.getByLabel('Note').fill('Shorter');
  await click('Save');
  await textOf('#version').toBe('version 1');
  await textOf('#problem').toBe('');
});
