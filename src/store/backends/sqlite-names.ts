export const DATABASE_FILE = 'store.sqlite';

/** All that a SQLite store keeps in its folder. */
export const STORE_FILES = [
  DATABASE_FILE,
  ...['wal', 'shm', 'journal'].map((side) => `${DATABASE_FILE}-${side}`),
  '.gitignore',
];
