import { dirname } from 'node:path';
import { reasonOf } from '../../core/errors';
import { type Directories, DirectoryEvents } from './directory-events';
import { DirectoryPoller } from './directory-poller';
import { type ScannedEntry, identityOf, statIfExists } from './folder-scan';
import type { FolderSite, FolderSites } from './folder-sites';

/** A burst of writes is published after one quiet tick, or at the latest after this many busy ticks. */
const MAX_BUSY_TICKS = 4;
const FIRST_RETRY_TICKS = 5;
const MAX_RETRY_TICKS = 50;

const entriesIn = (entry: ScannedEntry): ScannedEntry[] =>
  entry.kind === 'file' ? [entry] : [entry, ...entry.children.flatMap(entriesIn)];

/** Lists the directories to watch, including each file's real parent: a link may lead to an unpublished directory. */
function directoriesOf(folders: readonly ScannedEntry[]): Directories {
  const directories = new Map<string, string | undefined>();
  for (const entry of folders.flatMap(entriesIn)) {
    if (entry.kind === 'directory') directories.set(entry.path, entry.identity);
    else if (!directories.has(dirname(entry.path))) directories.set(dirname(entry.path), undefined);
  }
  return directories;
}

/** These variables mean what they do in chokidar, so one setting serves the launcher and a project's other tools. */
const isPollingWanted = (): boolean => !/^(false|0|)$/i.test(process.env.CHOKIDAR_USEPOLLING ?? '');
const pollingIntervalMs = (): number => Number.parseInt(process.env.CHOKIDAR_INTERVAL ?? '', 10) || 0;

/**
 * Republishes folders when they change. An event only triggers a comparison of the folders with the store, so it does
 * not matter how a platform reports a rename, or how many events it merges.
 */
export class FolderWatcher {
  /** If this is `undefined`, the poller is used instead. */
  private events = isPollingWanted() ? undefined : new DirectoryEvents();
  private readonly poller = new DirectoryPoller(pollingIntervalMs());
  private rootIdentities = '';
  private busyTicks = 0;
  private ticksUntilPublish = Infinity;
  private failures = 0;
  private warning = '';

  constructor(
    private readonly sites: readonly FolderSite[],
    private readonly latest: () => Promise<{ readonly folderSites: FolderSites }>,
    private readonly warn: (message: string) => void,
  ) {}

  /** Call this ten times a second, and never while an earlier call is running. */
  async tick(): Promise<void> {
    const isBusy = await this.hasChanged();
    this.ticksUntilPublish = isBusy ? 1 : this.ticksUntilPublish - 1;
    if (isBusy ? ++this.busyTicks < MAX_BUSY_TICKS : this.ticksUntilPublish > 0) return;
    this.busyTicks = 0;
    const folders: ScannedEntry[] = [];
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
    this.handleProblems(problems);
  }

  close(): void {
    this.events?.close();
  }

  /** Also polls each site's root, because no event fires when it is recreated or its link or parent is swapped. */
  private async hasChanged(): Promise<boolean> {
    const stats = await Promise.all(this.sites.map(({ path }) => statIfExists(path)));
    const before = this.rootIdentities;
    this.rootIdentities = stats.map((root) => root && identityOf(root)).join();
    return (await this.hasContentChanged()) || this.rootIdentities !== before;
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

  /** Schedules a retry after a failure. One failure is normal during a build, so only a second in a row is logged. */
  private handleProblems(problems: readonly string[]): void {
    this.failures = problems.length > 0 ? this.failures + 1 : 0;
    const retryTicks = Math.min(FIRST_RETRY_TICKS * 2 ** (this.failures - 1), MAX_RETRY_TICKS);
    this.ticksUntilPublish = this.failures > 0 ? retryTicks : Infinity;
    const warning = this.failures > 1 ? `A site stays as it was. ${problems.join('; ')}` : '';
    if (warning !== '' && warning !== this.warning) this.warn(warning);
    this.warning = warning;
  }
}
