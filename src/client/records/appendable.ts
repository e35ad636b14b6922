import type { ContentJson, RecordJson } from '../connection/batch-reader';
import { retryConflicts } from '../connection/conflicts';
import type { Listener, WithRevision, SubscribeOptions } from '../connection/subscription';
import { type Decoded, encode, type Format, sizeOfBase64 } from '../encoding';
import { ClientError, CODE } from '../error';
import { type CallOptions, signalIn } from '../options';
import { decodeInline, readAlone } from './content';
import {
  type Connection,
  type EncryptionOptions,
  type RecordOptions,
  Resource,
  type SignKeyOptions,
  type TransferOptions,
  type UrlOptions,
  type VersionOptions,
  type Written,
} from './resource';

export interface AppendableOptions<F extends Format = Format> extends RecordOptions<F> {
  /**
   * Chooses the private list of this name, which is a different record from the public one. Only the app that created a
   * private list can read its items. Defaults to `false`.
   */
  readonly isPrivate?: boolean | undefined;
  /** The size of the largest item to download. A larger item comes with an `error`. Defaults to 16 MiB. */
  readonly maxItemBytes?: number | undefined;
}

/** Decides who may append to a list. A new list has an empty black list, which admits everyone. */
export interface Filter {
  /** A `BlackList` bars the `filterKeys` from appending. A `WhiteList` admits only those keys. */
  readonly filterType: 'BlackList' | 'WhiteList';
  /** The signing keys that the filter bars or admits. */
  readonly filterKeys: readonly string[];
}

export interface CreateListOptions extends Partial<Filter>, CallOptions {
  /** The signing keys that own the list. Defaults to the account's `signKey`. */
  readonly owners?: readonly string[] | undefined;
  /** The key to which a private list's items are encrypted. Defaults to the app's `encryptKey`. */
  readonly encryptKey?: string | undefined;
}

/** One item of a list. An item that cannot be read has an `error` instead of a `value`. */
export type Item<T> =
  | {
      /** The item's position in the list, from 0. */
      readonly index: number;
      /** The key that signed the item. It is absent if the item belongs to another app's private list. */
      readonly signKey: string;
      /** The item's value. It is absent if it cannot be read. */
      readonly value: T;
      /** Why the value cannot be read. It is absent if there is a value. */
      readonly error?: undefined;
    }
  | { readonly index: number; readonly signKey?: string; readonly value?: undefined; readonly error: ClientError };

/** A list, as `get` returns it. */
export interface FoundList<T> extends Filter {
  /** The items, in the order in which they were appended. */
  readonly items: Item<T>[];
  /** The list's version. Only the owners' changes raise it, and an append does not. */
  readonly version: number;
  /** The owners' signing keys. */
  readonly owners: string[];
}

interface ItemJson extends ContentJson {
  readonly index: number;
  readonly signKey?: string;
}

interface ListJson extends RecordJson, Filter {
  readonly owners: string[];
  readonly items: readonly ItemJson[];
}

const DEFAULT_MAX_ITEM_BYTES = 16 * 1024 * 1024;

const tooLarge = (size: number): ClientError =>
  new ClientError(413, {
    errorCode: CODE.dataTooLarge,
    description: 'Item too large',
    detail: `This item has ${size} bytes: raise maxItemBytes to read it.`,
  });

/**
 * An appendable record is a list. Anyone whom its filter admits can append an item, and each item comes with the key
 * that signed it. Only the owners can delete items or change the filter.
 */
export class AppendableData<T> extends Resource {
  private readonly maxItemBytes: number;

  constructor(connection: Connection, name: string, { isPrivate, maxItemBytes, ...options }: AppendableOptions) {
    super(connection, 'appendable', name, options, { private: isPrivate ?? false });
    this.maxItemBytes = maxItemBytes ?? DEFAULT_MAX_ITEM_BYTES;
  }

  /** Creates an empty list, which by default admits everyone. If the list exists, the call rejects with a 409. */
  create({ signal, ...json }: CreateListOptions = {}): Promise<Written> {
    return this.write('PUT', '', { json }, { signal });
  }

  /**
   * Adds an item to the end of the list. It returns the item's index, and the data id under which its value is stored.
   */
  async append(
    value: T,
    { signKey, encryption, encryptTo, ...options }: SignKeyOptions & EncryptionOptions = {},
  ): Promise<{ readonly index: number; readonly dataId: string }> {
    const headers = { 'Sign-Key': signKey, Encryption: encryption, 'Encrypt-To': encryptTo };
    return this.write('POST', '', { body: encode(value, this.format), headers }, options);
  }

  /** Reads the items. If the list does not exist, the result is an empty array. */
  async items(options?: CallOptions): Promise<Item<T>[]> {
    return (await this.get(options))?.items ?? [];
  }

  /**
   * Reads the items with the list's version, owners and filter. The result is `undefined` if the list does not exist.
   */
  async get(options?: CallOptions): Promise<FoundList<T> | undefined> {
    return (await this.load(signalIn(options))).found;
  }

  /**
   * Calls `listener` with the items, at once and after each change. It returns a function that stops the subscription.
   */
  subscribe(listener: Listener<Item<T>[]>, options?: SubscribeOptions): () => void {
    const load = async (signal: AbortSignal): Promise<WithRevision<Item<T>[]>> => {
      const { revision, found } = await this.load(signal);
      return { revision, value: found?.items ?? [] };
    };
    return this.subscribeWith(load, listener, options);
  }

  /**
   * Deletes an item. Only an owner can do this. The index of each later item falls by one, so pass `version` if someone
   * else may be deleting items too.
   */
  deleteItem(index: number, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('DELETE', `/${index}`, {}, options);
  }

  /** Frees the room that deleted items still take up in the list. Only an owner can do this. */
  forgetDeleted(options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PATCH', '', { json: { forgetDeleted: true } }, options);
  }

  /**
   * Changes who may append. Only an owner can do this. `filterKeys` replaces all the keys. If you change `filterType`
   * and give no `filterKeys`, the filter is left with no keys.
   */
  setFilter(filter: Partial<Filter>, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PATCH', '', { json: filter }, options);
  }

  /** Gives the list to new owners. `owners` holds the `signKey` of each. */
  transfer(owners: readonly string[], options?: TransferOptions): Promise<Written> {
    return this.changeOwners(owners, options);
  }

  /**
   * Returns a URL of an item's content, for an `<img>` or a link. The URL has no token, so it cannot show encrypted
   * content.
   */
  url(index: number, options?: UrlOptions): string {
    return this.contentUrl(`/${index}`, options);
  }

  private load(signal: AbortSignal | undefined): Promise<{ revision: string | null; found?: FoundList<T> }> {
    return retryConflicts(signal, async () => {
      const list = await this.connection.reader.read<ListJson>(this.path(), signal);
      const { revision, version, owners, filterType, filterKeys } = list;
      if (list.state !== 'live') return { revision };
      const items = await Promise.all(
        list.items.map(async (item) => {
          const { index, signKey } = item;
          return { index, signKey, ...(await this.contentOf(item, version, signal)) } as Item<T>;
        }),
      );
      return { revision, found: { items, version, owners, filterType, filterKeys } };
    });
  }

  /** A large item is read by its index, which names the same item only while the list's version stays the same. */
  private async contentOf(item: ItemJson, version: number, signal: AbortSignal | undefined): Promise<Decoded<T>> {
    const { format, connection } = this;
    const size = item.size ?? sizeOfBase64(item.content ?? '');
    if (size > this.maxItemBytes) return { error: tooLarge(size) };
    const path = this.path(`/${item.index}`);
    return decodeInline<T>(item, format) ?? readAlone<T>(connection.session, { path, version, format, signal });
  }
}
