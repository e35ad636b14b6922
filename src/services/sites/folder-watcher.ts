import { dirname } from 'node:path';
import { reasonOf } from '../../core/errors';
import { type Directories, DirectoryEvents } from './directory-events';
import { DirectoryPoller } from './directory-poller';
import { type FoundEntry, identityOf, statIfThere } from './folder-scan';
import type { FolderSite, FolderSites } from './folder-sites';

/** A burst of writes is published when it pauses for a tick, but no later than after this many. */
const MAX_BUSY_TICKS = 4;
const FIRST_RETRY_TICKS = 5;
const MAX_RETRY_TICKS = 50;

const entriesIn = (entry: FoundEntry): FoundEntry[] =>
  entry.kind === 'file' ? [entry] : [entry, ...entry.children.flatMap(entriesIn)];

/** A link may lead to a file in a directory that is not published, so each file's own directory is among them. */
function directoriesOf(folders: readonly FoundEntry[]): Directories {
  const directories = new Map<string, string | undefined>();
  for (const entry of folders.flatMap(entriesIn)) {
    if (entry.kind === 'directory') directories.set(entry.path, entry.identity);
    else if (!directories.has(dirname(entry.path))) directories.set(dirname(entry.path), undefined);
  }
  return directories;
}

/** These two variables are read as chokidar reads them, so one setting serves the launcher and a project's other tools. */
const isPollingWanted = (): boolean => !/^(false|0|)$/i.test(process.env.CHOKIDAR_USEPOLLING ?? '');
const pollingIntervalMs = (): number => Number.parseInt(process.env.CHOKIDAR_INTERVAL ?? '', 10) || 0;

/**
 * Publishes folders again when they change. An event only says that it is time to compare them with the store, so it
 * does not matter how a platform reports a rename, or how many events it merges.
 */
export class FolderWatcher {
  /** Without them, the poller is used. */
  private events = isPollingWanted() ? undefined : new DirectoryEvents();
  private readonly poller = new DirectoryPoller(pollingIntervalMs());
  private watchedTops = '';
  private busyTicks = 0;
  private ticksUntilPublish = Infinity;
  private failures = 0;
  private warning = '';

  constructor(
    private readonly sites: readonly FolderSite[],
    private readonly latest: () => Promise<{ readonly folderSites: FolderSites }>,
    private readonly warn: (message: string) => void,
  ) {}

  /** To be called ten times a second, and never twice at once. */
  async tick(): Promise<void> {
    const isBusy = await this.hasChanged();
    this.ticksUntilPublish = isBusy ? 1 : this.ticksUntilPublish - 1;
    if (isBusy ? ++this.busyTicks < MAX_BUSY_TICKS : this.ticksUntilPublish > 0) return;
    this.busyTicks = 0;
    const folders: FoundEntry[] = [];
    const problems: string[] = [];
    for (const site of this.sites) {
      const { folderSites } = await this.latest();
      await folderSites
        .publish(site, (found) => folders.push(found))
        .catch((error: unknown) => problems.push(reasonOf(error)));
    }
    const directories = directoriesOf(folders);
    this.poller.follow(directories);
    await this.events?.follow(directories);
    this.report(problems);
  }

  close(): void {
    this.events?.close();
  }

  /** No event tells of a folder that comes back, or whose link or parent is swapped, so each top is also polled. */
  private async hasChanged(): Promise<boolean> {
    const stats = await Promise.all(this.sites.map(({ path }) => statIfThere(path)));
    const before = this.watchedTops;
    this.watchedTops = stats.map((top) => top && identityOf(top)).join();
    return (await this.hasContentChanged()) || this.watchedTops !== before;
  }

  private async hasContentChanged(): Promise<boolean> {
    try {
      if (this.events) return this.events.hasChanged();
    } catch (error) {
      this.close();
      this.events = undefined;
      this.warn(`The sites' folders cannot be watched, so they are polled for changes instead: ${reasonOf(error)}`);
    }
    return this.poller.hasChanged();
  }

  /** One failure is usual in the middle of a build, so only a second in a row is worth a warning. */
  private report(problems: readonly string[]): void {
    this.failures = problems.length > 0 ? this.failures + 1 : 0;
    const retryTicks = Math.min(FIRST_RETRY_TICKS * 2 ** (this.failures - 1), MAX_RETRY_TICKS);
    this.ticksUntilPublish = this.failures > 0 ? retryTicks : Infinity;
    const warning = this.failures > 1 ? `A site stays as it was. ${problems.join('; ')}` : '';
    if (warning !== '' && warning !== this.warning) this.warn(warning);
    this.warning = warning;
  }
}
