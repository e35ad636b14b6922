import type { Nacl } from '../../core/crypto/nacl';
import type { Rule } from '../../core/records/rule';
import type { YieldIfBusy } from '../../platform/time-slicer';

/** Runs a rule, which may have thousands of signatures to verify, and lets other requests run between them. */
export async function runRuleAsync<T>(nacl: Nacl, yieldIfBusy: YieldIfBusy, rule: Rule<T>): Promise<T> {
  let step = rule.next();
  while (!step.done) {
    const pause = yieldIfBusy();
    if (pause) await pause;
    const { message, signature, publicKey } = step.value;
    step = rule.next(nacl.verify(message, signature, publicKey));
  }
  return step.value;
}
