import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Directories } from './directory-events';
import { identityOf, statIfThere } from './folder-scan';

/** The pause after a poll is at least this many times its duration, so a large folder is polled less often. */
const PAUSE_FACTOR = 9;

/** Enough to keep the thread pool busy, and too few to hold up a request. */
const STATS_AT_ONCE = 64;

/** A directory's times are left out, since they also change with content that is not published. */
const versionOf = (stats: BigIntStats): string =>
  stats.isDirectory()
    ? [identityOf(stats), stats.mode].join()
    : [stats.ino, stats.size, stats.mtimeNs, stats.ctimeNs].join();

/** Notices changes by listing directories again and again. It reads no file, and nothing of the store. */
export class DirectoryPoller {
  private paths: readonly string[] = [];
  private fingerprint: string | undefined;
  private nextPollAt = 0;

  constructor(private readonly intervalMs: number) {}

  /** Polls these directories, and no others. A new one counts as a change, so nothing before its first poll is missed. */
  follow(directories: Directories): void {
    this.paths = [...directories.keys()];
  }

  /** Whether anything has changed since the last poll. It gives `false` until the next is due. */
  async hasChanged(): Promise<boolean> {
    const began = performance.now();
    if (began < this.nextPollAt) return false;
    const before = this.fingerprint;
    this.fingerprint = await this.takeFingerprint();
    const ended = performance.now();
    this.nextPollAt = Math.max(began + this.intervalMs, ended + PAUSE_FACTOR * (ended - began));
    return this.fingerprint !== before;
  }

  private async takeFingerprint(): Promise<string> {
    const hash = createHash('sha256');
    for (const path of this.paths) {
      const names = await readdir(path).catch(() => []);
      hash.update(JSON.stringify([path, names]));
      for (let start = 0; start < names.length; start += STATS_AT_ONCE) {
        const batch = names.slice(start, start + STATS_AT_ONCE).map((name) => statIfThere(join(path, name)));
        hash.update(JSON.stringify((await Promise.all(batch)).map((stats) => stats && versionOf(stats))));
      }
    }
    return hash.digest('base64');
  }
}
