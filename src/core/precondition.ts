import { LauncherError } from './errors';

/** The versions that a writer expects to replace; `*` is any. */
export type Precondition = '*' | readonly bigint[];

export function checkPrecondition(expected: Precondition, stored: bigint): void {
  if (expected === '*' || expected.includes(stored)) return;
  const detail =
    expected.length > 0
      ? `Version ${stored} is stored, which If-Match does not name: read it again.`
      : `If-Match names no version, and a weak tag (W/) never matches: version ${stored} is stored, so send "${stored}".`;
  throw new LauncherError('PreconditionFailed', detail);
}
