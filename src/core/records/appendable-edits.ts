import { LauncherError } from '../errors';
import { type AppendableRecord, distinct, type FilterType, without } from './appendable';
import type { StoredItem } from './item';
import { checkDraftList } from './size';

export type ItemList = 'data' | 'deletedData';

/** A change that an owner makes to a draft. */
export type AppendableEdit = (record: AppendableRecord) => AppendableRecord;

export function entryAt(entries: readonly Buffer[], index: number): Buffer {
  const entry = entries[index];
  if (entry) return entry;
  throw new LauncherError(
    'InvalidIndex',
    `There is no index ${index} in a list of ${entries.length}: indexes start at 0, and move up when one is removed.`,
  );
}

const pick = (items: readonly StoredItem[], indexes: readonly number[] | 'all'): readonly StoredItem[] =>
  indexes === 'all' ? items : distinct([...new Set(indexes)].map((index) => entryAt(items, index)));

/** Removing a live item moves it to the deleted items. Removing a deleted item discards it. */
export const removeItems =
  (list: ItemList, indexes: readonly number[] | 'all'): AppendableEdit =>
  (record) => {
    const items = pick(record[list], indexes);
    return list === 'data'
      ? { ...record, data: without(record.data, items), deletedData: [...record.deletedData, ...items] }
      : { ...record, deletedData: without(record.deletedData, items) };
  };

export const restoreItem =
  (index: number): AppendableEdit =>
  (record) => {
    const item = entryAt(record.deletedData, index);
    return { ...record, data: [...record.data, item], deletedData: without(record.deletedData, [item]) };
  };

export const toggleFilter: AppendableEdit = (record) => ({
  ...record,
  filter: { type: record.filter.type === 'BlackList' ? 'WhiteList' : 'BlackList', keys: [] },
});

export const addFilterKeys =
  (keys: readonly Buffer[]): AppendableEdit =>
  (record) => {
    checkDraftList(record.filter.keys.length + keys.length);
    return { ...record, filter: { ...record.filter, keys: distinct([...record.filter.keys, ...keys]) } };
  };

export const removeFilterKeys =
  (keys: readonly Buffer[]): AppendableEdit =>
  (record) => ({ ...record, filter: { ...record.filter, keys: without(record.filter.keys, keys) } });

/** Later items are sealed to the new key. Those that the record already has stay sealed to the old one. */
export const setEncryptKey =
  (encryptKey: Buffer): AppendableEdit =>
  (record) => {
    encryptKeyOf(record);
    return { ...record, encryptKey };
  };

export interface Moderation {
  readonly filterType: FilterType | undefined;
  readonly filterKeys: readonly Buffer[] | undefined;
  readonly forgetDeleted: boolean;
}

/** A new filter type starts with no keys, so that a ban never turns into a permission. */
export const moderate =
  ({ filterType, filterKeys, forgetDeleted }: Moderation): AppendableEdit =>
  (record) => {
    const { filter } = filterType && filterType !== record.filter.type ? toggleFilter(record) : record;
    return {
      ...record,
      filter: { type: filter.type, keys: distinct(filterKeys ?? filter.keys) },
      deletedData: forgetDeleted ? [] : record.deletedData,
    };
  };

export function encryptKeyOf({ encryptKey }: AppendableRecord): Buffer {
  if (encryptKey) return encryptKey;
  throw new LauncherError(
    'UnsupportedOperation',
    'A public appendable record has no encryption key: create it with isPrivate for one.',
  );
}
