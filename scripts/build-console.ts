import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { referenceOf } from './console-reference';

const ROOT = join(__dirname, '..');
const [SOURCE, OUTPUT] = [join(ROOT, 'src', 'browser', 'console'), join(ROOT, 'dist', 'browser')];

buildSync({
  entryPoints: ['main.ts', 'console.css'].map((file) => ({ in: join(SOURCE, file), out: 'console' })),
  outdir: OUTPUT,
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2023',
  logLevel: 'warning',
});
copyFileSync(join(SOURCE, 'console.html'), join(OUTPUT, 'console.html'));
writeFileSync(
  join(OUTPUT, 'reference.json'),
  JSON.stringify(referenceOf(readFileSync(join(ROOT, 'openapi.yaml'), 'utf8'))),
);
