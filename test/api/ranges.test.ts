import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { refused, startLauncher } from '../support/launcher';
import { closeWriter, expectSameBytes, invalid, readerOf, writerWith } from '../support/low-level';

const DIGITS = '0123456789';

/** Stores the content, and gives a way to ask for a range of it. */
async function serve(content: string | Buffer, legacyRanges = false) {
  const alice = await (await startLauncher({ legacyRanges })).as('alice');
  const reader = await readerOf(alice, await closeWriter(alice, await writerWith(alice, content)));
  return (range?: string) => alice.get(`/immutable-data/${reader}`).set(range ? { Range: range } : {});
}

type Served = [range: string | undefined, content: string, status: number, part: string, contentRange: string];
type Unsatisfiable = [range: string, content: string];

const STANDARD: Served[] = [
  [undefined, DIGITS, 200, DIGITS, '0-9/10'],
  ['bytes=2-4', DIGITS, 206, '234', '2-4/10'],
  ['BYTES=0-0', DIGITS, 206, '0', '0-0/10'],
  ['bytes=0-', DIGITS, 206, DIGITS, '0-9/10'],
  ['bytes=9-', DIGITS, 206, '9', '9-9/10'],
  ['bytes=7-99', DIGITS, 206, '789', '7-9/10'],
  ['bytes=-3', DIGITS, 206, '789', '7-9/10'],
  ['bytes=-10', DIGITS, 206, DIGITS, '0-9/10'],
  ['bytes=-99', DIGITS, 206, DIGITS, '0-9/10'],
  ['bytes=0-1, 2-3', DIGITS, 206, '0123', '0-3/10'],
  ['bytes=, 2-3 ,,', DIGITS, 206, '23', '2-3/10'],
  ['bytes=50-60,  -99', DIGITS, 206, DIGITS, '0-9/10'],
  ['bytes=0-1,5-6', DIGITS, 200, DIGITS, '0-9/10'],
  [undefined, '', 200, '', '0-0/0'],
  ['bytes=-5', '', 200, '', '0-0/0'],
];

const STANDARD_416: Unsatisfiable[] = [
  ['bytes=10-', DIGITS],
  ['bytes=10-20', DIGITS],
  ['bytes=5-2', DIGITS],
  ['bytes=-0', DIGITS],
  ['bytes=', DIGITS],
  ['bytes=a-b', DIGITS],
  ['bytes=0-', ''],
];

const LEGACY: Served[] = [
  ['bytes=2-4', DIGITS, 206, '23', '2-3/10'],
  ['bytes=0-10', DIGITS, 206, DIGITS, '0-9/10'],
  ['bytes=7-99', DIGITS, 206, '789', '7-9/10'],
  ['bytes=7-', DIGITS, 206, '789', '7-9/10'],
  ['bytes=-3', DIGITS, 206, '789', '7-9/10'],
  ['bytes=0-', '', 200, '', '0-0/0'],
];

const LEGACY_416: Unsatisfiable[] = [
  ['bytes=3-3', DIGITS],
  ['bytes=5-2', DIGITS],
  ['bytes=10-', DIGITS],
];

describe.each([
  ['by default', false, STANDARD, STANDARD_416],
  ['under --legacy-ranges', true, LEGACY, LEGACY_416],
])('%s', (_, isLegacy, served, unsatisfiable) => {
  test.each(served)('the range %s of "%s" gives a %i with "%s"', async (range, content, status, part, contentRange) => {
    const get = await serve(content, isLegacy);
    await get(range)
      .expect(status, Buffer.from(part))
      .expect('Accept-Ranges', 'bytes')
      .expect('Content-Length', String(part.length))
      .expect('Content-Range', `bytes ${contentRange}`);
  });

  test.each(unsatisfiable)('the range %s of "%s" gives a 416 with the size', async (range, content) => {
    const get = await serve(content, isLegacy);
    await get(range)
      .expect(refused(416, 400, 'Invalid range specified'))
      .expect('Content-Range', `bytes */${content.length}`);
  });

  test('a unit other than bytes is invalid', async () => {
    const get = await serve(DIGITS, isLegacy);
    await get('items=0-1').expect(refused(400, 400, invalid('range')));
  });
});

test('a range is ignored when If-Range names other content', async () => {
  const get = await serve(DIGITS);
  await get('bytes=2-4').set('If-Range', '"other"').expect(200, Buffer.from(DIGITS));
});

test('ranges start and end on either side of the cuts between chunks', async () => {
  const cut = 1024 * 1024;
  const content = randomBytes(2 * cut + 5);
  const get = await serve(content);
  for (const [start, end] of [
    [cut - 1, cut - 1],
    [cut - 1, cut],
    [cut, cut],
    [cut - 1, 2 * cut],
    [2 * cut, 2 * cut + 4],
  ] as const) {
    const { body } = await get(`bytes=${start}-${end}`).expect(206);
    expectSameBytes(body, content.subarray(start, end + 1));
  }
  expect((await get('bytes=-6')).get('Content-Range')).toBe(`bytes ${2 * cut - 1}-${2 * cut + 4}/${content.length}`);
});
