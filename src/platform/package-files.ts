import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** This code runs from `src`, from `dist` and from the command's bundle, which lie at different depths. */
function packageRoot(folder: string): string {
  const isTop = dirname(folder) === folder;
  return isTop || existsSync(join(folder, 'package.json')) ? folder : packageRoot(dirname(folder));
}

export const packageFile = (path: string): string => join(packageRoot(__dirname), path);

/** A file that ships in the package. It is read when it is asked for, so it costs nothing at start-up. */
export const readPackageFile = (path: string): Promise<Buffer> => readFile(packageFile(path));
