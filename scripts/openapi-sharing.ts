import { sortedByKey } from './openapi-schemas';

interface Use {
  readonly name: string;
  readonly text: string;
  /** Stands in the document, and is filled in once every use is known. */
  readonly place: object;
}

/** Moves the responses or the parameters that operations have in common to `components`. */
export class Shared {
  private readonly uses: Use[] = [];

  constructor(private readonly section: 'responses' | 'parameters') {}

  /** What to put in the document for `value`. It is empty until `settle` is called. */
  use(name: string, value: object): object {
    const place = {};
    this.uses.push({ name, text: JSON.stringify(value), place });
    return place;
  }

  /** Gives each name to its commonest value, if that is repeated, and leaves the other values where they are used. */
  settle(): Record<string, unknown> {
    const countOf = ({ name, text }: Use): number =>
      this.uses.filter((other) => other.name === name && other.text === text).length;
    const repeated = this.uses.filter((use) => use.name !== '' && countOf(use) > 1);
    const shared = new Map(repeated.sort((a, b) => countOf(a) - countOf(b)).map(({ name, text }) => [name, text]));
    for (const { name, text, place } of this.uses) {
      const isShared = shared.get(name) === text;
      Object.assign(place, isShared ? { $ref: `#/components/${this.section}/${name}` } : JSON.parse(text));
    }
    return sortedByKey([...shared].map(([name, text]) => [name, JSON.parse(text)]));
  }
}
