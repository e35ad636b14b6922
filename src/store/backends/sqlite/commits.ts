import { type Commit, sameValue } from '../../kv/backend';
import type { SqliteDatabase } from './database';
import type { Statement } from './drivers';
import { MIN_WORKING_BYTES, type Reserve } from './reserve';

export const SELECT_VALUE = 'SELECT value FROM entries WHERE key = ?';

/** A delete may write a marker for each thing that it removes, so it may add this many bytes per written key. */
const MARKER_BYTES = 128;

/** A delete that frees no bytes may still write up to this many. */
const NEGLIGIBLE_BYTES = 16;

/** About the size of a new session. */
export const SMALL_BYTES = 8 * 1024;

/** Smaller than any new record or file, but enough for the lease or pin that a read may have to write. */
const TINY_BYTES = 256;

/** Returns how much of the reserve all commits of this size may use together. */
function allowanceFor(growth: number): number {
  if (growth <= TINY_BYTES) return MIN_WORKING_BYTES * 0.75;
  return growth <= SMALL_BYTES ? MIN_WORKING_BYTES * 0.5 : 0;
}

export class Committer {
  private readonly select: (key: string) => Buffer | undefined;
  private readonly selectSize: (key: string) => number | undefined;
  private readonly upsert: Statement;
  private readonly remove: Statement;

  constructor(
    database: SqliteDatabase,
    private readonly reserve: Reserve,
  ) {
    this.select = database.prepareValue<[string], Buffer>(SELECT_VALUE);
    this.selectSize = database.prepareValue<[string], number>(
      'SELECT length(key) + length(value) FROM entries WHERE key = ?',
    );
    this.upsert = database.prepare(
      'INSERT INTO entries VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value',
    );
    this.remove = database.prepare('DELETE FROM entries WHERE key = ?');
  }

  /** Applies commits in one transaction, and so with one sync. Returns whether each commit's checks passed. */
  commitGroup(group: readonly Commit[]): boolean[] {
    return this.reserve.transaction(() => group.map((commit) => this.apply(commit)));
  }

  /** Applies one commit on a nearly full disk. A delete may use the reserve, and other commits only their allowance. */
  commitOnFullDisk(commit: Commit): boolean {
    const changes = [...commit.writes].map(
      ([key, value]) => (value ? key.length + value.length : 0) - (this.selectSize(key) ?? 0),
    );
    const growth = changes.reduce((sum, change) => sum + change, 0);
    const removesSomething = changes.some((change) => change < 0);
    const isDelete = growth <= (removesSomething ? changes.length * MARKER_BYTES : NEGLIGIBLE_BYTES);
    if (!isDelete) this.reserve.checkRoomFor(growth, () => allowanceFor(growth));
    return this.reserve.borrowingTransaction(() => this.apply(commit));
  }

  private apply({ checks, writes }: Commit): boolean {
    for (const [key, expected] of checks) if (!sameValue(this.select(key), expected)) return false;
    for (const [key, value] of writes) {
      if (value) this.upsert.run(key, value);
      else this.remove.run(key);
    }
    return true;
  }
}
