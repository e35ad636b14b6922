import type { BatchReader } from '../connection/batch-reader';
import type { UpdateQueues } from '../connection/conflicts';
import type { Session } from '../connection/session';
import type { Listener, Source, SubscribeOptions } from '../connection/subscription';
import type { Subscriptions } from '../connection/subscriptions';
import { type ApiRequest, getRequest } from '../connection/transport';
import { checkFormat, decode, encode, type Format, type FormatOptions, valueOrThrow } from '../encoding';
import { type CallOptions, refuseUnknown, signalIn } from '../options';
import { type Query, segment, withQuery } from '../urls';
import { etagOf } from './content';

/** What all the records of one client share. */
export interface Connection {
  readonly session: Session;
  readonly reader: BatchReader;
  readonly subscriptions: Subscriptions;
  readonly updates: UpdateQueues;
  /** The namespace of a record that names none. */
  readonly namespace: string;
}

export type RecordKind = 'structured' | 'appendable' | 'mutable';

export interface RecordOptions<F extends Format = Format> extends FormatOptions<F> {
  /** Any text, `GLOBAL` or `RAW`. By default the client's. */
  readonly namespace?: string | undefined;
}

export interface TaggedOptions<F extends Format = Format> extends RecordOptions<F> {
  /** 500 (the default) keeps the latest content, 501 keeps every content, and 15000 and above are the app's own. */
  readonly typeTag?: number | bigint | undefined;
}

export interface VersionOptions extends CallOptions {
  /** The version that you last read. If another is stored, the write is refused with a 412. By default, any will do. */
  readonly version?: number | undefined;
}

export interface TransferOptions extends VersionOptions {
  /** The receiver's `encryptKey`. A record's content, or a private list's later items, are then encrypted to it. */
  readonly encryptTo?: string | undefined;
}

export interface EncryptionOptions extends CallOptions {
  /** With `SYMMETRIC` or `ASYMMETRIC`, only this app of this account can read the value, even after an update. */
  readonly encryption?: 'NONE' | 'SYMMETRIC' | 'ASYMMETRIC' | undefined;
  /** The `encryptKey` of the only app that may read it. */
  readonly encryptTo?: string | undefined;
}

export interface SignKeyOptions extends CallOptions {
  /** The key that signs: one from `createKey`, or the app's. By default the account's. */
  readonly signKey?: string | undefined;
}

export interface UrlOptions {
  /** A file extension or a media type to label the content with, such as `png`. */
  readonly as?: string | undefined;
  /** Makes a browser save the content under this file name. */
  readonly download?: string | undefined;
}

/** A record as a write left it. */
export interface Written {
  readonly name: string;
  readonly namespace: string;
  readonly typeTag?: number;
  /** In URL-safe base64. */
  readonly address: string;
  readonly version: number;
}

/** Returns the next value. It is called again after each conflict, so it should have no other effect. */
export type Change<T> = (now: T) => T | Promise<T>;

type Payload = Pick<ApiRequest, 'headers' | 'json' | 'body'>;

/** What the three kinds of record have in common. Making one sends no request. */
export abstract class Resource {
  protected readonly format: Format;
  private readonly base: string;
  private readonly query: Query;

  /** `variant` is the type tag or the private flag, which tells apart two records of the same kind and name. */
  constructor(
    protected readonly connection: Connection,
    kind: RecordKind,
    readonly name: string,
    { format, namespace = connection.namespace, ...unknown }: RecordOptions,
    variant: Query,
  ) {
    refuseUnknown(unknown);
    this.format = checkFormat(format);
    this.base = `/v1/${kind}-data/${segment(name)}`;
    this.query = { namespace, ...variant };
  }

  /** Returns the path and the query of the record, or of the part of it at `below`. */
  protected path(below = '', query: Query = {}): string {
    return withQuery(this.base + below, { ...this.query, ...query });
  }

  protected contentUrl(below: string, { as, download, ...unknown }: UrlOptions = {}): string {
    refuseUnknown(unknown);
    return this.connection.session.transport.url + this.path(below, { as, download });
  }

  protected subscribeWith<T>(load: Source<T>['load'], listener: Listener<T>, options?: SubscribeOptions): () => void {
    return this.connection.subscriptions.add({ url: this.path(), load }, listener, options);
  }

  protected write<Result = Written>(
    method: string,
    below: string,
    payload: Payload,
    options?: CallOptions,
  ): Promise<Result> {
    return this.connection.session.json({ method, path: this.path(below), ...payload, effect: 'write' }, options);
  }

  /** Writes the next version of something that exists. */
  protected writeIfMatch<Result = Written>(
    method: string,
    below: string,
    payload: Payload,
    { version, ...options }: VersionOptions = {},
  ): Promise<Result> {
    const headers = { ...payload.headers, 'If-Match': etagOf(version) };
    return this.write(method, below, { ...payload, headers }, options);
  }

  protected changeOwners(owners: readonly string[], { encryptTo, ...options }: TransferOptions = {}): Promise<Written> {
    return this.writeIfMatch('PUT', '/owners', { json: { owners }, headers: { 'Encrypt-To': encryptTo } }, options);
  }

  /** Reads the content at `below`, changes it and saves it, and starts again if someone else saved first. */
  protected async changeContent<T, Result>(
    below: string,
    change: Change<T>,
    headers: Query,
    options?: CallOptions,
  ): Promise<Result & { readonly value: T }> {
    const { session, updates } = this.connection;
    const path = this.path(below);
    const signal = signalIn(options);
    return updates.run(path, signal, async () => {
      const stored = await session.send(getRequest(path), { signal });
      const value = await change(valueOrThrow(decode<T>(stored.bytes, this.format)));
      const body = encode(value, this.format);
      const conditional = { ...headers, 'If-Match': stored.headers.get('ETag') ?? '' };
      return { ...(await this.write<Result>('PUT', below, { body, headers: conditional }, { signal })), value };
    });
  }
}
