import { useLayoutEffect, useState } from 'preact/hooks';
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

export const recordHref = ({ kind, address, typeTag }: Pick<RecordSummary, 'kind' | 'address' | 'typeTag'>): string =>
  href(`records/${kind}/${address}`, { typeTag });

export function currentPlace(): PageAddress {
  const [, path = '', search] = /^#?\/?([^?]*)(.*)$/s.exec(location.hash) ?? [];
  return { path, query: Object.fromEntries(new URLSearchParams(search)) };
}

/** Changes the present view's query, with no new step for Back to undo. A list then starts from its top. */
export function refine(changes: Query): void {
  const { path, query } = currentPlace();
  location.replace(href(path, { ...query, after: undefined, ...changes }));
}

export function usePlace(): PageAddress {
  const [place, setPlace] = useState(currentPlace);
  useLayoutEffect(() => {
    const follow = (): void => setPlace(currentPlace());
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  return place;
}
