import { EventEmitter, once } from 'node:events';
import { hostOfSite, type Site } from '../../core/host-names';

/** The revision that this launcher last published of each folder. Live reload waits here for the next revision. */
export class SiteRevisions {
  private readonly byHost = new Map<string, string>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  /** Returns `undefined` for a site that this launcher does not publish from a folder. */
  of(site: Site): string | undefined {
    return this.byHost.get(hostOfSite(site));
  }

  set(site: Site, revision: string): void {
    if (this.of(site) === revision) return;
    this.byHost.set(hostOfSite(site), revision);
    this.changes.emit(hostOfSite(site));
  }

  /** Waits until `revision` is out of date or `signal` aborts. Returns whether the revision is out of date. */
  async waitForChange(site: Site, revision: string, signal: AbortSignal): Promise<boolean> {
    if (this.of(site) === revision) await once(this.changes, hostOfSite(site), { signal }).catch(() => undefined);
    return this.of(site) !== revision;
  }
}
