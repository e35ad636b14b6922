import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { plainContent } from '../../src/core/content';
import { decode, encode, MAX_U64 } from '../../src/core/encoding';
import { passes } from '../../src/core/errors';
import { APPENDABLE_FORM } from '../../src/core/records/appendable';
import { prepareAppend } from '../../src/core/records/item';
import { judge, type OwnedRecord, payloadSize, successorOf, validateSize } from '../../src/core/records/owned';
import { NO_OWNER } from '../../src/core/records/ownership';
import { runRule } from '../../src/core/records/rule';
import { type Action, STRUCTURED_FORM } from '../../src/core/records/structured';
import { checkVacant } from '../../src/core/records/structured-rules';
import {
  appendableOf,
  boxKeys,
  bytesOf,
  crypto,
  keysOf,
  nacl,
  pointer,
  signedBy,
  signer,
  signers,
  structuredOf,
  verdictOf,
} from '../support/records';

const alice = signer(0);
const bob = signer(1);
const carol = signer(2);

const verdict = (stored: OwnedRecord | undefined, record: OwnedRecord, action: Action | 'create' = 'save') =>
  verdictOf(() => runRule(nacl, judge(stored, { action, record })));

const KINDS: [string, (owners: ReturnType<typeof signers>) => OwnedRecord][] = [
  ['structured', (owners) => structuredOf(owners)],
  ['public appendable', (owners) => appendableOf(owners)],
  ['private appendable', (owners) => appendableOf(owners, boxKeys.publicKey)],
];

describe.each(KINDS)('a %s record', (_, recordOf) => {
  test.each([
    [1, 1],
    [2, 2],
    [3, 2],
    [4, 3],
    [5, 3],
  ])('of %i owners needs %i of them, whoever else signs', (count, needed) => {
    const owners = signers(count);
    const heir = signer(9);
    const stored = recordOf(owners);
    for (let signed = 0; signed <= count; signed++) {
      const expected = signed >= needed ? 'accepted' : 'InvalidSuccessor';
      const some = owners.slice(count - signed);
      expect(verdict(stored, signedBy(some, successorOf(stored, 'save')))).toBe(expected);
      expect(verdict(stored, signedBy([...some, heir], successorOf(stored, 'save', [heir.publicKey])))).toBe(expected);
    }
  });

  const stored = recordOf([alice, bob, carol]);
  const next = successorOf(stored, 'save');
  const approved = (changes: Partial<OwnedRecord>) => signedBy([alice, bob], { ...next, ...changes } as OwnedRecord);
  const [byAlice, byBob] = approved({}).signatures;
  const passedTo = (owners: Buffer[]) => approved({ owners, previousOwners: stored.owners });

  test.each([
    ['a repeated signer', { ...next, signatures: [byAlice!, byBob!, byAlice!] }],
    ["a stranger's signature beside a majority", signedBy([alice, bob, signer(9)], next)],
    ['a false signature beside a majority', { ...next, signatures: [byAlice!, byBob!, { ...byBob!, ...carol }] }],
    ['signatures of the version before', { ...next, signatures: signedBy([alice, bob], stored).signatures }],
    ['signatures of another record', { ...next, signatures: approved({ name: bytesOf('other') }).signatures }],
    ['another name', approved({ name: bytesOf('other') })],
    ['previous owners but no transfer', approved({ previousOwners: stored.owners })],
    ['a transfer but no previous owners', approved({ owners: keysOf([alice]) })],
    ['false previous owners', approved({ owners: keysOf([alice]), previousOwners: keysOf([alice, bob]) })],
    ['no owner', passedTo([])],
    ['one owner twice', passedTo(keysOf([alice, alice]))],
    ['the no-owner key', passedTo([NO_OWNER])],
    ['the no-owner key among others', passedTo([alice.publicKey, NO_OWNER])],
  ])('refuses a successor with %s', (_, successor) => {
    expect(verdict(stored, successor)).toBe('InvalidSuccessor');
  });

  test.each([0n, 2n, MAX_U64])('refuses version %i as the successor of version 0', (version) => {
    expect(verdict(stored, approved({ version }))).toBe('VersionConflict');
  });

  test('does not take a new order of its owners for a transfer', () => {
    expect(verdict(stored, approved({ owners: keysOf([carol, bob, alice]) }))).toBe('accepted');
  });

  test('has no successor after the last version', () => {
    expect(verdictOf(() => successorOf({ ...stored, version: MAX_U64 }, 'save'))).toBe('InvalidSuccessor');
  });

  test.each([
    ['no signature', stored, 'accepted'],
    ['a minority of signatures', signedBy([bob], stored), 'accepted'],
    ['its owners as previous owners', { ...stored, previousOwners: stored.owners }, 'accepted'],
    ['other previous owners', { ...stored, previousOwners: keysOf([alice]) }, 'InvalidSuccessor'],
    ['a false signature', { ...stored, signatures: [byAlice!] }, 'InvalidSuccessor'],
    ['no owner', { ...stored, owners: [] }, 'InvalidSuccessor'],
    ['the no-owner key', { ...stored, owners: [NO_OWNER] }, 'InvalidSuccessor'],
  ])('judges a first save with %s', (_, first, expected) => {
    expect(verdict(undefined, first, 'create')).toBe(expected);
  });
});

describe('flipping any one byte of a serialised successor makes it invalid', () => {
  /** The places where a flip goes unnoticed. */
  const unsignedPlaces = (serialised: Buffer, mask: number, check: (flipped: Buffer) => unknown) =>
    [...serialised.keys()].filter((place) => {
      const flipped = Buffer.from(serialised);
      flipped[place]! ^= mask;
      return passes(() => check(flipped));
    });
  const masks = fc.integer({ min: 1, max: 255 });
  const heirs = keysOf([bob, carol]);

  test.each(['save', 'delete', 'unclaim'] as const)('for a %s of structured data', (action) => {
    const root = { address: bytesOf('address'), key: bytesOf('key'), size: 9 };
    const stored = { ...structuredOf([alice], undefined, 501n), history: { length: 1, roots: [root] } };
    const serialised = encode(STRUCTURED_FORM.write, signedBy([alice], successorOf(stored, action, heirs), action));
    const check = (bytes: Buffer) =>
      runRule(nacl, judge(stored, { action, record: decode(STRUCTURED_FORM.read, bytes) }));
    check(serialised);
    fc.assert(
      fc.property(masks, (mask) => {
        expect(unsignedPlaces(serialised, mask, check)).toEqual([]);
      }),
      { numRuns: 4, examples: [[1]] },
    );
  });

  test('for a save of appendable data', () => {
    const empty = appendableOf([alice], boxKeys.publicKey);
    const stored = { ...empty, data: [prepareAppend(crypto, empty, pointer(0), bob).item] };
    const edited = {
      ...stored,
      filter: { type: 'WhiteList', keys: heirs },
      deletedData: stored.data,
      data: [],
    } as const;
    const serialised = encode(APPENDABLE_FORM.write, signedBy([alice], successorOf(edited, 'save', heirs)));
    const check = (bytes: Buffer) =>
      runRule(nacl, judge(stored, { action: 'save', record: decode(APPENDABLE_FORM.read, bytes) }));
    check(serialised);
    fc.assert(
      fc.property(masks, (mask) => {
        expect(unsignedPlaces(serialised, mask, check)).toEqual([]);
      }),
      { numRuns: 4, examples: [[1]] },
    );
  });
});

describe('structured data', () => {
  const stored = structuredOf([alice]);

  test.each([
    [0n, false],
    [499n, false],
    [500n, true],
    [501n, true],
    [502n, false],
    [14_999n, false],
    [15_000n, true],
    [MAX_U64, true],
  ])('of type tag %i can be created: %s', (typeTag, isCreatable) => {
    const expected = isCreatable ? 'accepted' : 'InvalidStructuredDataTypeTag';
    expect(verdict(undefined, { ...stored, typeTag }, 'create')).toBe(expected);
  });

  test('is not deleted by the signature of an update, nor updated by that of a delete', () => {
    const emptied = successorOf(stored, 'delete');
    expect(verdict(stored, signedBy([alice], emptied, 'save'), 'delete')).toBe('InvalidSuccessor');
    expect(verdict(stored, signedBy([alice], emptied, 'delete'), 'save')).toBe('InvalidSuccessor');
  });

  test.each(['delete', 'unclaim'] as const)('keeps no content through a %s', (action) => {
    const next = { ...successorOf(stored, action), content: plainContent(Buffer.from('kept')) };
    expect(verdict(stored, signedBy([alice], next, action), action)).toBe('InvalidSuccessor');
  });

  test('cannot be claimed once it is deleted at the last version', () => {
    expect(verdictOf(() => checkVacant({ ...stored, owners: [], version: MAX_U64 }, MAX_U64 + 1n))).toBe('DataExists');
  });

  test.each([
    [102_400, 'accepted'],
    [102_401, 'DataTooLarge'],
  ])('of %i bytes, signatures included, is %s', (size, expected) => {
    const owners = [alice, bob];
    const overhead = payloadSize(signedBy(owners, structuredOf(owners, Buffer.alloc(0))));
    const first = structuredOf(owners, Buffer.alloc(size - overhead));
    expect(encode(STRUCTURED_FORM.write, signedBy(owners, first))).toHaveLength(size);
    expect(validateSize(first)).toBe(expected === 'accepted');
    expect(verdict(undefined, signedBy(owners, first), 'create')).toBe(expected);
    expect(verdict(structuredOf(owners), signedBy(owners, successorOf(first, 'save')))).toBe(expected);
  });
});

test.each(['delete', 'unclaim'] as const)('appendable data has no %s', (action) => {
  const stored = appendableOf([alice]);
  expect(verdict(stored, signedBy([alice], successorOf(stored, 'save')), action)).toBe('UnsupportedOperation');
});
