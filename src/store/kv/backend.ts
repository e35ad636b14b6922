import { LauncherError } from '../../core/errors';

/** The version of the key and value format that this launcher writes. Every store and snapshot records its own. */
export const FORMAT_VERSION = 3;

/** Keys are printable ASCII, so that every backend orders them alike. */
export interface StoreEntry {
  readonly key: string;
  readonly value: Buffer;
}

export type EntryStream = AsyncIterable<StoreEntry> | Iterable<StoreEntry>;

export interface EntrySize {
  readonly key: string;
  /** The length of the value, in bytes. */
  readonly size: number;
}

export interface PageRange {
  /** Only keys greater than this one. */
  readonly after?: string | undefined;
  readonly limit?: number | undefined;
}

/** In both maps, `undefined` means that the key is absent. */
export interface Commit {
  /** The writes are applied only if these keys still have these values. */
  readonly checks: ReadonlyMap<string, Buffer | undefined>;
  readonly writes: ReadonlyMap<string, Buffer | undefined>;
}

/** Change notifications between launchers that share a store. They may be late or lost, so launchers also poll. */
export interface Notifications {
  /** Notifies the other launchers that the thing with this ASCII name has changed. */
  notify(name: string): void;
  /**
   * Starts to listen, unless already listening, so callers repeat it to reconnect. `listener` receives each name that
   * another launcher sends, and `undefined` whenever listening starts, since notifications may have been missed.
   */
  listen(listener: (name: string | undefined) => void): void;
}

/** The interface to storage: an ordered map from keys to bytes. All rules about the data live in the layers above. */
export interface Backend {
  readonly name: 'memory' | 'sqlite' | 'postgresql';
  readonly notifications?: Notifications;
  get(key: string): Promise<Buffer | undefined>;
  /** Returns the entries whose keys start with `prefix`, in key order and from one consistent view of the store. */
  list(prefix: string, page?: PageRange): Promise<StoreEntry[]>;
  /** Like `list`, but does not read the values. */
  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]>;
  /** Applies all the writes durably. If a check fails, applies none and returns `false`. */
  commit(commit: Commit): Promise<boolean>;
  /** Like `list`, but streams the entries. The view is fixed when the first entry is requested. */
  scan(prefix?: string): EntryStream;
  /** Atomically replaces all content and frees the old content's space. If `entries` throws, nothing changes. */
  replace(entries: EntryStream): Promise<void>;
  /** Frees the space of deleted entries. It is called every second, so it must be cheap when there are none. */
  shrink(): Promise<void>;
  close(): Promise<void>;
}

/** Returns a string that sorts after every key that starts with `prefix`. */
const endOf = (prefix: string): string => `${prefix}\x7f`;

/** A key range: from `start` (inclusive) to `end` (exclusive), leaving out the key `after`. */
export type Bounds = [start: string, end: string, after: string];

export const boundsOf = (prefix: string, after = ''): Bounds => [after > prefix ? after : prefix, endOf(prefix), after];

export const sameValue = (a: Buffer | undefined, b: Buffer | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && a.equals(b));

export const storeFull = (detail: string, cause?: unknown): LauncherError =>
  new LauncherError('NetworkFull', detail, { cause });

/** Throws if a later release wrote the store. Call it before changing anything in the store. */
export function checkFormat(version: number): void {
  if (version <= FORMAT_VERSION) return;
  throw new Error(`it has format version ${version}, and this launcher reads up to ${FORMAT_VERSION}: upgrade it`);
}
