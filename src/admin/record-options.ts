import { types } from 'node:util';
import { Type } from '@sinclair/typebox';
import { type RecordId, recordId } from '../core/data-id';
import { invalidField } from '../core/errors';
import { UNVERSIONED_TAG } from '../core/records/structured';
import { parseAddress } from '../core/spelling';
import { described, exported, typed } from '../schema/annotations';
import { boolean, field, integer, object, oneOf, optional, text, u64 } from '../schema/fields';

/** The kinds of record. The package exports only this constant's type, for use with `typeof`. */
export const RECORD_KINDS = ['structured', 'public-appendable', 'private-appendable', 'mutable'] as const;

/** The orders of `launcher.records()`. The package exports only this constant's type, for use with `typeof`. */
export const RECORD_ORDERS = ['address', 'name', 'modified'] as const;

export const RECORD_URL = '/_admin/records/:kind/:address';

export const kind = exported('RecordKind', 'The kinds of stored record.', oneOf(RECORD_KINDS));

/** The library's other functions return an address as bytes, so a method takes it in that form too. */
export const address = field(Type.String(), 'be 32 bytes, or those in hex or base64', (value) => {
  if (types.isUint8Array(value)) return value.length === 32 ? Buffer.from(value) : undefined;
  return typeof value === 'string' ? parseAddress(value) : undefined;
});

export const typeTag = described(optional(u64), 'The type tag of structured or mutable data. Defaults to `500`.');

export const recordAddress = exported(
  'RecordAddress',
  'Chooses a record. You can pass a `RecordSummary` as it is.',
  object({
    kind: described(optional(kind, 'structured'), "The record's kind."),
    address: described(typed(address, 'string | Uint8Array'), "The record's address, in hex or base64."),
    typeTag: typed(typeTag, 'number | bigint | string | null'),
  }),
);

export const VIEW_OPTIONS = {
  dataVersion: described(
    optional(integer),
    'Which content to show from the history of a record with the type tag 501. Defaults to the latest.',
  ),
  decrypt: described(
    optional(boolean),
    'Decrypts the content with the keys of whichever app can read it. Defaults to `false`.',
  ),
};

export const PART_OPTIONS = {
  index: described(optional(integer), 'The index of the item, in appendable data.'),
  key: described(optional(text), 'The key of the entry, in mutable data.'),
};

export const actor = exported(
  'Actor',
  'An app of an account. A write as that app passes the same rules as a request from it would.',
  object({
    account: described(text, "The account's name."),
    app: described(text, "The app's id or, if the account has several apps with that id, its `identity`."),
  }),
);

/** The options that choose a record, and perhaps a part of it. */
export interface RecordSelector {
  readonly kind: RecordId['kind'];
  readonly address: Buffer;
  readonly typeTag?: bigint | undefined;
  readonly dataVersion?: number | undefined;
  readonly before?: number | undefined;
  readonly index?: number | undefined;
  readonly key?: string | undefined;
}

/** Refuses the first of these options that is given. */
export function checkAbsent(options: Record<string, unknown>, where: string): void {
  const given = Object.keys(options).find((name) => options[name] !== undefined);
  if (given !== undefined) throw invalidField(given, `be left out ${where}`);
}

export function required<T>(value: T | undefined, name: string, expectation: string): T {
  if (value === undefined) throw invalidField(name, expectation);
  return value;
}

/** Returns the id of the chosen record, and refuses an option that does not apply to its kind. */
export function idOf({ kind, address, typeTag, dataVersion, before, index, key }: RecordSelector): RecordId {
  const where = `for ${kind} data`;
  if (kind === 'structured') checkAbsent({ key, index, before }, where);
  else if (kind === 'mutable') checkAbsent({ dataVersion, index, before }, where);
  else checkAbsent({ dataVersion, key }, where);
  return recordId(kind, address, typeTag ?? UNVERSIONED_TAG);
}

export const keyOf = ({ key }: RecordSelector): string =>
  required(key === '' ? undefined : key, 'key', 'name an entry');

export const indexOf = ({ index }: RecordSelector): number => required(index, 'index', 'be the position of an item');
