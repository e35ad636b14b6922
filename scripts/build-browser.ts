import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Each folder of `src/browser` that has a `build.ts` bundles itself into `dist/browser`. */
async function main(): Promise<void> {
  for (const name of ['safe', 'console']) {
    const script = join(__dirname, `build-${name}.ts`);
    if (existsSync(script)) await import(script);
  }
}

void main();
