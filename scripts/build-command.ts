import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildOptions } from 'esbuild';
import { dependencies, optionalDependencies } from '../package.json';
import { bundle } from './bundle';

// Finding and loading the hundreds of small files of TypeBox and of `dist` took a third of the command's start.
const options: BuildOptions = {
  platform: 'node',
  target: 'node20',
  external: Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => name !== '@sinclair/typebox'),
  // As in the rest of `dist`, a module that is loaded on demand is loaded by `require`.
  supported: { 'dynamic-import': false },
};

bundle('src/cli.ts', 'dist/cli.js', options);
bundle('src/thread.ts', 'dist/safe-launcher-thread.js', options);
chmodSync(join(__dirname, '..', 'dist', 'cli.js'), 0o755);
