import { diffArrays } from 'diff';

const LINE_BREAK = /\r\n?|\n/g;
const DIFF_TIMEOUT_MS = 1000;

/** Returns the text as a text area holds it, with `\n` for every kind of line break. */
export const withPlainBreaks = (text: string): string => text.replace(LINE_BREAK, '\n');

/** Gives each line of an edited text the line break that it had in the original. A new line gets that of its neighbour. */
export function withOriginalBreaks(edited: string, original: string): string {
  const breaks = original.match(LINE_BREAK) ?? [];
  const lines = edited.split('\n');
  const changes =
    new Set(breaks).size > 1 && diffArrays(original.split(LINE_BREAK), lines, { timeout: DIFF_TIMEOUT_MS });
  if (!changes) return lines.join(breaks[0] ?? '\n');
  const breakOf = (line: number): string => breaks[Math.min(line, breaks.length - 1)] ?? '\n';
  const endings: string[] = [];
  let originalLine = 0;
  // Added lines that follow removed ones replace them, and so get the line breaks of the removed lines.
  let justRemoved = 0;
  for (const { value, added, removed } of changes) {
    const first = added ? originalLine - justRemoved : originalLine;
    if (!removed) value.forEach((_line, offset) => endings.push(breakOf(first + offset)));
    if (!added) originalLine += value.length;
    justRemoved = removed ? value.length : 0;
  }
  // An empty line that ends in `\n` would join a `\r` before it into one line break.
  const endingOf = (at: number): string | undefined =>
    lines[at] === '' && endings[at] === '\n' && endings[at - 1] === '\r' ? '\r\n' : endings[at];
  return lines.map((line, at) => (at === lines.length - 1 ? line : line + (endingOf(at) ?? ''))).join('');
}
