import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withOriginalBreaks, withPlainBreaks } from '../../src/browser/console/content/line-breaks';

const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\r\n', '\r'), maxLength: 20 });

test("text that passes through the console's editor untouched keeps every byte", () => {
  fc.assert(fc.property(text, (stored) => withOriginalBreaks(withPlainBreaks(stored), stored) === stored));
});

test('an edited text has exactly the lines that were typed', () => {
  fc.assert(
    fc.property(text, text.map(withPlainBreaks), (stored, typed) => {
      expect(withPlainBreaks(withOriginalBreaks(typed, stored))).toBe(typed);
    }),
    { numRuns: 1000 },
  );
});
