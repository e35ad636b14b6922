import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { dependencies, optionalDependencies } from '../package.json';
import { bundle } from './bundle';

// Finding and loading the hundreds of small files of TypeBox and of `dist` took a third of the command's start.
bundle('src/cli.ts', 'dist/cli.js', {
  platform: 'node',
  target: 'node20',
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== '@sinclair/typebox'),
  // As in the rest of `dist`, a module that is loaded on demand is loaded by `require`.
  supported: { 'dynamic-import': false },
});
chmodSync(join(__dirname, '..', 'dist', 'cli.js'), 0o755);
