import { digest } from '../../core/crypto/hash';
import { type Family, familyOf, type RecordId, typeTagOf } from '../../core/data-id';
import type { RecordName } from '../../core/identity';
import { Collection } from '../kv/collection';
import type { StoreReader, Transaction } from '../kv/transaction';
import { idOfPath, pathOf } from './layout';

/* The live records that each app has made in each namespace, in the order of their names' UTF-8. */

/** Whose list, and of what. */
export interface ListScope {
  readonly identity: string;
  readonly family: Family;
  readonly namespace: string;
}

/** A point in a list. Records of one name differ in their `variant`, and without one it lies after them all. */
export interface ListPosition {
  readonly name: string;
  readonly variant?: string;
}

export interface IndexedRecord extends Required<ListPosition> {
  readonly id: RecordId;
  readonly version: bigint;
}

const INDEX = new Collection<Record<'name' | 'path' | 'version', string>>('named');

/** A key has room for this much of a name's hex. Longer names with one stem form a group, which is sorted when read. */
const STEM = 800;
const GROUP = '~';

const hexOf = (name: string): string => Buffer.from(name).toString('hex');
const prefixOf = ({ identity, family, namespace }: ListScope): string =>
  `${digest(`${identity} ${family} ${namespace}`)}/`;
const positionOf = ({ name, variant = '~' }: ListPosition): string => `${hexOf(name)}/${variant}`;
const variantOf = (id: RecordId): string => typeTagOf(id)?.toString().padStart(20, '0') ?? id.kind;
const groupOf = (position: string): string | undefined =>
  position.indexOf('/') > STEM ? position.slice(0, STEM) + GROUP : undefined;

/** Lists a record at this version or, with none, takes it off the list. */
export function updateIndex(
  transaction: Transaction,
  { identity, namespace, name }: RecordName & Pick<ListScope, 'identity'>,
  id: RecordId,
  version: string | undefined,
): void {
  const position = positionOf({ name, variant: variantOf(id) });
  const group = groupOf(position);
  const key = prefixOf({ identity, family: familyOf(id), namespace }) + (group ? group + digest(position) : position);
  if (version === undefined) INDEX.delete(transaction, key);
  else INDEX.put(transaction, key, { name, path: pathOf(id), version });
}

/** Those whose names start with `prefix`, read `batch` at a time. */
export async function* readIndex(
  reader: StoreReader,
  scope: ListScope,
  { prefix, after, batch }: { prefix: string; after: ListPosition | undefined; batch: number },
): AsyncIterable<IndexedRecord> {
  const base = prefixOf(scope);
  const start = after ? positionOf(after) : '';
  let cursor: string | undefined = base + (groupOf(start) ?? start);
  while (cursor !== undefined) {
    const page = await INDEX.page(reader, base + hexOf(prefix).slice(0, STEM), { after: cursor, limit: batch });
    const last: string | undefined = page[batch - 1]?.[0];
    if (last?.includes(GROUP)) page.push(...(await INDEX.page(reader, last.replace(/~.*/, GROUP), { after: last })));
    cursor = last && page.at(-1)?.[0];
    yield* page
      .map(([, { name, path, version }]) => {
        const id = idOfPath(path);
        const row = { name, variant: variantOf(id), id, version: BigInt(version) };
        return { ...row, position: positionOf(row) };
      })
      .filter(({ name, position }) => position > start && name.startsWith(prefix))
      .sort((a, b) => (a.position < b.position ? -1 : 1));
  }
}
