import { randomBytes } from 'node:crypto';
import { appendFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { isDiskFull } from './database';
import { RESERVE_FILE } from './names';

const BLOCK_BYTES = 256 * 1024;
const FIRST_RELEASE_BYTES = 256 * 1024;

/** A file that only occupies disk space, so that the space can be released to SQLite when the disk is full. */
export class ReserveFile {
  private readonly path: string;

  constructor(directory: string) {
    this.path = join(directory, RESERVE_FILE);
  }

  get size(): number {
    return statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  /** If the disk has too little space, the file grows as far as it can, and the disk-full error is thrown. */
  growTo(bytes: number): void {
    let block: Buffer | undefined;
    for (let missing = bytes - this.size; missing > 0; missing -= BLOCK_BYTES) {
      // Zeros would take no space on a file system that compresses.
      block ??= randomBytes(Math.min(missing, BLOCK_BYTES));
      appendFileSync(this.path, block.subarray(0, missing), { mode: 0o600 });
    }
  }

  shrinkTo(bytes: number): void {
    if (this.size > bytes) truncateSync(this.path, Math.max(bytes, 0));
  }

  /**
   * Retries `work` while it fails with a full disk, and releases more space each time. It starts small, because the
   * process that filled the disk may take whatever space is left over.
   */
  releaseFor<T>(work: () => T): T {
    let kept: number | undefined;
    for (let step = FIRST_RELEASE_BYTES; ; step *= 8) {
      try {
        return work();
      } catch (error) {
        if (!isDiskFull(error)) throw error;
        kept ??= this.size;
        if (kept <= 0) throw error;
        kept -= step;
        this.shrinkTo(kept);
      }
    }
  }
}
