import { randomBytes } from 'node:crypto';
import { appendFileSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { isDiskFull } from './database';
import { RESERVE_FILE } from './names';

const BLOCK_BYTES = 256 * 1024;
const FIRST_RELEASE_BYTES = 256 * 1024;

/** A file that only takes up room on the disk, so that the room can be given to SQLite when the disk is full. */
export class ReserveFile {
  private readonly path: string;

  constructor(directory: string) {
    this.path = join(directory, RESERVE_FILE);
  }

  get size(): number {
    return statSync(this.path, { throwIfNoEntry: false })?.size ?? 0;
  }

  /** If the disk has too little room, the file takes what there is, and the error is thrown. */
  growTo(bytes: number): void {
    let block: Buffer | undefined;
    for (let missing = bytes - this.size; missing > 0; missing -= BLOCK_BYTES) {
      // Zeros would take no room on a file system that compresses.
      block ??= randomBytes(Math.min(missing, BLOCK_BYTES));
      appendFileSync(this.path, block.subarray(0, missing), { mode: 0o600 });
    }
  }

  shrinkTo(bytes: number): void {
    if (this.size > bytes) truncateSync(this.path, Math.max(bytes, 0));
  }

  /**
   * Repeats `work` while it finds the disk full, and releases more room each time. It starts with little, because
   * whatever filled the disk may take the room that is left over.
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
