import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { LauncherError } from '../core/errors';

export const KEEP_EXTERNAL =
  'safe-launcher-emulator must stay external to a bundle, and be installed where the bundle runs: ' +
  'with esbuild, add --external:safe-launcher-emulator.';

/** Node resolves a package's own name from inside it. From a user's bundle, this finds the installed package. */
function manifestPath(): string {
  try {
    return require.resolve('safe-launcher-emulator/package.json');
  } catch (cause) {
    throw new LauncherError('PackageNotInstalled', KEEP_EXTERNAL, { cause });
  }
}

export const packageFile = (path: string): string => join(dirname(manifestPath()), path);

/** Reads a file that ships in the package. Reading on demand keeps start-up fast. */
export const readPackageFile = (path: string): Promise<Buffer> => readFile(packageFile(path));

/** Loads a native addon. The name is a variable so that a user's bundler does not separate the addon from its binary. */
export function requireAddon(name: 'better-sqlite3' | 'sodium-native'): unknown {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- stores and record operations are synchronous
    return require(name);
  } catch {
    // Under pnpm, a user's bundle can reach the addon only through the installed package.
    return createRequire(manifestPath())(name);
  }
}
