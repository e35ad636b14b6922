import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openApiYaml } from './openapi-document';

const FILE = join(__dirname, '..', 'openapi.yaml');

/** Writes `openapi.yaml`, or with `--check` fails if it is out of date. */
async function main(): Promise<void> {
  const yaml = openApiYaml();
  if (!process.argv.includes('--check')) return writeFile(FILE, yaml);
  if (yaml === (await readFile(FILE, 'utf8'))) return;
  console.error('openapi.yaml is out of date: run `npm run openapi`.');
  process.exitCode = 1;
}

void main();
