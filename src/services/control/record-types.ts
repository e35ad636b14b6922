/*
 * Stored records as the admin API shows them. Keys and bytes are base64, addresses URL-safe base64, and an integer
 * past 2^53 - 1 a decimal string. The console shares these types, so this file imports nothing.
 */

export const RECORD_KINDS = ['structured', 'public-appendable', 'private-appendable', 'mutable'] as const;

/** Which record to look at. A `RecordSummary` will do. */
export interface RecordLocator {
  readonly kind: (typeof RECORD_KINDS)[number];
  /** In hex or base64. */
  readonly address: string;
  /** Of structured and mutable data; 500 by default. */
  readonly typeTag?: number | string | null | undefined;
  /** Which content of a tag-501 record to show; the latest by default. */
  readonly dataVersion?: number | undefined;
}

/** A stored record as the admin API lists it. */
export interface RecordSummary {
  readonly kind: RecordLocator['kind'];
  readonly address: string;
  readonly typeTag: number | string | null;
  readonly version: number | string;
  readonly state: 'live' | 'deleted' | 'unclaimable';
  readonly owners: readonly string[];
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
}

/** Which page of records to list. */
export interface RecordQuery {
  /** From 1 to 1,000; 100 by default. */
  readonly limit?: number | undefined;
  readonly after?: string | undefined;
}

/** The start of some content, if anyone may read it. The admin API decrypts nothing. */
export type ContentPreview =
  | { readonly state: 'plain'; readonly size: number; readonly head: string }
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
  /** The latest 100. Those of a private record are sealed, and so have no `signKey`. */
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
  readonly structured?: StructuredDetail;
  readonly appendable?: AppendableDetail;
  readonly mutable?: MutableDetail;
}
