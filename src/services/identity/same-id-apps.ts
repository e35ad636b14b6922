import type { AppSummary } from '../../../types/admin';
import { LauncherError } from '../../core/errors';
import type { App, AppKeys } from '../../core/identity';
import type { Apps } from './apps';
import type { Grants } from './grants';

/** A failure to decrypt whose detail names the app that would succeed. */
export class SameIdError extends LauncherError {}

const shown = (value: string | null | undefined): string => (value ? `"${value}"` : 'none');

function adviceOn(app: App, other: AppSummary): string {
  const differences = [
    { field: 'site', theirs: other.site, ours: app.site ?? null },
    { field: 'vendor', theirs: other.app.vendor, ours: app.info.vendor },
  ].filter(({ theirs, ours }) => theirs !== ours);
  const how = differences.map(
    ({ field, theirs, ours }) => `whose ${field} differs (it has ${shown(theirs)}, and this one has ${shown(ours)})`,
  );
  const fields = differences.map(({ field }) => field).join(' and ');
  return `This is encrypted for another app "${app.info.id}" of "${other.account}", ${how.join(' and ')}: give both the same ${fields}, in the seed or where the token is made.`;
}

/**
 * Two apps with the same account and id are different apps, with different keys, if their site or vendor differs.
 * That is easy to overlook, so this class says so when one of them fails to decrypt the content of the other.
 */
export class SameIdApps {
  private known: { readonly stamp: string | undefined; readonly apps: readonly AppSummary[] } | undefined;

  constructor(
    private readonly apps: Apps,
    private readonly grants: Grants,
  ) {}

  /** Returns `error`, with other advice if `decrypt` succeeds for another app that has the same account and id. */
  async explain(app: App, error: LauncherError, decrypt: (other: AppKeys) => Promise<unknown>): Promise<LauncherError> {
    for (const other of await this.allApps()) {
      if (other.account !== app.account.name || other.app.id !== app.info.id || other.identity === app.identity)
        continue;
      const keys = await this.apps.keysOf(other);
      if (keys && (await decrypt(keys))) return new SameIdError(error.kind, adviceOn(app, other));
    }
    return error;
  }

  /** An app is added together with its first grant, so the apps are read again only when the grants have changed. */
  private async allApps(): Promise<readonly AppSummary[]> {
    const stamp = await this.grants.stamp();
    if (!this.known || this.known.stamp !== stamp)
      this.known = { stamp, apps: await this.apps.list(() => this.grants.list()) };
    return this.known.apps;
  }
}
