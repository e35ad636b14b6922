export const DATABASE_FILE = 'store.sqlite';
export const RESERVE_FILE = `${DATABASE_FILE}-reserve`;
export const LOCK_FILE = `${DATABASE_FILE}-lock`;

/** All that a SQLite store keeps in its folder. New names go last, so that an older `.gitignore` can be recognised. */
export const STORE_FILES = [
  DATABASE_FILE,
  ...['wal', 'shm', 'journal'].map((side) => `${DATABASE_FILE}-${side}`),
  '.gitignore',
  RESERVE_FILE,
  LOCK_FILE,
];
