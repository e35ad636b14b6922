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

/** What a user may and may not do. For an action that it does not mention, the rule of `anyone` decides. */
export interface PermissionRule {
  readonly allow?: readonly MutableAction[];
  readonly deny?: readonly MutableAction[];
}

export interface EntryVersion {
  readonly key: string;
  readonly version: number;
}

/** An entry that names `signKeys` can be changed only with the signatures of more than half of them. */
interface EntrySignatures {
  readonly signKeys?: readonly string[];
  readonly previousSignKeys?: readonly string[];
  readonly signatures?: readonly Signature[];
}

/** An entry. One that cannot be read has an `error` and no `value`. */
export type Entry<T> = EntryVersion & EntrySignatures & Decoded<T>;

/** One step of a batch. Its `version` is the entry's next one. */
export type EntryAction<T> = EntrySignatures &
  (
    | { readonly action: 'insert'; readonly key: string; readonly value: T; readonly version?: number }
    | { readonly action: 'update'; readonly key: string; readonly value: T; readonly version: number }
    | { readonly action: 'delete'; readonly key: string; readonly version: number }
  );

/** Mutable data as it was read. Its version counts only the changes of its permissions and its owner. */
export interface FoundMap<T> {
  readonly entries: Entry<T>[];
  readonly version: number;
  readonly owner: string;
  /** By `anyone`, or by an app's `appSignKey`. */
  readonly permissions: Record<string, Required<PermissionRule>>;
}

interface MapJson extends Omit<FoundMap<never>, 'entries'> {
  readonly entries: readonly (EntryVersion & EntrySignatures & ContentJson)[];
}

const entryPath = (key: string): string => `/entries/${segment(key)}`;

/** A map from text keys to values, in which each entry has its own version and each app its own permissions. */
export class MutableData<T> extends Resource {
  constructor(connection: Connection, name: string, { typeTag, ...options }: TaggedOptions) {
    super(connection, 'mutable', name, options, { typeTag });
  }

  /** Creates an empty map, in which this app may do everything. If strangers will insert, forbid `signedEntries`. */
  create({ signal, ...json }: CallOptions & { readonly signedEntries?: boolean } = {}): Promise<Written> {
    return this.write('PUT', '', { json }, { signal });
  }

  /** Reads the entries, in the order of their insertion. An absent map has none. */
  async entries(options?: CallOptions): Promise<Entry<T>[]> {
    return (await this.get(options))?.entries ?? [];
  }

  /** Reads the entries with the map's version, owner and permissions, or gives `undefined` if the map is absent. */
  async get(options?: CallOptions): Promise<FoundMap<T> | undefined> {
    return (await this.load(signalIn(options))).found;
  }

  /** Calls `listener` with the entries, at once and after each change. Returns the function that stops this. */
  subscribe(listener: Listener<Entry<T>[]>, options?: SubscribeOptions): () => void {
    const load = async (signal: AbortSignal): Promise<WithRevision<Entry<T>[]>> => {
      const { revision, found } = await this.load(signal);
      return { revision, value: found?.entries ?? [] };
    };
    return this.subscribeWith(load, listener, options);
  }

  /** Adds an entry. If the key is in use, this is refused with a 409. */
  async insert(key: string, value: T, options?: CallOptions): Promise<EntryVersion> {
    return this.write('PUT', entryPath(key), { body: encode(value, this.format) }, options);
  }

  /** Reads an entry, changes it and saves it. If someone else saved first, it tries again with their value. */
  async update(key: string, change: Change<T>, options?: CallOptions): Promise<EntryVersion & { readonly value: T }> {
    return this.changeContent(entryPath(key), change, {}, options);
  }

  /** Deletes an entry. The `version` is the entry's. */
  async deleteEntry(key: string, options?: VersionOptions): Promise<EntryVersion> {
    return this.writeIfMatch('DELETE', entryPath(key), {}, options);
  }

  /** Applies several actions, wholly or not at all. */
  async apply(actions: readonly EntryAction<T>[], options?: VersionOptions): Promise<EntryVersion[]> {
    const encoded = actions.map((action) =>
      'value' in action
        ? { ...action, value: undefined, content: toBase64(encode(action.value, this.format)) }
        : action,
    );
    const json = { actions: encoded };
    return (await this.writeIfMatch<{ entries: EntryVersion[] }>('PATCH', '/entries', { json }, options)).entries;
  }

  /** Replaces the rule of `anyone`, or of the app with this `appSignKey`. */
  async setPermissions(user: string, rule: PermissionRule, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PUT', `/permissions/${segment(user)}`, { json: rule }, options);
  }

  /** Removes the rule of `anyone`, or of the app with this `appSignKey`. */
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
