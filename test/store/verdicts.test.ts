import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import type { Nacl } from '../../src/core/crypto/nacl';
import { judgeAtPace } from '../../src/store/records/verdicts';
import { bytesOf, nacl, signer } from '../support/records';

const { publicKey, secretKey } = signer(0);
const MESSAGE = bytesOf('message');

test('a rule that is judged at a pace reaches the verdict that it would at once', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 5 }), fc.boolean(), async (truths, failsLater) => {
      const signatures = truths.map((isTrue) => nacl.sign(isTrue ? MESSAGE : bytesOf('other'), secretKey));
      const rule = (judge: Nacl) => {
        const index = signatures.findIndex((signature) => !judge.verify(MESSAGE, signature, publicKey));
        if (index >= 0) throw new Error(`signature ${index}`);
        if (failsLater) throw new Error('size');
        return 'accepted';
      };
      const pace = vi.fn();
      const [paced, atOnce] = await Promise.allSettled([
        judgeAtPace(nacl, pace, rule),
        Promise.resolve(nacl).then(rule),
      ]);
      expect(paced).toEqual(atOnce);
      expect(pace).toHaveBeenCalledTimes(truths.includes(false) ? truths.indexOf(false) + 1 : truths.length);
    }),
  ));
