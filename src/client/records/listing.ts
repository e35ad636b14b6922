import type { Listener, WithRevision, SubscribeOptions } from '../connection/subscription';
import { getRequest } from '../connection/transport';
import { checkFormat, type Decoded, type Format } from '../encoding';
import { type CallOptions, refuseUnknown, signalIn } from '../options';
import { type Query, withQuery } from '../urls';
import { decodeInline } from './content';
import type { Connection, RecordKind, TaggedOptions } from './resource';
import { readStructured, type StructuredJson } from './structured';

/** The options of `client.list`. */
export interface ListingOptions<F extends Format = Format> extends TaggedOptions<F>, CallOptions {
  /** Lists only the records with this type tag. Defaults to every type tag. */
  readonly typeTag?: number | bigint | undefined;
  /** Lists only the records whose names start with this text. */
  readonly prefix?: string | undefined;
  /** For appendable records, `true` lists only the private ones and `false` only the public ones. Defaults to both. */
  readonly isPrivate?: boolean | undefined;
}

/** One row of a listing. */
export interface ListedRecord {
  /** The record's name. */
  readonly name: string;
  /** The record's version. */
  readonly version: number;
  /** The record's type tag. It is `null` for a list. */
  readonly typeTag: number | null;
  /** It is `true` for a private list, and absent otherwise. */
  readonly isPrivate?: boolean;
}

/** One row of a listing of structured records. A record that cannot be read has an `error` instead of a `value`. */
export type ListedValue<T> = ListedRecord & {
  /** The owners' signing keys. */
  readonly owners: string[];
} & Decoded<T>;

type RowJson = ListedRecord & StructuredJson;

interface RowWithRevision<Row> {
  readonly row: Row;
  /** Only a row with a value has one. */
  readonly revision?: string | null;
}

const PAGE_SIZE = 1000;

/**
 * The launcher sends no event for a record that is created and deleted between two of its reads of a listing. The client
 * may have seen that record, so it reads the listing again after this many milliseconds. The delay grows with the rows,
 * because the launcher reads a long listing less often.
 */
const recheckDelayFor = (rows: number): number => 1000 + rows / 5;

/**
 * A listing has the records that this app of this account has created and not deleted, in order of name. Loop over it
 * with `for await` to read it a page at a time.
 */
export class Listing<Row extends ListedRecord> implements AsyncIterable<Row> {
  private readonly query: Query;
  private readonly format: Format;
  private readonly signal: AbortSignal | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly kind: RecordKind,
    { namespace = connection.namespace, prefix, typeTag, isPrivate, format, signal, ...unknown }: ListingOptions,
  ) {
    refuseUnknown(unknown);
    this.query = { namespace, prefix, typeTag, private: isPrivate };
    this.format = checkFormat(format);
    this.signal = signal;
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Row> {
    for await (const page of this.pages(this.signal)) yield* page.map(({ row }) => row);
  }

  /** Reads the whole listing into an array. */
  async all(options?: CallOptions): Promise<Row[]> {
    return (await this.readAll(signalIn(options) ?? this.signal)).map(({ row }) => row);
  }

  /**
   * Calls `listener` with all the rows, at once and after each change. It returns a function that stops the
   * subscription.
   */
  subscribe(listener: Listener<Row[]>, options?: SubscribeOptions): () => void {
    const load = async (signal: AbortSignal): Promise<WithRevision<Row[]>> => {
      const rows = await this.readAll(signal);
      const revision = JSON.stringify(rows.map((each) => each.revision ?? each.row));
      return { revision, value: rows.map(({ row }) => row), recheckAfterMs: recheckDelayFor(rows.length) };
    };
    return this.connection.subscriptions.add({ url: this.path(), load }, listener, { signal: this.signal, ...options });
  }

  private path(query?: Query): string {
    return withQuery(`/v1/${this.kind}-data`, { ...this.query, ...query });
  }

  private async readAll(signal: AbortSignal | undefined): Promise<RowWithRevision<Row>[]> {
    const rows: RowWithRevision<Row>[] = [];
    for await (const page of this.pages(signal)) rows.push(...page);
    return rows;
  }

  private async *pages(signal: AbortSignal | undefined): AsyncIterable<RowWithRevision<Row>[]> {
    const include = this.kind === 'structured' ? 'content' : undefined;
    let after: string | undefined;
    do {
      const request = getRequest(this.path({ include, after, limit: PAGE_SIZE }));
      const page = await this.connection.session.json<{ records: RowJson[]; next: string | null }>(request, { signal });
      const rows = await Promise.all(page.records.map((json) => this.rowOf(json, signal)));
      yield rows.filter((row) => row !== undefined) as RowWithRevision<Row>[];
      after = page.next ?? undefined;
    } while (after);
  }

  /** Returns `undefined` for a record that was deleted before its content could be read. */
  private async rowOf(
    json: RowJson,
    signal: AbortSignal | undefined,
  ): Promise<RowWithRevision<ListedRecord | ListedValue<unknown>> | undefined> {
    const { name, typeTag, isPrivate } = json;
    if (this.kind !== 'structured')
      return { row: { name, typeTag, version: json.version, ...(isPrivate && { isPrivate }) } };
    const inline = decodeInline(json, this.format);
    const { record, content } = inline
      ? { record: json, content: inline }
      : await readStructured(this.connection, json.url, this.format, signal);
    const { version, owners, revision } = record;
    return content && { row: { name, typeTag, version, owners, ...content }, revision };
  }
}
