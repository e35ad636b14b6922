import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { adminReference } from './admin-reference';
import { adminTypes } from './admin-types';
import { openApiYaml } from './openapi-document';

/** The files that are generated from the declarations in `src`. */
const FILES: Record<string, () => string> = {
  'openapi.yaml': openApiYaml,
  'types/admin.d.ts': adminTypes,
  'docs/reference/admin.md': adminReference,
};

/** Writes the files or, with `--check`, fails if one is out of date. */
async function main(): Promise<void> {
  for (const [name, generate] of Object.entries(FILES)) {
    const filepath = join(__dirname, '..', name);
    const options = { ...(await resolveConfig(filepath)), filepath };
    const text = name.endsWith('.yaml') ? generate() : await format(generate(), options);
    if (!process.argv.includes('--check')) await writeFile(filepath, text);
    else if (text !== (await readFile(filepath, 'utf8'))) {
      console.error(`${name} is out of date: run \`npm run generate\`.`);
      process.exitCode = 1;
    }
  }
}

void main();
