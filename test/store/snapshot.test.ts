import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FORMAT_VERSION, type StoreEntry } from '../../src/store/kv/backend';
import { readSnapshot, writeSnapshot } from '../../src/store/kv/snapshot';

const INVALID = { errorCode: 400, description: 'Invalid snapshot' };

const bytes = fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array));
const entryLists = fc
  .uniqueArray(fc.record({ key: fc.string({ minLength: 1 }), value: bytes }), { selector: ({ key }) => key })
  .map((entries) => entries.toSorted((a, b) => (a.key < b.key ? -1 : 1)));

const write = (entries: StoreEntry[]) => buffer(writeSnapshot(Readable.from(entries)));
const read = (...pieces: Uint8Array[]) => Readable.from(readSnapshot(Readable.from(pieces))).toArray();

const u32 = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
const counted = (text: string) => Buffer.concat([u32(text.length), Buffer.from(text, 'latin1')]);
const headerOf = (version: number) => Buffer.concat([Buffer.from('SAFESNAP'), u32(version)]);

/** A file of these parts, with an end and a checksum that are right. */
function sealed(parts: Buffer[], version = FORMAT_VERSION) {
  const body = Buffer.concat([headerOf(version), ...parts, u32(0)]);
  return Buffer.concat([body, createHash('sha256').update(body).digest()]);
}

test('a snapshot is a header, counted keys and values, an empty key and a SHA-256', async () => {
  expect(await write([{ key: 'a', value: Buffer.from('one') }])).toEqual(sealed([counted('a'), counted('one')]));
});

test('entries come back as they went in, however the stream is cut into pieces', () =>
  fc.assert(
    fc.asyncProperty(entryLists, fc.array(fc.nat()), async (entries, cuts) => {
      const whole = new Uint8Array(await write(entries));
      const ends = [...cuts.map((cut) => cut % whole.length).sort((a, b) => a - b), whole.length];
      expect(await read(...ends.map((end, index) => whole.subarray(ends[index - 1] ?? 0, end)))).toEqual(entries);
    }),
  ));

test('every cut and every flipped bit of a small snapshot is refused', async () => {
  const whole = await write(['a', 'b'].map((key) => ({ key, value: Buffer.from(key) })));
  for (const [at, byte] of whole.entries()) {
    await expect(read(whole.subarray(0, at))).rejects.toMatchObject(INVALID);
    for (let bit = 1; bit < 256; bit *= 2)
      await expect(read(whole.with(at, byte ^ bit))).rejects.toMatchObject(INVALID);
  }
});

test('any splice of a snapshot is refused', () =>
  fc.assert(
    fc.asyncProperty(entryLists, fc.nat(), fc.nat(40), bytes, async (entries, place, removed, inserted) => {
      const whole = await write(entries);
      const at = place % (whole.length + 1);
      const spliced = Buffer.concat([whole.subarray(0, at), inserted, whole.subarray(at + removed)]);
      fc.pre(!spliced.equals(whole));
      await expect(read(spliced)).rejects.toMatchObject(INVALID);
    }),
    { numRuns: 300 },
  ));

test('whatever a right checksum covers is either refused or the one spelling of its entries', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.oneof(bytes, fc.nat(9).map(u32), fc.string().map(counted))), async (parts) => {
      const file = sealed(parts);
      await read(file).then(
        async (entries) => expect(await write(entries)).toEqual(file),
        (error: unknown) => expect(error).toMatchObject(INVALID),
      );
    }),
    { numRuns: 500 },
  ));

test.each([
  ['out of order', ['b', '', 'a', '']],
  ['repeated', ['a', '', 'a', '']],
  ['not ASCII', ['\xe9', '']],
  ['too long', ['k'.repeat(1025), '']],
])('keys that are %s are refused', async (_, parts) => {
  await expect(read(sealed(parts.map(counted)))).rejects.toThrow('it is damaged');
});

test('a newer format is refused by its number', async () => {
  await expect(read(sealed([], FORMAT_VERSION + 1))).rejects.toThrow(`format version ${FORMAT_VERSION + 1}`);
});

test('an absurd length is refused without waiting for its bytes, and the source is let go', async () => {
  const source = new Readable({ read: () => undefined });
  source.push(Buffer.concat([headerOf(FORMAT_VERSION), counted('a'), u32(0xffff_ffff)]));
  await expect(Readable.from(readSnapshot(source)).toArray()).rejects.toThrow('it is damaged');
  expect(source.destroyed).toBe(true);
});

test('neither writing nor reading runs ahead of its consumer', async () => {
  let made = 0;
  const endless = (): AsyncIterator<StoreEntry> => ({
    next: () => Promise.resolve({ value: { key: String(++made).padStart(9), value: Buffer.alloc(100_000) } }),
  });
  let seen = 0;
  for await (const { key } of readSnapshot(writeSnapshot({ [Symbol.asyncIterator]: endless }))) {
    expect([Number(key), made]).toEqual([++seen, seen]);
    if (seen === 20) break;
  }
  expect(seen).toBe(20);
});
