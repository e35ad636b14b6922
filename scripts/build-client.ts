import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle';

const target = 'es2022';

bundle('src/client/index.ts', 'dist/client.mjs', { target, format: 'esm' });
bundle('src/client/index.ts', 'dist/client.cjs', { target, format: 'cjs' });
bundle('src/browser/served-client.ts', 'dist/browser/client.js', { target, format: 'esm', minify: true });

// Both formats share one set of declarations, so a `Client` from `launcher.connect()` is the same type in each.
writeFileSync(join(__dirname, '..', 'dist', 'client.d.mts'), "export * from './client/index.js';\n");
