import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from './scratch';

const FOLDERS = ['.', 'docs/guide', 'docs/reference', 'docs/internals', 'examples', 'examples/board'];

/** Every Markdown page of the project, as a path from its root. */
export const PAGES = FOLDERS.flatMap((folder) =>
  readdirSync(join(PROJECT_ROOT, folder)).map((name) => join(folder, name)),
).filter((path) => path.endsWith('.md'));
