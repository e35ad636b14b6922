import { EventEmitter, once } from 'node:events';
import { hostOfSite, type Site } from '../../core/host-names';

/** The revision that this launcher last published of each folder. Live reload waits here for the next revision. */
export class SiteRevisions {
  /** Pages carry the `shown` revision. It lags behind the `stored` one while only temporary files have changed. */
  private readonly byHost = new Map<string, { readonly stored: string; readonly shown: string }>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  /** Returns `undefined` for a site that this launcher does not publish from a folder. */
  of(site: Site): string | undefined {
    return this.byHost.get(hostOfSite(site))?.shown;
  }

  /** `equivalent` is an earlier revision that differs from `revision` in nothing that a page could use. */
  set(site: Site, revision: string, equivalent?: string): void {
    const host = hostOfSite(site);
    const known = this.byHost.get(host);
    const isSame = known !== undefined && [revision, equivalent].includes(known.stored);
    this.byHost.set(host, { stored: revision, shown: isSame ? known.shown : revision });
    if (!isSame) this.changes.emit(host);
  }

  /** Waits until `revision` is out of date or `signal` aborts. Returns whether the revision is out of date. */
  async waitForChange(site: Site, revision: string, signal: AbortSignal): Promise<boolean> {
    if (this.of(site) === revision) await once(this.changes, hostOfSite(site), { signal }).catch(() => undefined);
    return this.of(site) !== revision;
  }
}
