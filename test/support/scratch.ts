import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { temporaryFolder } from '../rig/folder';

export const PROJECT_ROOT = join(__dirname, '..', '..');

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = temporaryFolder();
  onTestFinished(() => folder[Symbol.dispose]());
  return folder.path;
}
