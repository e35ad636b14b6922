import { createHash } from 'node:crypto';
import { digest } from '../../core/crypto/hash';
import { type Family, familyOf, type RecordId, typeTagOf } from '../../core/data-id';
import type { RecordName } from '../../core/identity';
import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';
import { idOfPath, pathOf } from './layout';

/* An index of the live records that each app has created in each namespace, sorted by the UTF-8 of their names. */

/** Selects one list: an app's records of one family in one namespace. */
export interface ListScope {
  readonly identity: string;
  readonly family: Family;
  readonly namespace: string;
}

/** Selects the records of a list whose names start with `prefix`, and which have the type tag or privacy, if given. */
export interface ListFilter extends ListScope {
  readonly prefix: string;
  readonly typeTag?: bigint | undefined;
  readonly isPrivate?: boolean | undefined;
}

/** A position in a list. `variant` orders records of the same name. Without it, the position is after them all. */
export interface ListPosition {
  readonly name: string;
  readonly variant?: string;
}

export interface IndexedRecord extends Required<ListPosition> {
  readonly id: RecordId;
  readonly version: bigint;
}

export interface ListedVersion {
  readonly version: string;
  /** The revision in the record's metadata. An entry that an earlier release wrote has none. */
  readonly revision?: string;
}

const INDEX_NAME = 'named';
const INDEX = new Collection<ListedVersion & Record<'name' | 'path', string>>(INDEX_NAME);

const ENTRIES_PER_READ = 1000;

/** A key holds this many hex digits of a name. Longer names that share them form a group, which is sorted on read. */
const MAX_NAME_DIGITS = 800;
const GROUP = '~';

const hexOf = (name: string): string => Buffer.from(name).toString('hex');
const prefixOf = ({ identity, family, namespace }: ListScope): string =>
  `${digest(`${identity} ${family} ${namespace}`)}/`;
const positionOf = ({ name, variant = '~' }: ListPosition): string => `${hexOf(name)}/${variant}`;
const variantOf = (id: RecordId): string => typeTagOf(id)?.toString().padStart(20, '0') ?? id.kind;
const groupOf = (position: string): string | undefined =>
  position.indexOf('/') > MAX_NAME_DIGITS ? position.slice(0, MAX_NAME_DIGITS) + GROUP : undefined;

const idPrefixOf = (filter: ListFilter): string => prefixOf(filter) + hexOf(filter.prefix).slice(0, MAX_NAME_DIGITS);

export const isIndexKey = (key: string): boolean => key.startsWith(`${INDEX_NAME}/`);

/** Returns the start of the store key of every entry that the filter may select. */
export const indexKeyPrefix = (filter: ListFilter): string => `${INDEX_NAME}/${idPrefixOf(filter)}`;

const selects = ({ prefix, typeTag, isPrivate }: ListFilter, name: string, path: string): boolean =>
  name.startsWith(prefix) &&
  (typeTag === undefined || path.endsWith(`/${typeTag}`)) &&
  (isPrivate === undefined || isPrivate === path.startsWith('private-'));

/** Adds or updates a record's index entry, or removes the entry if `listed` is undefined. */
export function updateIndex(
  transaction: Transaction,
  { identity, namespace, name }: RecordName & Pick<ListScope, 'identity'>,
  id: RecordId,
  listed: ListedVersion | undefined,
): void {
  const position = positionOf({ name, variant: variantOf(id) });
  const group = groupOf(position);
  const key = prefixOf({ identity, family: familyOf(id), namespace }) + (group ? group + digest(position) : position);
  if (!listed) INDEX.delete(transaction, key);
  else INDEX.put(transaction, key, { name, path: pathOf(id), ...listed });
}

/** Yields the records that the filter selects, reading `batch` index entries at a time. */
export async function* readIndex(
  reader: StoreReader,
  filter: ListFilter,
  { after, batch }: { after: ListPosition | undefined; batch: number },
): AsyncIterable<IndexedRecord> {
  const base = prefixOf(filter);
  const keyPrefix = idPrefixOf(filter);
  const start = after ? positionOf(after) : '';
  let cursor: string | undefined = base + (groupOf(start) ?? start);
  while (cursor !== undefined) {
    const page = await INDEX.page(reader, keyPrefix, { after: cursor, limit: batch });
    const last: string | undefined = page[batch - 1]?.[0];
    if (last?.includes(GROUP)) page.push(...(await INDEX.page(reader, last.replace(/~.*/, GROUP), { after: last })));
    cursor = last && page.at(-1)?.[0];
    yield* page
      .filter(([, { name, path }]) => selects(filter, name, path))
      .map(([, { name, path, version }]) => {
        const id = idOfPath(path);
        const row = { name, variant: variantOf(id), id, version: BigInt(version) };
        return { ...row, position: positionOf(row) };
      })
      .filter(({ position }) => position > start)
      .sort((a, b) => (a.position < b.position ? -1 : 1));
  }
}

/** Returns a hash that changes whenever a record enters, leaves or changes in a list, and the number of entries read. */
export async function hashList(reader: StoreReader, filter: ListFilter): Promise<{ hash: string; entries: number }> {
  const hash = createHash('sha256');
  let entries = 0;
  let after: string | undefined;
  do {
    const page = await INDEX.page(reader, idPrefixOf(filter), { after, limit: ENTRIES_PER_READ });
    const selected = page.filter(([, { name, path }]) => selects(filter, name, path));
    hash.update(selected.map(([, { path, version, revision }]) => `${path} ${version} ${revision}\n`).join(''));
    entries += page.length;
    after = page[ENTRIES_PER_READ - 1]?.[0];
  } while (after !== undefined);
  return { hash: hash.digest('base64url'), entries };
}
