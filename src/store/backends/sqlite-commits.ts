import { type Commit, sameValue } from '../backend';
import type { SqliteDatabase } from './sqlite-database';

export const SELECT_VALUE = 'SELECT value FROM entries WHERE key = ?';

/** Gives a function that applies commits in one transaction, and so with one sync, and says of each whether it held. */
export function committer(database: SqliteDatabase): (group: readonly Commit[]) => boolean[] {
  const select = database.prepareValue<[string], Buffer>(SELECT_VALUE);
  const upsert = database.prepare(
    'INSERT INTO entries VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET value = excluded.value',
  );
  const remove = database.prepare('DELETE FROM entries WHERE key = ?');

  function apply({ checks, writes }: Commit): boolean {
    for (const [key, expected] of checks) if (!sameValue(select(key), expected)) return false;
    for (const [key, value] of writes) {
      if (value) upsert.run(key, value);
      else remove.run(key);
    }
    return true;
  }

  return (group) => database.transaction(() => group.map(apply));
}
