import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { adminTypes } from './admin-types';
import { openApiYaml } from './openapi-document';
import { fillPage } from './reference/page';

/** Writes a file or, with `--check`, fails if it is out of date. `generate` is given the file's present text. */
async function update(name: string, generate: (present: string) => string): Promise<void> {
  const filepath = join(__dirname, '..', name);
  const present = await readFile(filepath, 'utf8').catch(() => '');
  try {
    const raw = generate(present);
    const text = name.endsWith('.yaml') ? raw : await format(raw, { ...(await resolveConfig(filepath)), filepath });
    if (text === present) return;
    if (process.argv.includes('--check')) throw new Error('It is out of date: run `npm run generate`.');
    await writeFile(filepath, text);
  } catch (error) {
    console.error(`${name}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

async function main(): Promise<void> {
  await update('openapi.yaml', openApiYaml);
  await update('types/admin.d.ts', adminTypes);
  // The compiler reads `types/admin.d.ts` when this module loads, so that file has to be written first.
  const { PAGES } = await import('./reference/index');
  for (const [name, page] of Object.entries(PAGES))
    await update(`docs/reference/${name}.md`, (present) => fillPage(present, page));
}

void main();
