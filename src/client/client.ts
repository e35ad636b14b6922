import { BatchReader } from './connection/batch-reader';
import { UpdateQueues } from './connection/conflicts';
import type { Identity, Session } from './connection/session';
import { Subscriptions } from './connection/subscriptions';
import { checkFormat, type Format, type FormatOptions, type ValueIn } from './encoding';
import { Directory, namesIn, type RootOptions } from './files/directory';
import { StoredFile } from './files/file';
import { PublicName } from './files/public-name';
import { type CallOptions, refuseUnknown } from './options';
import { AppendableData, type AppendableOptions } from './records/appendable';
import { type ListedRecord, type ListedValue, Listing, type ListingOptions } from './records/listing';
import { MutableData } from './records/mutable';
import type { Connection, RecordKind, TaggedOptions } from './records/resource';
import { StructuredData } from './records/structured';

/** A client acts as one app of one account. A `Client<undefined>` has no token, and can only read. */
export class Client<I extends Identity | undefined = Identity> {
  private readonly connection: Connection;

  constructor(
    private readonly session: Session,
    namespace = session.identity?.appId ?? 'GLOBAL',
  ) {
    const reader = new BatchReader(session);
    const subscriptions = new Subscriptions(session);
    this.connection = { session, reader, subscriptions, updates: new UpdateQueues(), namespace };
  }

  /**
   * The account, the app and their public keys. It is `undefined` for a client without a token. A reset gives the
   * account new keys, unless a seed made them, and the client shows the new keys after its next request.
   */
  get identity(): I {
    return this.session.identity as I;
  }

  /** The launcher's URL. */
  get url(): string {
    return this.session.transport.url;
  }

  /** The current bearer token, for requests that you make yourself. */
  get token(): string | undefined {
    return this.session.token;
  }

  /**
   * Returns an object for the structured record of this name. It sends no request.
   *
   * @example
   * const card = alice.structured('card/1');
   * await card.create({ title: 'Plan' });
   * await card.update((now) => ({ ...now, title: 'Ship' }));
   */
  structured<T = unknown, F extends Format = Format>(
    name: string,
    options: TaggedOptions<F> = {},
  ): StructuredData<ValueIn<F, T>> {
    return new StructuredData(this.connection, name, options);
  }

  /**
   * Returns an object for the appendable record, or list, of this name. It sends no request.
   *
   * @example
   * const comments = alice.appendable('comments/1');
   * await comments.create();
   * await comments.append('Nice');
   */
  appendable<T = unknown, F extends Format = Format>(
    name: string,
    options: AppendableOptions<F> = {},
  ): AppendableData<ValueIn<F, T>> {
    return new AppendableData(this.connection, name, options);
  }

  /**
   * Returns an object for the mutable record, or map, of this name. It sends no request.
   *
   * @example
   * const votes = alice.mutable('votes');
   * await votes.create();
   * await votes.insert('alice', 'yes');
   */
  mutable<T = unknown, F extends Format = Format>(
    name: string,
    options: TaggedOptions<F> = {},
  ): MutableData<ValueIn<F, T>> {
    return new MutableData(this.connection, name, options);
  }

  /**
   * Returns a listing of the records of one kind that this app of this account has created. It sends no request until
   * you read the listing.
   *
   * @example
   * const titles = [];
   * for await (const { value } of alice.list('structured', { prefix: 'card/' })) titles.push(value?.title);
   */
  list<T = unknown, F extends Format = Format>(
    kind: 'structured',
    options?: ListingOptions<F>,
  ): Listing<ListedValue<ValueIn<F, T>>>;
  list(kind: RecordKind, options?: ListingOptions): Listing<ListedRecord>;
  list(kind: RecordKind, options: ListingOptions = {}): Listing<ListedRecord> {
    return new Listing(this.connection, kind, options);
  }

  /**
   * Returns an object for the file at this path. It sends no request.
   *
   * @example
   * await alice.file('site/index.html', { format: 'text' }).write('<h1>Hello</h1>');
   */
  file<T = unknown, F extends Format = Format>(
    path: string,
    { root = 'app', format, ...unknown }: RootOptions & FormatOptions<F> = {},
  ): StoredFile<ValueIn<F, T>> {
    refuseUnknown(unknown);
    return new StoredFile(this.session, root, namesIn(path), checkFormat(format));
  }

  /**
   * Returns an object for the directory at this path, or for the top directory. It sends no request.
   *
   * @example
   * const listing = await alice.directory().list();
   */
  directory(path = '', { root = 'app', ...unknown }: RootOptions = {}): Directory {
    refuseUnknown(unknown);
    return new Directory(this.session, root, namesIn(path));
  }

  /**
   * Returns an object for this public name. It sends no request.
   *
   * @example
   * await alice.directory('site').create();
   * await alice.publicName('alices-blog').publish('www', 'site');
   */
  publicName(name: string): PublicName {
    return new PublicName(this.session, name);
  }

  /**
   * Creates a key pair, and returns its public key. The launcher keeps the secret key for this app, and nothing public
   * links the key to the account. A `sign` key can own records and sign. An `encrypt` key is one that others can give
   * as `encryptTo`.
   *
   * @example
   * const key = await alice.createKey();
   * await alice.structured('anonymous').create('Hello', { owners: [key] });
   */
  async createKey(purpose: 'sign' | 'encrypt' = 'sign', options?: CallOptions): Promise<string> {
    const request = { method: 'POST', path: '/v1/keys', json: { purpose }, effect: 'write' } as const;
    return (await this.session.json<{ publicKey: string }>(request, options)).publicKey;
  }

  /**
   * Stops all of this client's subscriptions permanently. A client without subscriptions does not need closing.
   *
   * @example
   * alice.close();
   */
  close(): void {
    this.connection.subscriptions.close();
  }
}
