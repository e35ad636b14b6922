import BTree, { simpleComparator } from 'sorted-btree';
import type { RecordQuery } from '../../types/admin';
import { caseless } from '../core/caseless';
import { sha256 } from '../core/crypto/hash';
import { DATA_ID, expectKind, type RecordId } from '../core/data-id';
import { decode, encode } from '../core/encoding';
import { invalidField } from '../core/errors';
import { parseAddress } from '../core/spelling';
import { checkPageSize, firstPage } from '../services/paging';
import type { Store } from '../store/kv/store';
import { catalogue, type CatalogueEntry, findVersionSummary } from '../store/records/catalogue';
import { pathOf } from '../store/records/layout';
import { RECORD_KINDS } from './record-options';

interface Found {
  readonly ids: readonly RecordId[];
  readonly next: string | null;
  readonly total?: number;
}

/** A shorter start of an address would match too much by chance. */
const MIN_ADDRESS_PREFIX = 8;

function matcherOf(q: string): (record: CatalogueEntry) => boolean {
  const part = caseless(q);
  const trimmed = q.trim();
  const addresses = [sha256(q), parseAddress(trimmed)];
  const startsAddress = (name: Buffer): boolean =>
    name.toString('base64url').startsWith(trimmed) ||
    name.toString('base64').startsWith(trimmed) ||
    name.toString('hex').startsWith(trimmed.toLowerCase());
  return ({ id, metadata }) =>
    caseless(metadata?.naming?.name ?? '').includes(part) ||
    addresses.some((address) => address?.equals(id.name)) ||
    (trimmed.length >= MIN_ADDRESS_PREFIX && startsAddress(id.name));
}

function filterOf(
  store: Store,
  { q, account, app, state }: RecordQuery,
  key = '',
): (record: CatalogueEntry) => Promise<boolean> {
  const matches = q ? matcherOf(q) : () => true;
  return async (record) => {
    const { id, metadata } = record;
    await store.yieldIfBusy();
    if (!matches(record) || (app !== undefined && app !== metadata?.maker?.app && app !== metadata?.maker?.identity))
      return false;
    const mustBeOwner = account !== undefined && account !== metadata?.maker?.account;
    if (!state && !mustBeOwner) return true;
    const summary = metadata ?? (await findVersionSummary(store, id));
    if (state && state !== summary?.state) return false;
    return !mustBeOwner || (summary?.owners.includes(key) ?? false);
  };
}

const badCursor = (): Error => invalidField('after', 'be the `next` of an earlier page, in the same order');

function idOfCursor(cursor: string): RecordId {
  try {
    return expectKind(decode(DATA_ID.read, Buffer.from(cursor, 'base64url')), ...RECORD_KINDS);
  } catch {
    throw badCursor();
  }
}

/** The name is cut short to fit in a cursor. Numbers are padded, so that `todo-2` comes before `todo-10`. */
const sortable = (name: string): string =>
  caseless(name.slice(0, 200).toWellFormed()).replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** The sort key of a record in each order. Records with no name, or no time, come last. */
const SORT_KEYS: Record<'name' | 'modified', (record: CatalogueEntry) => string> = {
  name: ({ metadata }) => (metadata?.naming ? `0${sortable(metadata.naming.name)}` : '1'),
  modified: ({ metadata }) => (metadata ? String(Number.MAX_SAFE_INTEGER - Math.floor(metadata.modifiedAt)) : 'never'),
};

/** Finds one page of the records that match. `accountKey` is the main key of `query.account`. */
export async function search(store: Store, query: RecordQuery, accountKey: string | undefined): Promise<Found> {
  const { kind, order = 'address', limit = 100, after } = query;
  checkPageSize(limit);
  const isWanted = filterOf(store, query, accountKey);
  if (order === 'address') {
    const all = catalogue(store, kind, after === undefined ? undefined : idOfCursor(after));
    const { rows, last } = await firstPage(all, limit, isWanted);
    return { ids: rows.map(({ id }) => id), next: last ? encode(DATA_ID.write, last.id).toString('base64url') : null };
  }
  const start = after === undefined ? order : Buffer.from(after, 'base64url').toString();
  if (!start.startsWith(order)) throw badCursor();
  const page = new BTree<string, RecordId>(undefined, simpleComparator);
  let total = 0;
  for await (const record of catalogue(store, kind)) {
    if (!(await isWanted(record))) continue;
    total += 1;
    const sortKey = `${order}${SORT_KEYS[order](record)}\0${pathOf(record.id)}`;
    if (sortKey > start) page.set(sortKey, record.id);
    if (page.size > limit + 1) page.delete(page.maxKey() ?? sortKey);
  }
  const { rows, last } = await firstPage(page.toArray(), limit);
  return { ids: rows.map(([, id]) => id), next: last ? Buffer.from(last[0]).toString('base64url') : null, total };
}
