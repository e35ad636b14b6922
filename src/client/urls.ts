import { invalidArgument } from './error';

export type Query = Readonly<Record<string, string | number | bigint | boolean | undefined>>;

/** Encodes one segment of a path. `fetch` would resolve `.` and `..`, and so send the request to another route. */
export function segment(name: string): string {
  if (typeof name === 'string' && !/^\.{0,2}$|\p{Surrogate}/u.test(name)) return encodeURIComponent(name);
  throw invalidArgument(`A name must be Unicode text other than "", "." and "..", not ${JSON.stringify(name)}.`);
}

/** Returns the entries that have a value, with the value as text. */
export const definedEntries = (record: Query): [string, string][] =>
  Object.entries(record).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));

export const withQuery = (path: string, query: Query): string =>
  `${path}?${new URLSearchParams(definedEntries(query)).toString()}`;

/** Returns the URL of the API for a page on a `.safenet` site, which reaches the API in the same way as the site. */
export function apiOfSite(origin: string): string | undefined {
  const site = /(?<=\/\/).+(?=\.safenet(\.localhost)?\.?(:\d+)?$)/;
  return site.test(origin) ? origin.replace(site, 'api') : undefined;
}
