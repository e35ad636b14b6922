/*
 * Stored records as the admin API shows them. Keys and bytes are base64, addresses URL-safe base64, and an integer
 * past 2^53 - 1 a decimal string. The console shares these types, so this file imports nothing.
 */

export const RECORD_KINDS = ['structured', 'public-appendable', 'private-appendable', 'mutable'] as const;

export type RecordKind = (typeof RECORD_KINDS)[number];

export const ENCRYPTIONS = ['NONE', 'SYMMETRIC', 'ASYMMETRIC'] as const;

export const RECORD_ORDERS = ['address', 'name', 'modified'] as const;

/** Which record is meant. A `RecordSummary` will do. */
export interface RecordLocator {
  /** By default `structured`. */
  readonly kind?: RecordKind | undefined;
  /** As bytes, or in hex or base64. */
  readonly address: string | Uint8Array;
  /** Of structured and mutable data; 500 by default. */
  readonly typeTag?: number | bigint | string | null | undefined;
  /** Which content of a tag-501 record to show; the latest by default. */
  readonly dataVersion?: number | undefined;
  /** Opens encrypted content as whichever app can read it. */
  readonly decrypt?: boolean | undefined;
}

/** One content of a record: that of structured data, an item by its `index`, or an entry by its `key`. */
export interface ContentLocator extends RecordLocator {
  readonly index?: number | undefined;
  readonly key?: string | undefined;
}

/** The app to act as. It is held to the same rules as if it had sent the request itself. */
export interface Actor {
  readonly account: string;
  /** Its id or, where the account has several of one id, its `identity`. */
  readonly app: string;
}

/** How new content is encrypted, for the app that writes it. */
export type Encryption = (typeof ENCRYPTIONS)[number];

/** A record to create. Only structured data starts with content. */
export interface NewRecord extends Actor {
  /** By default `structured`. */
  readonly kind?: RecordKind | undefined;
  readonly name: string;
  /** By default the app's id. */
  readonly namespace?: string | undefined;
  readonly typeTag?: number | string | undefined;
  readonly encryption?: Encryption | undefined;
}

/** A change to one content of a record. */
export interface ContentChange extends Omit<ContentLocator, 'dataVersion' | 'decrypt'>, Actor {
  /** The version that it replaces, or `*` for any: the entry's, in mutable data. A new item or entry has none. */
  readonly version?: number | string | undefined;
}

/** A stored record as the admin API lists it. */
export interface RecordSummary {
  readonly kind: RecordKind;
  readonly address: string;
  readonly typeTag: number | string | null;
  readonly version: number | string;
  readonly state: 'live' | 'deleted' | 'unclaimable';
  /** The name and namespace that `/v1` gave it, if that ever wrote it. */
  readonly name: string | null;
  readonly namespace: string | null;
  readonly owners: readonly string[];
  /** The accounts whose keys are among the owners. */
  readonly ownerAccounts: readonly string[];
  /** The account, and the id of its app. Like `modifiedAt`, it is `null` in an earlier store until the next write. */
  readonly createdBy: Actor | null;
  readonly modifiedAt: string | null;
  readonly size: number;
  readonly maxSize: number;
  /** Whether every signature that the record, or each of its entries, carries is valid. */
  readonly signaturesValid: boolean;
  /** How many those are. A first save needs none, and a deleted record keeps none. */
  readonly signatureCount: number;
}

/** Some of the stored records. Pass `next` as `after` to get the rest; it is `null` on the last page. */
export interface RecordPage {
  readonly records: readonly RecordSummary[];
  readonly next: string | null;
  /** How many records match, unless they are in the order of their addresses. */
  readonly total?: number;
}

/** Which page of records to list. */
export interface RecordQuery {
  /** Part of a name, an address or at least 8 characters of its start, or a text whose SHA-256 is the address. */
  readonly q?: string | undefined;
  /** The account that created it, or one that owns it. */
  readonly account?: string | undefined;
  /** The id, or the `identity`, of the app that created it. */
  readonly app?: string | undefined;
  readonly kind?: RecordKind | undefined;
  /** `address` by default, which alone needs no look at every record. `modified` has the latest first. */
  readonly order?: (typeof RECORD_ORDERS)[number] | undefined;
  /** From 1 to 1,000; 100 by default. */
  readonly limit?: number | undefined;
  readonly after?: string | undefined;
}

/** The start of some content, if anyone may read it or, with `decrypt`, the app that it was `openedAs`. */
export type ContentPreview =
  | { readonly state: 'plain'; readonly size: number; readonly head: string; readonly openedAs?: Actor }
  | { readonly state: 'encrypted' | 'unavailable' };

/** What a structured record holds. */
export interface StructuredDetail {
  readonly content: ContentPreview;
  /** How many contents it has had, if it is a live tag-501 record. */
  readonly dataVersionLength: number | null;
}

/** What an appendable record holds. */
export interface AppendableDetail {
  readonly filterType: 'BlackList' | 'WhiteList';
  readonly filterKeys: readonly string[];
  readonly dataLength: number;
  readonly deletedDataLength: number;
  /** The latest 100. Those of a private record are sealed, and have a `signKey` only once decrypted. */
  readonly items: readonly {
    readonly index: number;
    readonly signKey: string | null;
    readonly content: ContentPreview;
  }[];
}

/** What a mutable record holds. */
export interface MutableDetail {
  /** Each `user` is `anyone` or a key. */
  readonly permissions: readonly {
    readonly user: string;
    readonly allow: readonly string[];
    readonly deny: readonly string[];
  }[];
  readonly entries: readonly {
    readonly key: string;
    readonly version: number | string;
    readonly signKeys: readonly string[];
    readonly content: ContentPreview;
  }[];
}

/** A stored record and what it holds, under the one of these keys that fits its kind. */
export interface RecordDetail extends RecordSummary {
  /** The `identity` of the app that created it, if that is known. */
  readonly createdByIdentity: string | null;
  readonly structured?: StructuredDetail;
  readonly appendable?: AppendableDetail;
  readonly mutable?: MutableDetail;
}
