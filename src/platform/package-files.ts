import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Searches upwards, because this code runs from `src`, `dist` and the command's bundle, at different depths. */
function packageRoot(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageRoot(dirname(folder));
}

export const packageFile = (path: string): string => join(packageRoot(__dirname), path);

/** Reads a file that ships in the package. Reading on demand keeps start-up fast. */
export const readPackageFile = (path: string): Promise<Buffer> => readFile(packageFile(path));
