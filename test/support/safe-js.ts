import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const load = createRequire(__filename);

type Family =
  'auth' | 'nfs' | 'dns' | 'structuredData' | 'appendableData' | 'immutableData' | 'dataId' | 'cipherOpts' | 'signKey';

/** safe-js ships no types. */
export type SafeJs = Record<Family, ReturnType<typeof load>>;

/** A copy of safe-js 0.3.3, unmodified, that talks to the launcher at `url`. */
export function loadSafeJs(url: string): SafeJs {
  // Its modules read the base address as they load, and test files share a process, so each launcher needs a new copy.
  const folder = dirname(load.resolve('safe-js/dist/index'));
  for (const path of Object.keys(load.cache)) if (path.startsWith(folder)) Reflect.deleteProperty(load.cache, path);
  load('safe-js/dist/utils').SERVER = `${url}/0.5/`;
  return load('safe-js/dist/index');
}
