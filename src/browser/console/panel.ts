import type { Overview } from './overview';

/** What the page does for its panels. */
export interface Page {
  /** Starts a round now. */
  readonly refresh: () => void;
  /** Does what the user asked for, reports it if that fails, and starts a round. */
  readonly act: (action: () => Promise<unknown>) => void;
}

/** Connects a part of the page, once, and gives the function that shows each round in it. */
export type Panel = (page: Page) => (overview: Overview, isPrompted: boolean) => void | Promise<void>;
