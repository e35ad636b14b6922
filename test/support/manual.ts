import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from './scratch';

const FOLDERS = ['.', 'docs/guide', 'docs/reference', 'docs/internals', 'examples', 'examples/board'];

/** Every Markdown page of the project, as a path from its root. */
export const PAGES = FOLDERS.flatMap((folder) =>
  readdirSync(join(PROJECT_ROOT, folder)).map((name) => join(folder, name)),
).filter((path) => path.endsWith('.md'));

export const readPage = (page: string) => readFileSync(join(PROJECT_ROOT, page), 'utf8');

/** The code of each block of this language. */
export const blocksOf = (markdown: string, language: string) =>
  [...markdown.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms'))].map(([, code]) => code!);
