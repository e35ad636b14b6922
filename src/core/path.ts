import { invalidField } from './errors';
import { checkLimit, type Limits } from './limits';

export const ROOTS = ['app', 'drive'] as const;

/** `app` is an app's own directory, and `drive` is the directory that all the apps of an account share. */
export type Root = (typeof ROOTS)[number];

/** A relative path, as a list of segments. */
export type Path = readonly string[];

export interface Location {
  readonly root: Root;
  readonly path: Path;
}

export const showPath = (path: Path): string => `/${path.join('/')}`;

export function checkName(name: string, field: string, limits: Limits): void {
  if (/^\.{0,2}$|[/\p{Cc}]/u.test(name)) {
    throw invalidField(field, 'not have an empty name, "." or "..", or a name with "/" or a control character');
  }
  checkLimit(limits, 'maxNameBytes', Buffer.byteLength(name));
}

export function parsePath(text: string, field: string, limits: Limits): Path {
  const path = text.split('/').filter((name) => name !== '');
  checkLimit(limits, 'maxPathDepth', path.length);
  for (const name of path) checkName(name, field, limits);
  return path;
}

export const isPageName = (name: string): boolean => /\.html?$/i.test(name);

export const isIndexPageName = (name: string): boolean => /^index\.html?$/i.test(name);
