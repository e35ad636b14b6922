import type { RecordJson } from '../connection/batch-reader';
import { retryConflicts } from '../connection/conflicts';
import type { Listener, WithRevision, SubscribeOptions } from '../connection/subscription';
import { getRequest } from '../connection/transport';
import { type Decoded, encode, type Format, toBase64, valueOrThrow } from '../encoding';
import { CODE, hasCode, hasStatus, ignoreAbsent, invalidArgument } from '../error';
import { type CallOptions, signalIn } from '../options';
import { decodeInline, readAlone } from './content';
import {
  type Change,
  type Connection,
  type EncryptionOptions,
  Resource,
  type SignKeyOptions,
  type TaggedOptions,
  type TransferOptions,
  type UrlOptions,
  type VersionOptions,
  type Written,
} from './resource';
import type { Proposal, SignedProposal, SignedRecord } from './signed-record';

/** A structured record, as `get` returns it. */
export interface Found<T> {
  /** The record's value. */
  readonly value: T;
  /** The record's version. It starts at 0, and each write raises it by one. */
  readonly version: number;
  /** The owners' signing keys. */
  readonly owners: string[];
}

export interface CreateOptions extends EncryptionOptions {
  /** The signing keys that own the record. Defaults to the account's `signKey`. */
  readonly owners?: readonly string[] | undefined;
}

interface HistoryOptions extends CallOptions {
  /** The data version to start from. The record's first value has the data version 0. Defaults to `0`. */
  readonly from?: number;
}

export interface StructuredJson extends RecordJson {
  readonly owners: string[];
}

/** Reads a record with its content, however large. `content` is `undefined` if the record is absent or deleted. */
export function readStructured<T>(
  { reader, session }: Connection,
  url: string,
  format: Format,
  signal: AbortSignal | undefined,
): Promise<{ record: StructuredJson; content: Decoded<T> | undefined }> {
  return retryConflicts(signal, async () => {
    const record = await reader.read<StructuredJson>(url, signal);
    if (record.state !== 'live') return { record, content: undefined };
    const { version } = record;
    const content =
      decodeInline<T>(record, format) ?? (await readAlone<T>(session, { path: url, version, format, signal }));
    return { record, content: hasStatus(content.error, 410) ? undefined : content };
  });
}

/** A structured record holds one value. Anyone can read the record, and only its owners can change it. */
export class StructuredData<T> extends Resource {
  constructor(connection: Connection, name: string, { typeTag, ...options }: TaggedOptions) {
    super(connection, 'structured', name, options, { typeTag });
  }

  /** Creates the record with its first value. If the record exists, the call rejects with a 409. */
  async create(value: T, { owners, encryption, encryptTo, ...options }: CreateOptions = {}): Promise<Written> {
    const headers = { Owners: owners && String(owners), Encryption: encryption, 'Encrypt-To': encryptTo };
    return this.write('PUT', '', { body: encode(value, this.format), headers }, options);
  }

  /**
   * Reads the record. The result is `undefined` if the record does not exist or was deleted. If the value is encrypted
   * for another app, or is in another format, the call rejects.
   */
  async get(options?: CallOptions): Promise<Found<T> | undefined> {
    return valueOrThrow(await this.load(signalIn(options)));
  }

  /**
   * Reads the value, passes it to `change`, and saves what `change` returns. If someone else saves first, `change` is
   * called again with their value, so it should have no side effects. If the record does not exist, the call rejects
   * with a 404.
   */
  update(
    change: Change<T>,
    { encryption, encryptTo, ...options }: EncryptionOptions = {},
  ): Promise<Written & { readonly value: T }> {
    return this.changeContent('', change, { Encryption: encryption, 'Encrypt-To': encryptTo }, options);
  }

  /** Replaces the value. If the record does not exist and you give no `version`, this creates the record. */
  async set(value: T, { version, ...options }: EncryptionOptions & VersionOptions = {}): Promise<Written> {
    const { encryption, encryptTo, ...callOptions } = options;
    const payload = { body: encode(value, this.format), headers: { Encryption: encryption, 'Encrypt-To': encryptTo } };
    const replace = (): Promise<Written> => this.writeIfMatch('PUT', '', payload, { version, ...callOptions });
    if (version !== undefined) return replace();
    const replaced = await replace().catch(ignoreAbsent);
    if (replaced) return replaced;
    return this.write('PUT', '', payload, callOptions).catch((error: unknown) => {
      if (!hasStatus(error, 409)) throw error;
      // Someone else has created it meanwhile.
      return replace();
    });
  }

  /** Deletes the record. Anyone can then create a new record with the same name. */
  delete(options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('DELETE', '', {}, options);
  }

  /** Deletes the record permanently, so that no one can ever use its name again. */
  unclaim(options?: VersionOptions): Promise<Written> {
    return this.writeIfMatch('POST', '/unclaim', {}, options);
  }

  /** Gives the record to new owners. `owners` holds the `signKey` of each. */
  transfer(owners: readonly string[], options?: TransferOptions): Promise<Written> {
    return this.changeOwners(owners, options);
  }

  /**
   * Calls `listener` with the result of `get`, at once and after each change. It returns a function that stops the
   * subscription.
   */
  subscribe(listener: Listener<Found<T> | undefined>, options?: SubscribeOptions): () => void {
    return this.subscribeWith((signal) => this.load(signal), listener, options);
  }

  /** Yields every value that the record has had, oldest first. Only a record with the type tag 501 keeps a history. */
  async *history({ from = 0, ...options }: HistoryOptions = {}): AsyncIterable<
    Decoded<T> & { readonly dataVersion: number }
  > {
    const { format, connection } = this;
    const signal = signalIn(options);
    for (let dataVersion = from; ; dataVersion++) {
      const content = await readAlone<T>(connection.session, { path: this.path('', { dataVersion }), format, signal });
      if (hasCode(content.error, CODE.noSuchDataVersion)) return;
      if (content.error && hasStatus(content.error, 404, 410)) throw content.error;
      yield { dataVersion, ...content };
    }
  }

  /**
   * Returns a URL of the content, for an `<img>` or a link. The URL has no token, so it cannot show encrypted content.
   */
  url(options?: UrlOptions): string {
    return this.contentUrl('', options);
  }

  /** Reads the record with its signatures. The result is `undefined` if the record does not exist or was deleted. */
  record(options?: CallOptions): Promise<SignedRecord | undefined> {
    const request = getRequest(this.path('/record'));
    return this.connection.session.json<SignedRecord>(request, options).catch(ignoreAbsent);
  }

  /**
   * Adds one signature to a proposed next version, after checking the signatures that the proposal already has. It
   * saves nothing. Pass the result to the next owner's `sign`, or to `submit`.
   */
  async sign(
    { value, ...proposal }: Proposal<T>,
    { signKey, ...options }: SignKeyOptions = {},
  ): Promise<SignedProposal> {
    if (value !== undefined && proposal.content !== undefined)
      throw invalidArgument('A proposal may have a value or a content, but not both.');
    const json = value === undefined ? proposal : { ...proposal, content: toBase64(encode(value, this.format)) };
    const path = this.path('/signatures');
    return this.connection.session.json(
      { method: 'POST', path, json, headers: { 'Sign-Key': signKey }, effect: 'read' },
      options,
    );
  }

  /** Saves a version that more than half of the owners have signed. */
  submit(signed: SignedRecord | SignedProposal, options?: CallOptions): Promise<Written> {
    return this.write('PUT', '/record', { json: signed }, options);
  }

  private async load(signal: AbortSignal | undefined): Promise<WithRevision<Found<T> | undefined>> {
    const { record, content } = await readStructured<T>(this.connection, this.path(), this.format, signal);
    const { revision, version, owners } = record;
    if (content?.error) return { revision, error: content.error };
    return { revision, value: content && { value: content.value, version, owners } };
  }
}
