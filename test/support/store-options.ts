import { inject } from 'vitest';
import type { LauncherOptions } from '../../src';
import { scratchFolder } from './scratch';

declare module 'vitest' {
  interface ProvidedContext {
    /** The backend that the API suite is running on. By default, memory. */
    store?: 'sqlite';
  }
}

/** Options for a new, empty store of the backend under test. */
export function freshStore(): Promise<LauncherOptions> {
  return Promise.resolve(inject('store') === 'sqlite' ? { data: scratchFolder() } : {});
}
