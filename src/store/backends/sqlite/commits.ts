import { type Commit, sameValue } from '../../kv/backend';
import type { SqliteDatabase } from './database';
import type { Statement } from './drivers';
import { MIN_WORKING_BYTES, type Reserve } from './reserve';

export const SELECT_VALUE = 'SELECT value FROM entries WHERE key = ?';

/** A delete may leave a marker for each thing that it removes, and so add up to this much for each key that it writes. */
const MARKER_BYTES = 128;

/** The delete of something empty removes nothing, and may add this much in all. */
const NEGLIGIBLE_BYTES = 16;

/** About the size of a new session. */
export const SMALL_BYTES = 8 * 1024;

/** Less than any new record or file, and enough for what a read may have to write: a lease or a pin. */
const TINY_BYTES = 256;

/** How much of the reserve the commits of this size may take between them. */
function allowanceFor(growth: number): number {
  if (growth <= TINY_BYTES) return MIN_WORKING_BYTES * 0.75;
  return growth <= SMALL_BYTES ? MIN_WORKING_BYTES * 0.5 : 0;
}

/** Applies commits to the table of entries. */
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

  /** Applies commits in one transaction, and so with one sync, and says of each whether its checks held. */
  commitGroup(group: readonly Commit[]): boolean[] {
    return this.reserve.transaction(() => group.map((commit) => this.apply(commit)));
  }

  /** Applies one commit when the disk is nearly full. A delete always may, and another only if the reserve stays. */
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
