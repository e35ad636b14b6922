import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle';
import { referenceOf } from './console-reference';

const ROOT = join(__dirname, '..');
const SOURCE = join(ROOT, 'src', 'browser', 'console');
const OUTPUT = join(ROOT, 'dist', 'browser');

const options = { minify: true, format: 'esm', target: 'es2023', logLevel: 'warning' } as const;
bundle('src/browser/console/main.tsx', 'dist/browser/console.js', options);
bundle('src/browser/console/console.css', 'dist/browser/console.css', options);
copyFileSync(join(SOURCE, 'console.html'), join(OUTPUT, 'console.html'));
writeFileSync(
  join(OUTPUT, 'reference.json'),
  JSON.stringify(referenceOf(readFileSync(join(ROOT, 'openapi.yaml'), 'utf8'))),
);
