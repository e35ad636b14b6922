import type { Nacl } from '../crypto/nacl';
import { LauncherError } from '../errors';

/** A signature that a rule needs verified. */
interface SignatureCheck {
  readonly message: Buffer;
  readonly signature: Buffer;
  readonly publicKey: Buffer;
}

/**
 * A security rule, applied to its arguments but not yet run. It yields each signature to verify, and is resumed with
 * whether that signature is valid. It ends by returning its result, or by throwing a `LauncherError`.
 *
 * Calling a rule checks nothing until the result is run, with `yield*` or by a driver such as `runRule`. The lint
 * rule `no-floating-rules` refuses a call whose result is not run.
 */
export type Rule<T = void> = Generator<SignatureCheck, T, boolean>;

/** Runs a rule to its end, synchronously. */
export function runRule<T>(nacl: Nacl, rule: Rule<T>): T {
  let step = rule.next();
  while (!step.done) {
    const { message, signature, publicKey } = step.value;
    step = rule.next(nacl.verify(message, signature, publicKey));
  }
  return step.value;
}

/** Whether a rule ends without a `LauncherError`. Any other error is a bug, and is rethrown. */
export function* passesRule(rule: Rule<unknown>): Rule<boolean> {
  try {
    yield* rule;
    return true;
  } catch (error) {
    if (error instanceof LauncherError) return false;
    throw error;
  }
}
