import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { proposedEntry } from '../../src/core/records/entry-rules';
import { type Append, prepareAppend } from '../../src/core/records/item';
import { type Change, type EntryAction, entrySigningBytes, signChange } from '../../src/core/records/mutable';
import { checkSignable, type OwnedRecord, successorOf } from '../../src/core/records/owned';
import { signWith } from '../../src/core/records/ownership';
import { passesRule, type Rule, runRule } from '../../src/core/records/rule';
import { runRuleAsync } from '../../src/store/records/run-rule';
import {
  appendableOf,
  boxKeys,
  bytesOf,
  crypto,
  nacl,
  openVault,
  pointer,
  signedBy,
  signer,
  structuredOf,
} from '../support/records';

const alice = signer(0);
const MESSAGE = bytesOf('message');

/** Verifies one signature for each of `validity`, which says whether that signature is a valid one. */
function* verifyEach(validity: boolean[]): Rule<boolean[]> {
  const results: boolean[] = [];
  for (const isValid of validity) {
    results.push(yield { message: MESSAGE, ...signWith(nacl, isValid ? MESSAGE : bytesOf('other'), alice) });
  }
  return results;
}

test('both drivers resume a rule with the real result of each signature, even after a bad one', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.boolean(), { maxLength: 5 }), async (validity) => {
      const yieldIfBusy = vi.fn();
      expect(runRule(nacl, verifyEach(validity))).toEqual(validity);
      expect(await runRuleAsync(nacl, yieldIfBusy, verifyEach(validity))).toEqual(validity);
      expect(yieldIfBusy).toHaveBeenCalledTimes(validity.length);
    }),
  ));

test('the asynchronous driver waits only when the event loop needs a turn', async () => {
  const verify = vi.fn(nacl.verify.bind(nacl));
  let resume!: () => void;
  const pause = new Promise<void>((resolve) => (resume = resolve));
  const yieldIfBusy = () => (verify.mock.calls.length === 2 ? pause : undefined);
  const results = runRuleAsync({ ...nacl, verify }, yieldIfBusy, verifyEach([true, true, true]));
  expect(verify).toHaveBeenCalledTimes(2);
  await new Promise(setImmediate);
  expect(verify).toHaveBeenCalledTimes(2);
  resume();
  expect(await results).toEqual([true, true, true]);
});

test('an error that is not a refusal is thrown, and does not count as a verdict', async () => {
  function* broken(): Rule {
    yield* verifyEach([true]);
    throw new TypeError('a bug');
  }
  await expect(runRuleAsync(nacl, vi.fn(), passesRule(broken()))).rejects.toThrow('a bug');
});

describe('a write is refused with a bad signature, and accepted with the right one', () => {
  const flipLastBit = (bytes: Buffer) => Buffer.concat([bytes.subarray(0, -1), Buffer.of(bytes.at(-1)! ^ 1)]);
  const corrupt = <S extends { signature: Buffer }>(signed: S) => ({
    ...signed,
    signature: flipLastBit(signed.signature),
  });
  const corruptAll = <R extends Pick<OwnedRecord, 'signatures'>>(signed: R) => ({
    ...signed,
    signatures: signed.signatures.map(corrupt),
  });

  describe.each<[string, OwnedRecord]>([
    ['structured', structuredOf([alice])],
    ['public appendable', appendableOf([alice])],
    ['private appendable', appendableOf([alice], boxKeys.publicKey)],
  ])('for %s data', (_, blank) => {
    const first = signedBy([alice], blank);
    const next = signedBy([alice], successorOf(first, 'save'));

    test('in a first save', async () => {
      const { submit, refuses } = openVault();
      await refuses('InvalidSuccessor', () => submit('create', corruptAll(first)));
      expect(await submit('create', first)).toEqual(first);
    });

    test('in a successor', async () => {
      const { submit, refuses } = openVault();
      await submit('create', first);
      await refuses('InvalidSuccessor', () => submit('save', corruptAll(next)));
      expect(await submit('save', next)).toEqual(next);
    });

    test('in a proposal that is being co-signed', async () => {
      const { vault, refuses } = openVault();
      await refuses('InvalidSuccessor', () => vault.runRule(checkSignable(first, corruptAll(next), 'save')));
      expect(await vault.runRule(passesRule(checkSignable(first, next, 'save')))).toBe(true);
    });
  });

  test.each([
    ['public', undefined],
    ['private', boxKeys.publicKey],
  ])('in an append to a %s record', async (_, encryptKey) => {
    const { vault, submit, refuses } = openVault();
    const record = await submit('create', appendableOf([alice], encryptKey));
    const append = prepareAppend(crypto, record, pointer(0), alice);
    // A public item ends with its signature.
    const forgery: Partial<Append> = append.voucher
      ? { voucher: corrupt(append.voucher) }
      : { item: flipLastBit(append.item) };
    await refuses('InvalidSuccessor', () => vault.append(record, () => ({ ...append, ...forgery })));
    expect(await vault.append(record, () => append)).toMatchObject({ index: 0 });
  });

  const id = { kind: 'mutable', name: bytesOf('map'), typeTag: 500n } as const;
  const create: Change = { type: 'create', owner: alice.publicKey, signedEntries: true };

  test('in a change to a mutable record', async () => {
    const { vault, refuses } = openVault();
    const transfer: Change = { type: 'transfer', version: 1n, owner: signer(1).publicKey };
    for (const change of [create, transfer]) {
      const mutation = signChange(nacl, id, change, alice);
      const forgery = { ...mutation, requester: corrupt(mutation.requester) };
      await refuses('InvalidSuccessor', () => vault.mutate(id, () => forgery));
      expect(await vault.mutate(id, () => mutation)).toMatchObject({ owner: change.owner });
    }
  });

  test('in the insert and the update of a signed entry', async () => {
    const { vault, refuses } = openVault();
    const mutate = (change: Change) => vault.mutate(id, () => signChange(nacl, id, change, alice));
    let record = await mutate(create);
    for (const [version, action] of (['insert', 'update'] as const).entries()) {
      const fields = { key: 'key', content: MESSAGE, version: BigInt(version), signKeys: [alice.publicKey] };
      const unsigned: EntryAction = { action, ...fields, signatures: [] };
      const message = entrySigningBytes(id, proposedEntry(record.entries[0], unsigned));
      const signed = { ...unsigned, signatures: [signWith(nacl, message, alice)] };
      await refuses('InvalidSuccessor', () => mutate({ type: 'entries', actions: [corruptAll(signed)] }));
      record = await mutate({ type: 'entries', actions: [signed] });
      expect(record.entries).toMatchObject([{ version: BigInt(version) }]);
    }
  });
});
