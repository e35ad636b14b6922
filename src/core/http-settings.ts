import type { Limits } from './limits';

export interface HttpSettings {
  readonly limits: Limits;
  readonly host: string | undefined;
  /** Set exactly when the launcher listens beyond loopback. */
  readonly adminToken: string | undefined;
  readonly legacy: boolean;
  readonly legacyRanges: boolean;
  readonly injectGlobals: boolean;
  readonly spa: boolean;
  readonly journalBodies: boolean;
  /** The host of the site that `open` shows, if it has no index page. There, `/` redirects to a page or lists them all. */
  readonly siteWithoutIndex?: string | undefined;
  /** Whether the pages of a folder reload themselves when it is published again. */
  readonly reloadsPages: boolean;
}
