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
  /** A private list is a different record from the public one of that name. Only its owner's app can read its items. */
  readonly isPrivate?: boolean | undefined;
  /** Anyone may append content of any size, so an item larger than this is not downloaded. By default 16 MiB. */
  readonly maxItemBytes?: number | undefined;
}

/** Who may append: only the keys of a white list, or all but the keys of a black list. */
export interface Filter {
  readonly filterType: 'BlackList' | 'WhiteList';
  readonly filterKeys: readonly string[];
}

export interface CreateListOptions extends Partial<Filter>, CallOptions {
  /** The signing keys that own the list. By default the account's. */
  readonly owners?: readonly string[] | undefined;
  /** The key that a private list's items are sealed to. By default the app's. */
  readonly encryptKey?: string | undefined;
}

/** An item, with the key that signed it. One that cannot be read has an `error` and no `value`. */
export type Item<T> =
  | { readonly index: number; readonly signKey: string; readonly value: T; readonly error?: undefined }
  | { readonly index: number; readonly signKey?: string; readonly value?: undefined; readonly error: ClientError };

/** A list as it was read. An append does not change its version. */
export interface FoundList<T> extends Filter {
  readonly items: Item<T>[];
  readonly version: number;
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

/** A list that anyone may append to, and that its owners moderate. */
export class AppendableData<T> extends Resource {
  private readonly maxItemBytes: number;

  constructor(connection: Connection, name: string, { isPrivate, maxItemBytes, ...options }: AppendableOptions) {
    super(connection, 'appendable', name, options, { private: isPrivate ?? false });
    this.maxItemBytes = maxItemBytes ?? DEFAULT_MAX_ITEM_BYTES;
  }

  /** Creates an empty list. If it exists, this is refused with a 409. */
  create({ signal, ...json }: CreateListOptions = {}): Promise<Written> {
    return this.write('PUT', '', { json }, { signal });
  }

  /** Adds an item to the end. */
  async append(
    value: T,
    { signKey, encryption, encryptTo, ...options }: SignKeyOptions & EncryptionOptions = {},
  ): Promise<{ readonly index: number; readonly dataId: string }> {
    const headers = { 'Sign-Key': signKey, Encryption: encryption, 'Encrypt-To': encryptTo };
    return this.write('POST', '', { body: encode(value, this.format), headers }, options);
  }

  /** Reads the items. An absent list has none. */
  async items(options?: CallOptions): Promise<Item<T>[]> {
    return (await this.get(options))?.items ?? [];
  }

  /** Reads the items with the list's version, owners and filter, or gives `undefined` if the list is absent. */
  async get(options?: CallOptions): Promise<FoundList<T> | undefined> {
    return (await this.load(signalIn(options))).found;
  }

  /** Calls `listener` with the items, at once and after each change. Returns the function that stops this. */
  subscribe(listener: Listener<Item<T>[]>, options?: SubscribeOptions): () => void {
    const load = async (signal: AbortSignal): Promise<WithRevision<Item<T>[]>> => {
      const { revision, found } = await this.load(signal);
      return { revision, value: found?.items ?? [] };
    };
    return this.subscribeWith(load, listener, options);
  }

  /** Deletes an item, as an owner. Later items move up by one, so pass `version` if others may be deleting too. */
  deleteItem(index: number, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('DELETE', `/${index}`, {}, options);
  }

  /** Frees the room that deleted items still take, as an owner. */
  forgetDeleted(options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PATCH', '', { json: { forgetDeleted: true } }, options);
  }

  /** Changes who may append, as an owner. A new `filterType` with no `filterKeys` leaves the filter with no keys. */
  setFilter(filter: Partial<Filter>, options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('PATCH', '', { json: filter }, options);
  }

  /** Gives the list to new owners, who are named by their `signKey`. */
  transfer(owners: readonly string[], options?: TransferOptions): Promise<Written> {
    return this.changeOwners(owners, options);
  }

  /** Returns a URL of an item's content for an `<img>` or a link. It carries no token, so the content must be plain. */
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
