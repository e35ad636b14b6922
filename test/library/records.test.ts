import tweetnacl from 'tweetnacl';
import { describe, expect, test } from 'vitest';
import * as safe from '../../src';
import { bytesOf, pointer, signer, verdictOf } from '../support/records';

const alice = signer(0);
const bob = signer(1);
const carol = signer(2);
const name = bytesOf('record');
const owners = [alice.publicKey];
const note = safe.createStructuredData({ name, owners, content: 'one' });
const list = safe.createAppendableData({ name, owners });

describe('structured records', () => {
  test('a new one is unsigned, at version 0 and of type tag 500, and shares no bytes with its arguments', () => {
    const content = new Uint8Array([1, 2]);
    const record = safe.createStructuredData({ name, owners, content });
    content.fill(0);
    expect(record).toMatchObject({ version: 0n, signatures: [], content: { bytes: Buffer.from([1, 2]) } });
    expect(safe.dataIdOf(record)).toEqual({ kind: 'structured', name, typeTag: 500n });
    expect([safe.verify(record), safe.verify(safe.sign(record, alice))]).toEqual([false, true]);
  });

  test('signatures from the library and from tweetnacl add up to a majority', () => {
    const stored = safe.createStructuredData({ name, owners: [alice, bob, carol].map(({ publicKey }) => publicKey) });
    const byAlice = safe.sign(safe.nextVersion(stored, { content: 'two' }), alice);
    const signature = tweetnacl.sign.detached(safe.signingBytes(byAlice), bob.secretKey);
    const byBoth = safe.addSignature(byAlice, { publicKey: bob.publicKey, signature });
    const stripped = safe.replaceSignatures(byBoth, byBoth.signatures.slice(1));
    const candidates = [byAlice, byBoth, stripped];
    expect(candidates.map((next) => safe.isValidSuccessor(stored, next))).toEqual([false, true, false]);
    expect(candidates.map(safe.verify)).toEqual([false, true, false]);
    expect(safe.replace(stored, byBoth)).toEqual(byBoth);
    expect(() => safe.replace(stored, byAlice)).toThrow(safe.LauncherError);
  });

  test('an edit spoils a signature, and signing again replaces it', () => {
    const edited = { ...safe.sign(note, alice), version: 7n };
    expect([safe.verify(edited), safe.verify(safe.sign(edited, alice))]).toEqual([false, true]);
  });

  test('after a transfer only the new owner can update, which clears the previous owners', () => {
    const passed = safe.replace(note, safe.sign(safe.nextVersion(note, { owners: [bob.publicKey] }), alice));
    const next = safe.nextVersion(passed);
    expect([safe.verify(passed), passed.previousOwners, next.previousOwners]).toEqual([true, owners, []]);
    expect([alice, bob].map((keys) => safe.isValidSuccessor(passed, safe.sign(next, keys)))).toEqual([false, true]);
  });

  test.each(['delete', 'unclaim'] as const)('a %s empties the record, which then has no successor', (action) => {
    const gone = safe.replace(note, safe.sign(safe.deletionOf(note, action), alice, action), action);
    expect([safe.isDeleted(gone), safe.isUnclaimable(gone)]).toEqual([action === 'delete', action === 'unclaim']);
    expect([gone.version, gone.content.bytes.length]).toEqual([1n, 0]);
    expect(safe.isValidSuccessor(gone, safe.sign(safe.nextVersion(gone, { owners }), alice))).toBe(false);
  });

  test('the size is that of the serialised form, and must leave room for the signatures', () => {
    const sized = (length: number) => safe.createStructuredData({ name, owners, content: Buffer.alloc(length) });
    const room = safe.MAX_RECORD_BYTES - safe.serialise(safe.sign(sized(0), alice)).length;
    expect([room, room + 1].map(sized).map(safe.validateSize)).toEqual([true, false]);
    expect(safe.payloadSize(safe.sign(sized(room), alice))).toBe(102_400);
  });
});

describe('appendable records', () => {
  test('an item names its appender, is kept once, and is genuine in its own record alone', () => {
    const grown = safe.append(safe.sign(list, alice), pointer(0), bob);
    expect(safe.itemsOf(grown)).toMatchObject([{ dataId: pointer(0), publicKey: bob.publicKey }]);
    expect(safe.append(grown, pointer(0), bob)).toEqual(grown);
    expect(verdictOf(() => safe.append(safe.nextVersion(grown, { remove: [0] }), pointer(0), bob))).toBe(
      'InvalidSuccessor',
    );
    const replayed = safe.sign({ ...grown, name: bytesOf('other') }, alice);
    expect([safe.verify(grown), safe.verify(replayed), safe.itemsOf(replayed)]).toEqual([true, false, [undefined]]);
  });

  test('a private item opens with the box keys that it was sealed to, and no others', () => {
    const first = safe.createBoxKeyPair();
    const second = safe.createBoxKeyPair();
    const inbox = safe.append(
      safe.createAppendableData({ name, owners, encryptKey: first.publicKey }),
      pointer(0),
      bob,
    );
    const grown = safe.append(safe.nextVersion(inbox, { encryptKey: second.publicKey }), pointer(1), bob);
    expect([first, second, undefined].map((keys) => safe.itemsOf(grown, keys).map((item) => item?.dataId))).toEqual([
      [pointer(0), undefined],
      [undefined, pointer(1)],
      [undefined, undefined],
    ]);
  });

  test('an update that removes an item and changes the filter keeps an append that came between', () => {
    const fetched = safe.append(list, pointer(0), bob);
    const next = safe.nextVersion(fetched, { remove: [0], filter: { type: 'WhiteList', keys: [carol.publicKey] } });
    const saved = safe.replace(safe.append(fetched, pointer(1), bob), safe.sign(next, alice));
    expect([safe.itemsOf(saved)[0]?.dataId, saved.deletedData]).toEqual([pointer(1), fetched.data]);
    const verdicts = [alice, carol].map((keys) => verdictOf(() => safe.append(saved, pointer(2), keys)));
    expect(verdicts).toEqual(['InvalidSuccessor', 'accepted']);
  });
});

test('a seed gives one key pair, and no seed a new one each time', () => {
  expect(safe.createSignKeyPair(name).publicKey).toEqual(Buffer.from(tweetnacl.sign.keyPair.fromSeed(name).publicKey));
  expect(safe.createSignKeyPair().publicKey).not.toEqual(safe.createSignKeyPair().publicKey);
});

test('records and data ids read back from their serialised forms', () => {
  for (const record of [safe.sign(note, alice), safe.append(list, pointer(0), bob)]) {
    expect(safe.deserialise(new Uint8Array(safe.serialise(record)))).toEqual(record);
    expect(safe.deserialiseDataId(safe.serialiseDataId(record))).toEqual(safe.dataIdOf(record));
  }
  expect(safe.fromRecordJson(JSON.parse(JSON.stringify(safe.toRecordJson(note))))).toEqual(note);
});

describe('bad arguments', () => {
  const short = Buffer.alloc(5);
  /** What a caller without a type checker might pass. */
  const untyped = (value: unknown) => value as never;
  const structured = (fields: object) => () => safe.createStructuredData({ name, owners, ...fields });
  const appendable = (fields: object) => () => safe.createAppendableData({ name, owners, ...fields });

  test.each([
    ['name must be 32 bytes, not 5', structured({ name: short })],
    ['name must be a Uint8Array of 32 bytes', appendable({ name: 'x'.repeat(32) })],
    ['owners must be an array', structured({ owners: alice.publicKey })],
    ['owners[1] must be 32 bytes, not 64', structured({ owners: [alice.publicKey, alice.secretKey] })],
    ['owners[0] must be a Uint8Array', () => safe.nextVersion(note, { owners: [untyped(bob)] })],
    ['typeTag must be an integer', structured({ typeTag: 2 ** 53 })],
    ['typeTag must be an integer', structured({ typeTag: 2n ** 64n })],
    ['version must be an integer', structured({ version: -1 })],
    ['version must be an integer', structured({ version: 0.5 })],
    ['content must be a Uint8Array or a string', structured({ content: 5 })],
    ['filter.type must be one of BlackList, WhiteList', appendable({ filter: { type: 'Grey', keys: [] } })],
    ['filter.keys[0] must be 32 bytes', appendable({ filter: { type: 'WhiteList', keys: [short] } })],
    ['encryptKey must be 32 bytes', appendable({ encryptKey: short })],
    ['remove[0] must be an integer', () => safe.nextVersion(list, { remove: [-1] })],
    ['seed must be 32 bytes', () => safe.createSignKeyPair(short)],
    ['keys must be an object', () => safe.sign(note, untyped(undefined))],
    ['keys.secretKey must be 64 bytes, not 32', () => safe.sign(note, safe.createBoxKeyPair())],
    ['keys must be the two halves', () => safe.sign(note, { ...alice, publicKey: bob.publicKey })],
    ['boxKeys.secretKey must be 32 bytes, not 64', () => safe.itemsOf(list, alice)],
    ['signature.signature must be 64 bytes', () => safe.addSignature(note, { ...alice, signature: short })],
    ['signatures[0] must be an object', () => safe.replaceSignatures(note, [untyped(null)])],
    ['action must be one of save, delete, unclaim', () => safe.signingBytes(note, untyped('remove'))],
    ['action must be one of save, delete, unclaim', () => safe.isValidSuccessor(note, note, untyped('create'))],
    ['action must be one of delete, unclaim', () => safe.deletionOf(note, untyped('save'))],
    ['dataId.name must be 32 bytes', () => safe.append(list, { kind: 'immutable', name: short }, bob)],
    ['id.typeTag must be an integer', () => safe.serialiseDataId(untyped({ kind: 'structured', name }))],
    ['bytes must be a Uint8Array', () => safe.deserialise(untyped('SAFE'))],
    ['name must be a string', () => safe.addressOf('notes', untyped(undefined))],
    ['name must be', () => safe.addressOf('RAW', 'not an address')],
    ['owners', () => safe.fromRecordJson({ ...safe.toRecordJson(note), owners: ['AAAA'] })],
  ])('are named: %s', (message, call: () => unknown) => {
    expect(call).toThrow(message);
    expect(verdictOf(call)).toBe('BadRequest');
  });

  test.each([
    ['content for appendable data', () => safe.nextVersion(list, { content: 'x' }), 'UnsupportedOperation'],
    [
      'content for tag 501',
      () => safe.nextVersion({ ...note, typeTag: 501n }, { content: 'x' }),
      'UnsupportedOperation',
    ],
    ['items of structured data', () => safe.nextVersion(note, { remove: [0] }), 'UnsupportedOperation'],
    ['a box key for a public record', () => safe.nextVersion(list, { encryptKey: name }), 'UnsupportedOperation'],
    ['a delete of appendable data', () => safe.sign(list, alice, 'delete'), 'UnsupportedOperation'],
    ['an item that is not there', () => safe.nextVersion(list, { remove: [0] }), 'InvalidIndex'],
    ['an append to structured data', () => safe.append(untyped(note), pointer(0), bob), 'ReceivedUnexpectedData'],
    ['a data id as a record', () => safe.deserialise(safe.serialiseDataId(note)), 'UnsuccessfulEncodeDecode'],
  ])('include %s', (_, call: () => unknown, kind) => {
    expect(verdictOf(call)).toBe(kind);
  });
});
