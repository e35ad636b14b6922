import { LauncherError } from './errors';

/** The versions that a writer expects to replace; `*` is any. */
export type Precondition = '*' | readonly bigint[];

export function checkPrecondition(expected: Precondition, stored: bigint): void {
  if (expected === '*' || expected.includes(stored)) return;
  throw new LauncherError(
    'PreconditionFailed',
    `Version ${stored} is stored, which If-Match does not name: read it again.`,
  );
}
