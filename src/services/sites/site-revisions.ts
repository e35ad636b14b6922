import { EventEmitter, once } from 'node:events';
import { hostOfSite, type Site } from '../../core/host-names';

/** Which edition of each folder this launcher published last, for the pages that wait for the next. */
export class SiteRevisions {
  private readonly byHost = new Map<string, string>();
  private readonly changes = new EventEmitter().setMaxListeners(0);

  /** `undefined` for a site that is not one of this launcher's folders. */
  of(site: Site): string | undefined {
    return this.byHost.get(hostOfSite(site));
  }

  set(site: Site, edition: string): void {
    if (this.of(site) === edition) return;
    this.byHost.set(hostOfSite(site), edition);
    this.changes.emit(hostOfSite(site));
  }

  /** Waits until `edition` is out of date, or else until `signal` aborts, and gives whether it is. */
  async waitForChange(site: Site, edition: string, signal: AbortSignal): Promise<boolean> {
    if (this.of(site) === edition) await once(this.changes, hostOfSite(site), { signal }).catch(() => undefined);
    return this.of(site) !== edition;
  }
}
