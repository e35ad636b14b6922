import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PROJECT_ROOT, scratchFolder } from './scratch';

/** A block of a page whose first line is a comment with its file's name and, if it is to be run, the command. */
export interface Recipe {
  file: string;
  command: string | undefined;
  text: string;
}

const NAMED_BLOCK = /^```\w+\n((?:#|\/\/|<!--) ([\w/-]+\.[\w.]+)(?:: (npx [^\n]+)| -->)?\n.*?)^```$/gms;

export const recipesOf = (markdown: string): Recipe[] =>
  [...markdown.matchAll(NAMED_BLOCK)].map(([, text, file, command]) => ({ file: file!, command, text: text! }));

const INSTALLED = {
  'safe-launcher-emulator': '.',
  '.bin/safe-launcher': 'dist/cli.js',
  ...Object.fromEntries(
    ['vitest', 'jest-environment-jsdom', '@playwright', '.bin/vitest', '.bin/jest', '.bin/playwright'].map((name) => [
      name,
      `node_modules/${name}`,
    ]),
  ),
};

/** A user's project, with this package and the test runners installed, and with these files. */
export function projectWith(files: Pick<Recipe, 'file' | 'text'>[]) {
  const folder = scratchFolder();
  const place = (path: string) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    return join(folder, path);
  };
  for (const [name, target] of Object.entries(INSTALLED))
    symlinkSync(join(PROJECT_ROOT, target), place(`node_modules/${name}`));
  for (const { file, text } of [{ file: 'package.json', text: '{}' }, ...files]) writeFileSync(place(file), text);
  return folder;
}
