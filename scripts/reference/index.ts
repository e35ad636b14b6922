import { adminPage } from './admin';
import { errorsPage } from './errors';
import { clientPage, launcherPage, libraryPage } from './exports';
import { limitsPage } from './limits';
import { commandLinePage } from './options';
import type { Page } from './page';
import { seedsPage } from './seeds';

/** The pages of `docs/reference` that have generated sections. */
export const PAGES: Readonly<Record<string, Page>> = {
  admin: adminPage,
  client: clientPage,
  'command-line': commandLinePage,
  errors: errorsPage,
  launcher: launcherPage,
  library: libraryPage,
  limits: limitsPage,
  seeds: seedsPage,
};
