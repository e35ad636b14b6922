import type { ContentJson, RecordJson } from '../connection/batch-reader';
import type { Listener, WithRevision, SubscribeOptions } from '../connection/subscription';
import { getRequest } from '../connection/transport';
import { decode, type Decoded, encode, fromBase64, toBase64 } from '../encoding';
import { ignoreAbsent } from '../error';
import { type CallOptions, signalIn } from '../options';
import { segment } from '../urls';
import {
  type Change,
  type Connection,
  Resource,
  type TaggedOptions,
  type UrlOptions,
  type VersionOptions,
  type Written,
} from './resource';
import type { Signature } from './signed-record';

type MutableAction = 'insert' | 'update' | 'delete' | 'managePermissions';

/** What an app may and may not do. If its rule does not mention an action, the rule for `anyone` decides. */
export interface PermissionRule {
  /** The actions that are allowed. */
  readonly allow?: readonly MutableAction[];
  /** The actions that are denied. */
  readonly deny?: readonly MutableAction[];
}

export interface EntryVersion {
  /** The entry's key. */
  readonly key: string;
  /** The entry's version. It starts at 0, and each update or delete raises it by one. */
  readonly version: number;
}

/** An entry that names `signKeys` can be changed only with the signatures of more than half of them. */
interface EntrySignatures {
  /** If the entry has these keys, more than half of them must sign each update or delete of it. */
  readonly signKeys?: readonly string[];
  /** If the entry's last update changed its `signKeys`, the keys that it had before. */
  readonly previousSignKeys?: readonly string[];
  /** The signatures of this version of the entry. */
  readonly signatures?: readonly Signature[];
}

/** One entry of a map. An entry that cannot be read has an `error` instead of a `value`. */
export type Entry<T> = EntryVersion & EntrySignatures & Decoded<T>;

/** One of the changes that `apply` makes together. */
export type EntryAction<T> = EntrySignatures &
  (
    | {
        /** What to do with the entry. */
        readonly action: 'insert';
        /** The entry's key. */
        readonly key: string;
        /** The new value. A delete has none. */
        readonly value: T;
        /** The entry's next version, which is its current version plus one. An insert may leave it out. */
        readonly version?: number;
      }
    | { readonly action: 'update'; readonly key: string; readonly value: T; readonly version: number }
    | { readonly action: 'delete'; readonly key: string; readonly version: number }
  );

/** A map, as `get` returns it. */
export interface FoundMap<T> {
  /** The entries, in the order in which they were inserted. */
  readonly entries: Entry<T>[];
  /** The map's version. Only a change of its permissions or its owner raises it. */
  readonly version: number;
  /** The signing key of the account that owns the map. */
  readonly owner: string;
  /** The rule for `anyone`, and the rule for each app under its `appSignKey`. */
  readonly permissions: Record<string, Required<PermissionRule>>;
}

interface CreateMapOptions extends CallOptions {
  /**
   * Whether entries may name `signKeys`. Set it to `false` if strangers may insert, because they could otherwise fill
   * the map with entries that you cannot delete. Defaults to `true`.
   */
  readonly signedEntries?: boolean;
}

interface MapJson extends Omit<FoundMap<never>, 'entries'> {
  readonly entries: readonly (EntryVersion & EntrySignatures & ContentJson)[];
}

const entryPath = (key: string): string => `/entries/${segment(key)}`;

/**
 * A mutable record is a map from text keys to values. Each entry has its own version, and each app has its own
 * permissions. Anyone can read the entries.
 */
export class MutableData<T> extends Resource {
  constructor(connection: Connection, name: string, { typeTag, ...options }: TaggedOptions) {
    super(connection, 'mutable', name, options, { typeTag });
  }

  /** Creates an empty map, in which this app may do everything. If the map exists, the call rejects with a 409. */
  create({ signal, ...json }: CreateMapOptions = {}): Promise<Written> {
    return this.write('PUT', '', { json }, { signal });
  }

  /**
   * Reads the entries, in the order in which they were inserted. If the map does not exist, the result is an empty
   * array.
   */
  async entries(options?: CallOptions): Promise<Entry<T>[]> {
    return (await this.get(options))?.entries ?? [];
  }

  /**
   * Reads the entries with the map's version, owner and permissions. The result is `undefined` if the map does not
   * exist.
   */
  async get(options?: CallOptions): Promise<FoundMap<T> | undefined> {
    return (await this.load(signalIn(options))).found;
  }

  /**
   * Calls `listener` with the entries, at once and after each change. It returns a function that stops the
   * subscription.
   */
  subscribe(listener: Listener<Entry<T>[]>, options?: SubscribeOptions): () => void {
    const load = async (signal: AbortSignal): Promise<WithRevision<Entry<T>[]>> => {
      const { revision, found } = await this.load(signal);
      return { revision, value: found?.entries ?? [] };
    };
    return this.subscribeWith(load, listener, options);
  }

  /** Adds an entry. If the key is in use, the call rejects with a 409. */
  async insert(key: string, value: T, options?: CallOptions): Promise<EntryVersion> {
    return this.write('PUT', entryPath(key), { body: encode(value, this.format) }, options);
  }

  /**
   * Reads an entry's value, passes it to `change`, and saves what `change` returns. If someone else saves first,
   * `change` is called again with their value.
   */
  async update(key: string, change: Change<T>, options?: CallOptions): Promise<EntryVersion & { readonly value: T }> {
    return this.changeContent(entryPath(key), change, {}, options);
  }

  /** Deletes an entry. Here the option `version` is the entry's version, not the map's. */
  async deleteEntry(key: string, options?: VersionOptions): Promise<EntryVersion> {
    return this.writeIfMatch('DELETE', entryPath(key), {}, options);
  }

  /**
   * Makes several changes together: either all of them happen, or none does. The option `version` is the map's version.
   */
  async apply(actions: readonly EntryAction<T>[], options?: VersionOptions): Promise<EntryVersion[]> {
    const encoded = actions.map((action) =>
      'value' in action
        ? { ...action, value: undefined, content: toBase64(encode(action.value, this.format)) }
        : action,
    );
    const json = { actions: encoded };
    return (await this.writeIfMatch<{ entries: EntryVersion[] }>('PATCH', '/entries', { json }, options)).entries;
  }

  /** Replaces the rule for `user`, which is `anyone` or an app's `appSignKey`. */
  async setPermissions(user: string, rule: PermissionRule, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PUT', `/permissions/${segment(user)}`, { json: rule }, options);
  }

  /** Removes the rule for `user`, which is `anyone` or an app's `appSignKey`. */
  async deletePermissions(user: string, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('DELETE', `/permissions/${segment(user)}`, {}, options);
  }

  /** Returns a URL of an entry's content for an `<img>` or a link. */
  url(key: string, options?: UrlOptions): string {
    return this.contentUrl(entryPath(key), options);
  }

  private async load(signal: AbortSignal | undefined): Promise<{ revision: string | null; found?: FoundMap<T> }> {
    const { reader, session } = this.connection;
    const path = this.path();
    const record = await reader.read<RecordJson & MapJson>(path, signal);
    const { revision } = record;
    if (record.state !== 'live') return { revision };
    // A map holds at most 1 MiB, so one request brings all of its large entries.
    const map: MapJson | undefined = record.entries.every(({ content }) => content !== undefined)
      ? record
      : await session.json<MapJson>(getRequest(path), { signal }).catch(ignoreAbsent);
    if (!map) return { revision: null };
    const { version, owner, permissions } = map;
    const entries = map.entries.map(({ content = '', ...entry }) => ({
      ...(entry as EntryVersion & EntrySignatures),
      ...decode<T>(fromBase64(content), this.format),
    }));
    return { revision, found: { entries, version, owner, permissions } };
  }
}
