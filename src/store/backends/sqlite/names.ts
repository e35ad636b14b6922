export const DATABASE_FILE = 'store.sqlite';
export const RESERVE_FILE = `${DATABASE_FILE}-reserve`;
export const LOCK_FILE = `${DATABASE_FILE}-lock`;

/** Every file of a SQLite store. Add new names at the end, so that an older `.gitignore` can be recognised. */
export const STORE_FILES = [
  DATABASE_FILE,
  ...['wal', 'shm', 'journal'].map((side) => `${DATABASE_FILE}-${side}`),
  '.gitignore',
  RESERVE_FILE,
  LOCK_FILE,
];
