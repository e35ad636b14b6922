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
  /** The namespace of the name: any text, `GLOBAL` or `RAW`. Defaults to the client's namespace. */
  readonly namespace?: string | undefined;
}

export interface TaggedOptions<F extends Format = Format> extends RecordOptions<F> {
  /**
   * Part of the record's address. For a structured record it must be 500, 501, or 15000 and above. Defaults to `500`.
   */
  readonly typeTag?: number | bigint | undefined;
}

export interface VersionOptions extends CallOptions {
  /** The version that you last read. If another is stored, the call rejects with a 412. Defaults to any version. */
  readonly version?: number | undefined;
}

export interface TransferOptions extends VersionOptions {
  /** The new owner's `encryptKey`. A record's content, or a private list's future items, are encrypted to it. */
  readonly encryptTo?: string | undefined;
}

export interface EncryptionOptions extends CallOptions {
  /**
   * With `SYMMETRIC` or `ASYMMETRIC`, only this app of this account can read the value. Defaults to `NONE`, but an
   * update keeps the stored encryption.
   */
  readonly encryption?: 'NONE' | 'SYMMETRIC' | 'ASYMMETRIC' | undefined;
  /** Encrypts the value so that only the app with this `encryptKey` can read it. */
  readonly encryptTo?: string | undefined;
}

export interface SignKeyOptions extends CallOptions {
  /** The key to sign with: one from `createKey`, or the `appSignKey`. Defaults to the account's `signKey`. */
  readonly signKey?: string | undefined;
}

export interface UrlOptions {
  /**
   * A file extension such as `png`, or a media type. It sets the reply's `Content-Type`. Defaults to
   * `application/octet-stream`.
   */
  readonly as?: string | undefined;
  /** Makes a browser save the content under this file name. */
  readonly download?: string | undefined;
}

/** The result of a write to a record. */
export interface Written {
  /** The record's name. */
  readonly name: string;
  /** The namespace of that name. */
  readonly namespace: string;
  /** The record's type tag. A list has none. */
  readonly typeTag?: number;
  /** The 32-byte address that the name and the namespace give, in URL-safe base64. */
  readonly address: string;
  /** The record's version after the write. A new record starts at 0. */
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
    /** The record's name. */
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
