import type { Store } from './store';

/**
 * Holds the objects that a launcher builds on its store, and rebuilds them after a reset or load by any launcher. Work
 * in progress keeps the objects that it started with, whose store refuses commits once its generation has ended.
 */
export class Generations<Generation> {
  current: Generation;

  /** `open` builds the objects of a generation. It also receives those of the previous generation, if any. */
  constructor(
    private store: Store,
    private readonly open: (store: Store, ended?: Generation) => Generation,
  ) {
    this.current = open(store);
  }

  /** Reads the current generation from the store, and rebuilds the objects if it has changed. */
  async latest(): Promise<Generation> {
    for (;;) {
      const asked = this.store;
      const found = await asked.latest();
      if (found === asked) return this.current;
      // Reads can finish out of order. If another call has switched stores meanwhile, this result may be outdated.
      if (asked !== this.store) continue;
      this.store = found;
      return (this.current = this.open(found, this.current));
    }
  }
}
