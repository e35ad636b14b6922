import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** This file is as deep in `dist` as in `src`. */
const PACKAGE_ROOT = join(__dirname, '..', '..', '..');

/** A file that ships in the package. It is read when it is asked for, so it costs nothing at start-up. */
export const readPackageFile = (path: string): Promise<Buffer> => readFile(join(PACKAGE_ROOT, path));
