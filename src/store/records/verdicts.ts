import type { Nacl } from '../../core/crypto/nacl';
import type { Pace } from '../../platform/pacer';

/**
 * Runs a rule, which may have thousands of signatures to verify, without holding up other requests. The rule first
 * runs on trust, and what it asked is then verified at the pace. It must be pure, and stop at a false signature.
 */
export async function judgeAtPace<T>(nacl: Nacl, pace: Pace, rule: (nacl: Nacl) => T): Promise<T> {
  const asked: Parameters<Nacl['verify']>[] = [];
  let verdict: () => T;
  try {
    const result = rule({ ...nacl, verify: (...question) => asked.push(question) > 0 });
    verdict = () => result;
  } catch (error) {
    verdict = () => {
      throw error;
    };
  }
  for (const [index, question] of asked.entries()) {
    await pace();
    if (nacl.verify(...question)) continue;
    let answered = 0;
    return rule({ ...nacl, verify: () => answered++ < index });
  }
  return verdict();
}
