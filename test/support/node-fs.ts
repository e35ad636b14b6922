import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { onTestFinished, vi } from 'vitest';

/** Spies on a function of `node:fs` until the test ends, also for modules that import it by name. */
export function spyOnFs<Name extends 'appendFileSync' | 'watch'>(name: Name) {
  const spy = vi.spyOn(fs, name);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return spy;
}

export const systemError = (code: string) => Object.assign(new Error(`${code}: planned by the test`), { code });
