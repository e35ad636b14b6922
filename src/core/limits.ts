import { type ErrorKind, LauncherError } from './errors';

const KiB = 1024;
const MiB = 1024 * KiB;
const GiB = 1024 * MiB;

/** Each limit of a launcher: its default, and what it counts. An entry's comment says what happens past the limit. */
export const LIMITS = {
  /** The request is refused with a 413. */
  maxContentBytes: { byDefault: 16 * MiB, counts: 'bytes of content in one structured record' },
  /** The request is refused with a 413. */
  maxBodyBytes: { byDefault: 2 * MiB, counts: 'bytes in a JSON or serialised body' },
  /** The request is refused with a 413. */
  maxFileBytes: { byDefault: 4 * GiB, counts: 'bytes in one file or immutable value' },
  /** The write is refused with a 503 and the code -28. */
  maxMemoryBytes: { byDefault: 2 * GiB, counts: 'bytes in the memory store' },
  /** The handle that has gone unused for longest is freed. */
  maxHandles: { byDefault: 10_000, counts: 'handles in one session' },
  /** The handle that has gone unused for longest is freed. */
  maxOpenHandles: { byDefault: 10_000, counts: 'handles made without a token' },
  /** The session that holds most loses its longest-unused handle. One handle over the limit gets a 413. */
  maxHandleBytes: { byDefault: 512 * MiB, counts: 'bytes in all handles together' },
  /** The session that has gone unused for longest ends. */
  maxSessions: { byDefault: 10_000, counts: 'sessions' },
  /** The new request is refused with a 429. */
  maxAuthRequests: { byDefault: 100, counts: 'requests that wait for approval' },
  /** The new stream is refused with a 429. */
  maxWatches: { byDefault: 2000, counts: 'streams that watch records' },
  /** The request is refused with a 400. */
  maxOwners: { byDefault: 64, counts: 'owners of one record' },
  /** The request is refused with a 400. */
  maxPathDepth: { byDefault: 256, counts: 'levels in a path' },
  /** The request is refused with a 400. */
  maxNameBytes: { byDefault: 1024, counts: 'bytes in the name of a file or directory' },
  /** The request is refused with a 400. */
  maxMetadataBytes: { byDefault: 4 * KiB, counts: 'bytes of metadata on a file or directory' },
} as const;

export type LimitName = keyof typeof LIMITS;
export type Limits = Readonly<Record<LimitName, number>>;

/** Returns the command-line flag of an option: `maxOwners` becomes `--max-owners`. */
export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const describeLimit = (name: LimitName, limit: number): string =>
  `The limit is ${limit} ${LIMITS[name].counts}; ${flagOf(name)} raises it`;

export function limitError(name: LimitName, limit: number, kind: ErrorKind = 'BadRequest'): LauncherError {
  const description = describeLimit(name, limit);
  return new LauncherError(kind, `${description}.`, { description });
}

export function checkLimit(limits: Limits, name: LimitName, amount: number, kind?: ErrorKind): void {
  if (amount > limits[name]) throw limitError(name, limits[name], kind);
}
