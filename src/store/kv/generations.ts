import type { Store } from './store';

/**
 * Keeps what a launcher builds on its store, and builds it anew after each reset or load, at whichever launcher.
 * Work holds on to what it began with, and so to a store that refuses its commits once that era is over.
 */
export class Generations<Generation> {
  current: Generation;

  /** `open` is also given the era that has just ended, if one has. */
  constructor(
    private store: Store,
    private readonly open: (store: Store, ended?: Generation) => Generation,
  ) {
    this.current = open(store);
  }

  /** Asks the store which era it is. */
  async latest(): Promise<Generation> {
    for (;;) {
      const asked = this.store;
      const found = await asked.latest();
      if (found === asked) return this.current;
      // Answers can arrive out of order, so this one counts only if no other has been acted on meanwhile.
      if (asked !== this.store) continue;
      this.store = found;
      return (this.current = this.open(found, this.current));
    }
  }
}
