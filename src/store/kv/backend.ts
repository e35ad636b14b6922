import { LauncherError } from '../../core/errors';

/** The layout of keys and values that this launcher writes. Every store and snapshot carries its own. */
export const FORMAT_VERSION = 3;

/** Keys are printable ASCII, so that every backend orders them alike. */
export interface StoreEntry {
  readonly key: string;
  readonly value: Buffer;
}

export interface EntrySize {
  readonly key: string;
  /** The length of the value. */
  readonly size: number;
}

export interface PageRange {
  /** Only keys greater than this one. */
  readonly after?: string | undefined;
  readonly limit?: number | undefined;
}

/** In both maps, `undefined` stands for an absent key. */
export interface Commit {
  /** What these keys must hold for the writes to happen. */
  readonly checks: ReadonlyMap<string, Buffer | undefined>;
  readonly writes: ReadonlyMap<string, Buffer | undefined>;
}

/** Word between the launchers of one store. It may be late or lost, so it only hastens what they would find out. */
export interface Notifications {
  /** Tells the others that something changed under this ASCII name. */
  notify(name: string): void;
  /**
   * Starts to listen, unless it does already, so it is called again and again. `hear` gets what the others announce,
   * and `undefined` each time that listening starts, since anything may have been missed before.
   */
  listen(listener: (name: string | undefined) => void): void;
}

/** The port to storage: an ordered map of bytes. It knows no rule of the data; those live above it, once. */
export interface Backend {
  readonly name: 'memory' | 'sqlite' | 'postgresql';
  readonly notifications?: Notifications;
  get(key: string): Promise<Buffer | undefined>;
  /** The entries whose keys start with `prefix`, in order, as of one moment. */
  list(prefix: string, page?: PageRange): Promise<StoreEntry[]>;
  /** As `list`, without reading the values. */
  sizes(prefix: string, page?: PageRange): Promise<EntrySize[]>;
  /** Applies all the writes durably, or none of them and gives `false` if a check fails. */
  commit(commit: Commit): Promise<boolean>;
  /** As `list`, but streamed, as of the moment that the first entry is asked for. */
  scan(prefix?: string): AsyncIterable<StoreEntry> | Iterable<StoreEntry>;
  /** Swaps the whole content for `entries` at once, and gives back the room of the old. If they throw, nothing changes. */
  replace(entries: AsyncIterable<StoreEntry> | Iterable<StoreEntry>): Promise<void>;
  /** Gives back the room of deleted entries. It is called every second, so it costs little when there is none. */
  shrink(): Promise<void>;
  close(): Promise<void>;
}

/** Greater than every key that starts with `prefix`. */
const endOf = (prefix: string): string => `${prefix}\x7f`;

/** A page of a prefix is the keys from `start` up to `end`, other than `after` itself. */
export type Bounds = [start: string, end: string, after: string];

export const boundsOf = (prefix: string, after = ''): Bounds => [after > prefix ? after : prefix, endOf(prefix), after];

export const sameValue = (a: Buffer | undefined, b: Buffer | undefined): boolean =>
  a === b || (a !== undefined && b !== undefined && a.equals(b));

export const storeFull = (detail: string, cause?: unknown): LauncherError =>
  new LauncherError('NetworkFull', detail, { cause });

/** Refuses a store from a later release, before anything in it is touched. */
export function checkFormat(version: number): void {
  if (version <= FORMAT_VERSION) return;
  throw new Error(`it has format version ${version}, and this launcher reads up to ${FORMAT_VERSION}: upgrade it`);
}
