import { expect, test } from 'vitest';
import { openHandles, visit, WAYS } from './network';

const TEXT = '<b>Grüße</b> 🌍';
const BOOK = '/v1/appendable-data/guest-book?namespace=example.hello';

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

  await textOf('#log').toMatch(/GET \/v1\/watch.*latest event: .*"live"/s);
  const made = launcher.requests().filter(({ path }) => !['/', '/pac-file', '/v1/watch'].includes(path));
  const logged = page.locator('#log li', { hasNotText: '/v1/watch' });
  expect(await logged.locator('strong').allTextContents()).toEqual(
    made.map(({ method, path }) => expect.stringContaining(`${method} ${path}`)),
  );
  expect(await logged.locator('div').allTextContents()).toEqual(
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

test.for(WAYS)('through %s, what others sign shows with no reload, once and in order', async (way, context) => {
  const { page, textOf, openTab, problems, as } = await visit(context, 'hello', way);
  await textOf('#log').toContain('"absent"');
  const other = await openTab();
  await other.page.getByLabel('Guest').selectOption('bob');
  await other.click('Sign the book');
  await textOf('#entries').toContain('bob: What a fine page.');

  const carol = await as('carol');
  const burst = Array.from({ length: 10 }, (_, n) => `carol ${n}`);
  for (const text of burst) await carol.post(BOOK).send(text).expect(201);

  await textOf('#entries').toContain(burst.at(-1));
  const entries = await page.locator('#entries li').allTextContents();
  expect(entries.map((entry) => entry.split('signed by')[0])).toEqual(['bob: What a fine page.', ...burst]);
  expect(problems).toEqual([]);
});

test('the book empties when the store is reset, and can be signed afresh', async (context) => {
  const { page, click, textOf, launcher } = await visit(context, 'hello');
  await click('Sign the book');
  await textOf('#entries').toContain('alice');

  await launcher.reset();
  await textOf('#entries').toBe('');

  await page.getByLabel('Guest').selectOption('bob');
  await click('Sign the book');
  await textOf('#entries').toMatch(/^bob/);
});

test.for(WAYS)('through %s, hidden tabs starve no other, and catch up when they are shown', async (way, context) => {
  const first = await visit(context, 'hello', way);
  let last: Awaited<ReturnType<typeof first.openTab>> = first;
  for (let opened = 1; opened < 8; opened++) {
    await last.textOf('#log').toContain('latest event');
    await last.setHidden(true);
    last = await first.openTab();
  }
  await last.click('Sign the book');
  await last.textOf('#entries').toContain('alice');
  await first.textOf('#entries').toBe('');

  await first.setHidden(false);

  await first.textOf('#entries').toContain('alice');
  expect(first.problems).toEqual([]);
});

test('a page whose stream is refused says so, and can still sign a book that exists', async (context) => {
  const { page, click, textOf, launcher } = await visit(context, 'hello');
  await click('Sign the book');
  await textOf('#entries').toContain('alice');
  launcher.addFault({ path: '/v1/watch', errorCode: -27 });

  await page.reload();
  await textOf('#problem').toContain('not live');
  await click('Sign the book');

  await textOf('#log').toContain('← 201 {"index":1');
});
