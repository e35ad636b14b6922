/*
 * A reference page is written by hand, except for the sections between two comments:
 *
 *   <!-- generated KIND: NAME NAME -->
 *   <!-- end -->
 *
 * The names choose what a section shows, so the page itself decides the grouping and the order.
 */

export interface Page {
  /** The names that the page's sections must cover between them, so that nothing new can be left out. */
  readonly required: readonly string[];
  /** For each kind of section, the function that writes it. */
  readonly sections: Readonly<Record<string, (names: string[]) => string>>;
}

const SECTION = /(<!-- generated (\w+): ([^>]+) -->).*?(<!-- end -->)/gs;

/** Returns the page's Markdown with each generated section written afresh. */
export function fillPage(markdown: string, { required, sections }: Page): string {
  const covered = new Set<string>();
  const filled = markdown.replace(SECTION, (_section, start: string, kind: string, list: string, end: string) => {
    const names = list.trim().split(/\s+/);
    for (const name of names) covered.add(name);
    return [start, lookUp(sections, kind)(names), end].join('\n\n');
  });
  const missing = required.filter((name) => !covered.has(name));
  if (missing.length > 0) throw new Error(`Add ${missing.join(', ')} to one of the page's "generated" comments.`);
  return filled;
}

export function lookUp<T>(known: Readonly<Record<string, T>>, name: string): T {
  const found = known[name];
  if (found === undefined) throw new Error(`There is no "${name}". There are: ${Object.keys(known).join(', ')}.`);
  return found;
}
