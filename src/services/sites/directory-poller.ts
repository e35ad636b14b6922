import { createHash } from 'node:crypto';
import type { BigIntStats } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Directories } from './directory-events';
import { ENTRIES_AT_ONCE, identityOf, stampOf, statIfExists } from './folder-scan';

/** The pause after a poll is at least this many times its duration, so a large folder is polled less often. */
const PAUSE_FACTOR = 9;

/** A directory's times are left out, because changes to unpublished files also update them. */
const versionOf = (stats: BigIntStats): string =>
  stats.isDirectory() ? [identityOf(stats), stats.mode].join() : stampOf(stats);

/** Detects changes by polling directory listings and file stats. It reads neither file content nor the store. */
export class DirectoryPoller {
  private paths: readonly string[] = [];
  private fingerprint: string | undefined;
  private nextPollAt = 0;

  constructor(private readonly intervalMs: number) {}

  /** Sets the directories to poll. Adding one counts as a change, so edits before its first poll are not missed. */
  follow(directories: Directories): void {
    this.paths = [...directories.keys()];
  }

  /** Returns whether anything has changed since the last poll, or `false` if the next poll is not yet due. */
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
      for (let start = 0; start < names.length; start += ENTRIES_AT_ONCE) {
        const batch = names.slice(start, start + ENTRIES_AT_ONCE).map((name) => statIfExists(join(path, name)));
        hash.update(JSON.stringify((await Promise.all(batch)).map((stats) => stats && versionOf(stats))));
      }
    }
    return hash.digest('base64');
  }
}
