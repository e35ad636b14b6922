import { LauncherError } from './errors';

/** What a writer expects to replace: `*`, a list of versions, or a function that throws to refuse the stored version. */
export type Precondition = '*' | readonly bigint[] | ((stored: bigint) => void);

export function checkPrecondition(expected: Precondition, stored: bigint): void {
  if (typeof expected === 'function') return expected(stored);
  if (expected === '*' || expected.includes(stored)) return;
  const detail =
    expected.length > 0
      ? `Version ${stored} is stored, which If-Match does not name: read it again.`
      : `If-Match names no version, and a weak tag (W/) never matches: version ${stored} is stored, so send "${stored}".`;
  throw new LauncherError('PreconditionFailed', detail);
}
