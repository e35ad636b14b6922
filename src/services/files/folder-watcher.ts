import { basename, dirname } from 'node:path';
import { type FSWatcher, type Throttler, watch } from 'chokidar';
import { reasonOf } from '../../core/errors';
import { type FoundEntry, identityOf, statIfThere } from './folder-scan';
import type { FolderSite, FolderSites } from './folder-sites';

/** A burst of writes is published when it pauses for a tick, but no later than after this many. */
const MAX_BUSY_TICKS = 4;
const FIRST_RETRY_TICKS = 5;
const MAX_RETRY_TICKS = 50;

const entriesIn = (entry: FoundEntry): FoundEntry[] =>
  entry.kind === 'file' ? [entry] : [entry, ...entry.children.flatMap(entriesIn)];

/**
 * Publishes folders again when they change. An event only says that it is time to compare them with the store, so it
 * does not matter how a platform reports a rename, or how many events it merges.
 */
export class FolderWatcher {
  private watcher: FSWatcher | undefined;
  private watchedDirectories: string | undefined;
  private watchedTops = '';
  private hasHeard = false;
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
    const isBusy = await this.hasStirred();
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
    await this.watchDirectories(folders.flatMap(entriesIn));
    this.report(problems);
  }

  async close(): Promise<void> {
    // chokidar forgets the timer of a directory that it is reading, which would outlive it by a second.
    for (const timers of this.watcher?._throttled.values() ?? []) {
      for (const timer of timers.values() as Iterable<Throttler>) timer.clear();
    }
    await this.watcher?.close();
  }

  /** No event tells of a folder that comes back, or whose link or parent is swapped, so each top is also polled. */
  private async hasStirred(): Promise<boolean> {
    const stats = await Promise.all(this.sites.map(({ path }) => statIfThere(path)));
    const tops = stats.map((top) => top && identityOf(top)).join();
    const hasStirred = this.hasHeard || tops !== this.watchedTops;
    this.hasHeard = false;
    this.watchedTops = tops;
    return hasStirred;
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

  /** chokidar loses track of a directory that is moved or replaced, so then it is started afresh. */
  private async watchDirectories(entries: readonly FoundEntry[]): Promise<void> {
    // A link may lead to a file in a directory that is not published.
    const paths = [...new Set(entries.map(({ kind, path }) => (kind === 'file' ? dirname(path) : path)))];
    const wanted = JSON.stringify([paths, entries.flatMap((entry) => (entry.kind === 'file' ? [] : entry.identity))]);
    if (wanted === this.watchedDirectories) return;
    this.watchedDirectories = wanted;
    await this.close();
    const names = new Set(paths.map((path) => basename(path)));
    // A directory reports on its files, except under CHOKIDAR_USEPOLLING. A watch for each would use up descriptors.
    const watcher: FSWatcher = watch([], {
      depth: 0,
      ignoreInitial: true,
      followSymlinks: false,
      // It would pass over names that end in `~`.
      atomic: false,
      // Persistent watches are shared by the whole process, even dead ones. But only they survive Windows' errors.
      persistent: process.platform === 'win32',
      ignored: (_path, stats) => stats?.isDirectory() === false && !watcher.options.usePolling,
    });
    // What changed before the watches were in place is found by one more comparison.
    this.watcher = watcher
      .on('ready', () => (this.hasHeard = true))
      .on('raw', (event, name) => {
        this.hasHeard = true;
        if (event === 'rename' && names.has(name)) this.watchedDirectories = undefined;
      })
      .on('error', (error) => this.warn(`Changes to a site may be missed: ${reasonOf(error)}`))
      .add(paths);
  }
}
