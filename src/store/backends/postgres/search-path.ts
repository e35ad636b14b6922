import { escapeIdentifier } from 'pg';

/** One argument of `options`, with the one after it if it is `-c`. A backslash escapes the next character. */
const ARGUMENT = /(?:-c\s+)?(?:\\.|\S)+/gs;
const SETS_SEARCH_PATH = /^(?:-c\s*|--)search[_-]path=/i;

/** These schemas cannot hold a store, wherever a search path lists them. */
const NO_STORE = new Set(['', 'pg_catalog', 'pg_temp']);

/**
 * Extracts the search path from the `options` parameter. The launcher applies the path itself, because a pooler either
 * refuses `options` or drops it, and without its search path the launcher would open the wrong store.
 */
export function splitOptions(options: string): { searchPath: string | undefined; otherOptions: string } {
  const all = options.match(ARGUMENT) ?? [];
  const setting = all.findLast((argument) => SETS_SEARCH_PATH.test(argument));
  return {
    searchPath: setting?.replace(SETS_SEARCH_PATH, '').replace(/\\(.)/gs, '$1'),
    otherOptions: all.filter((argument) => !SETS_SEARCH_PATH.test(argument)).join(' '),
  };
}

/** The URL parameter that makes `schema` the whole search path. */
export function optionsFor(schema: string): string {
  const name = /^[a-z_][a-z\d_]*$/.test(schema) ? schema : escapeIdentifier(schema);
  return `options=${encodeURIComponent(`--search_path=${name.replace(/[\s\\]/g, '\\$&')}`)}`;
}

/** Parses a search path. PostgreSQL's `current_schemas` would omit a schema that is missing or forbidden. */
export function namesIn(searchPath: string): string[] {
  const items = searchPath.match(/"(?:[^"]|"")*"|[^\s,]+/g) ?? [];
  const nameOf = (item: string): string =>
    item.startsWith('"')
      ? item.slice(1, -1).replaceAll('""', '"')
      : item.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  return items.map(nameOf).filter((name) => !NO_STORE.has(name));
}
