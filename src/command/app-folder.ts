import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { isIndexPageName, isPageName } from '../core/path';

/** Derives a site's name from its folder: `My Blog (2016)` becomes `my-blog-2016`. */
export const defaultSiteName = (folder: string): string =>
  basename(resolve(folder))
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\.safenet$/gu, '')
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');

/** Writes an `open` command for a message, with the quotes that a shell needs around its argument. */
export function openCommand(argument: string): string {
  if (/^[\w./:=-]+$/.test(argument)) return `open ${argument}`;
  return process.platform === 'win32' ? `open "${argument}"` : `open '${argument.replaceAll("'", `'\\''`)}'`;
}

/** Lists the HTML files in a folder. One that cannot be read has none here, and publishing it reports why. */
function pagesIn(folder: string, recursive = false): string[] {
  try {
    return readdirSync(folder, { recursive, encoding: 'utf8' }).filter(isPageName);
  } catch {
    return [];
  }
}

const isIndex = (path: string): boolean => isIndexPageName(basename(path));

export const hasIndexPage = (folder: string): boolean => pagesIn(folder).some(isIndex);

/**
 * If a folder is a project's root with its page under `build` or `dist`, returns advice to open that instead. Throws
 * the advice if publishing would copy `node_modules` for nothing, because the root has no page of its own.
 */
export function checkProjectRoot(folder: string, name: string): string | undefined {
  const hasDependencies = existsSync(join(folder, 'node_modules'));
  if (!hasDependencies && !existsSync(join(folder, 'package.json'))) return undefined;
  const built = ['build', 'dist']
    .flatMap((output) => pagesIn(join(folder, output), true).map((page) => join(folder, output, page)))
    .sort((a, b) => a.length - b.length);
  const page = built.find(isIndex) ?? built[0];
  if (page === undefined) return undefined;
  const command = openCommand(`${name}=${dirname(page)}`);
  const advice = `${folder} looks like a project's root, and its built page is ${page}: run ${command}`;
  if (hasDependencies && pagesIn(folder).length === 0) throw new Error(advice);
  return advice;
}
