import type { RecordSummary } from '../../../types/admin';

/* Each view has an address in the URL's fragment, such as `#/records?q=todo`, so Back and bookmarks work. */

export type Query = Readonly<Record<string, string | number | boolean | null | undefined>>;

export interface PageAddress {
  readonly path: string;
  readonly query: Readonly<Partial<Record<string, string>>>;
}

/** Values that are absent or empty are left out. */
export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).flatMap(([name, value]) => ((value ?? '') === '' ? [] : [[name, String(value)]]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given).toString()}` : path;
}

export const href = (path: string, query?: Query): string => `#/${withQuery(path, query)}`;

type RecordLocator = Pick<RecordSummary, 'kind' | 'address' | 'typeTag'>;

/** Returns a record's path, which is the same in the admin API and in the page's address. */
export const recordPath = ({ kind, address, typeTag }: RecordLocator, query?: Query): string =>
  withQuery(`records/${kind}/${address}`, { typeTag, ...query });

export const recordHref = (record: RecordLocator): string => href(recordPath(record));

export function currentAddress(): PageAddress {
  const [, path = '', search] = /^#?\/?([^?]*)(.*)$/s.exec(location.hash) ?? [];
  return { path, query: Object.fromEntries(new URLSearchParams(search)) };
}

/** Goes to an address without adding a history entry. Unlike `location.replace`, this keeps the entry's state. */
export function replaceAddress(to: string): void {
  history.replaceState(history.state, '', to);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** Updates the current view's query. A list returns to its first page. */
export function updateQuery(changes: Query): void {
  const { path, query } = currentAddress();
  replaceAddress(href(path, { ...query, after: undefined, ...changes }));
}

/** The list of records as the user last saw it, with its search, filters and page. It lasts as long as the tab. */
export const lastRecordList = {
  get: (): string => sessionStorage.getItem('record-list') ?? href('records'),
  set: (query: Query): void => sessionStorage.setItem('record-list', href('records', query)),
};
