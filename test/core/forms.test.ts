import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { IMMUTABLE_VALUE } from '../../src/core/content';
import { CIPHERS } from '../../src/core/crypto/cipher';
import { addressOf, appendableId, DATA_ID_FORM } from '../../src/core/data-id';
import { type Codec, decode, encode, MAX_U64 } from '../../src/core/encoding';
import { APPENDABLE_FORM, FILTER_TYPES } from '../../src/core/records/appendable';
import { APPENDABLE_DRAFT, STRUCTURED_DRAFT } from '../../src/core/records/draft';
import { MUTABLE_ACTIONS, MUTABLE_FORM } from '../../src/core/records/mutable';
import { ACTIONS, STRUCTURED_FORM, treeHeights } from '../../src/core/records/structured';
import { bytesOf, verdictOf } from '../support/records';

const bytes = (minLength: number, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((array) => Buffer.from(array));
const few = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 2 });
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 2 });

const key = bytes(32);
const u64 = fc.bigInt(0n, MAX_U64);
const signatures = few(fc.record({ publicKey: key, signature: bytes(64) }));
const ownership = { version: u64, owners: few(key), previousOwners: few(key), signatures };
const content = fc.record({ cipher: fc.constantFrom(...CIPHERS), chunked: fc.boolean(), bytes: bytes(0, 40) });

const history = fc
  .tuple(fc.nat(9), fc.record({ address: key, key, size: fc.nat() }))
  .map(([length, root]) => ({ length, roots: treeHeights(length).map(() => root) }));

const dataId = fc.oneof(
  fc.record({ kind: fc.constantFrom('structured', 'mutable'), name: key, typeTag: u64 }),
  fc.record({ kind: fc.constantFrom('public-appendable', 'private-appendable', 'immutable'), name: key }),
);

const structured = fc.record({
  kind: fc.constant('structured'),
  name: key,
  typeTag: u64,
  ...ownership,
  content,
  history,
});

const appendable = fc
  .record({
    name: key,
    ...ownership,
    filter: fc.record({ type: fc.constantFrom(...FILTER_TYPES), keys: few(key) }),
    encryptKey: maybe(key),
    deletedData: few(bytes(0, 40)),
    data: few(bytes(0, 40)),
  })
  .map((record) => ({ ...record, ...appendableId(record.name, record.encryptKey !== undefined) }));

const actions = fc.subarray([...MUTABLE_ACTIONS]);

const mutable = fc.record({
  kind: fc.constant('mutable'),
  name: key,
  typeTag: u64,
  owner: key,
  version: u64,
  permissions: few(fc.record({ user: fc.oneof(key, fc.constant('anyone')), allow: actions, deny: actions })),
  entries: few(
    fc.record({ key: fc.string({ unit: 'binary' }), content: bytes(0, 40), isDeleted: fc.boolean(), ...ownership }),
  ),
});

const staged = <R>(record: fc.Arbitrary<R>) =>
  fc
    .record({
      record,
      transferTo: maybe(few(key)),
      pending: maybe(fc.record({ action: fc.constantFrom(...ACTIONS), signatures })),
    })
    .filter(({ transferTo, pending }) => (transferTo ?? pending) !== undefined);

interface Form<T> {
  serialise(value: T): Buffer;
  deserialise(bytes: Buffer): T;
}

const formOf = <T>({ read, write }: Codec<T>): Form<T> => ({
  serialise: (value) => encode(write, value),
  deserialise: (serialised) => decode(read, serialised),
});

const entry = <T>(name: string, form: Form<T>, values: fc.Arbitrary<NoInfer<T>>) => ({
  name,
  form: form as Form<unknown>,
  values: values as fc.Arbitrary<unknown>,
  serialised: values.map((value) => form.serialise(value)),
});

const FORMS = [
  entry('data id', formOf(DATA_ID_FORM), dataId),
  entry('structured record', formOf(STRUCTURED_FORM), structured),
  entry('appendable record', formOf(APPENDABLE_FORM), appendable),
  entry('structured draft', STRUCTURED_DRAFT, staged(structured)),
  entry('appendable draft', APPENDABLE_DRAFT, staged(appendable)),
  entry('immutable value', formOf(IMMUTABLE_VALUE), fc.record({ content, salt: bytes(0, 16) })),
  entry(
    'mutable record',
    formOf(MUTABLE_FORM),
    mutable.map((record) => ({ ...record, signedEntries: true })),
  ),
];

const REFUSED = 'UnsuccessfulEncodeDecode';

describe.each(FORMS)('a serialised $name', ({ name, form, values, serialised }) => {
  const verdictOn = (input: Buffer) => verdictOf(() => form.deserialise(input));

  /** Bytes may happen to be another value's form, but never a second spelling of one. */
  function expectRefusedOrCanonical(input: Buffer) {
    if (verdictOn(input) === 'accepted') expect(form.serialise(form.deserialise(input))).toEqual(input);
    else expect(verdictOn(input)).toBe(REFUSED);
  }

  test('reads back as the value that was written', () => {
    fc.assert(
      fc.property(values, (value) => {
        expect(form.deserialise(form.serialise(value))).toEqual(value);
      }),
    );
  });

  test('is refused when cut short at any byte', () => {
    fc.assert(
      fc.property(serialised, (whole) =>
        [...whole.keys()].every((end) => verdictOn(whole.subarray(0, end)) === REFUSED),
      ),
      { numRuns: 5 },
    );
  });

  test('is refused when padded', () => {
    fc.assert(
      fc.property(serialised, bytes(1, 9), (whole, padding) => verdictOn(Buffer.concat([whole, padding])) === REFUSED),
    );
  });

  test('gives no other error when bytes are overwritten, even by a huge length', () => {
    const patches = fc.oneof(bytes(1, 4), fc.constant(Buffer.alloc(4, 0xff)));
    fc.assert(
      fc.property(serialised, fc.nat(), patches, (whole, place, patch) => {
        patch.copy(whole, place % whole.length);
        expectRefusedOrCanonical(whole);
      }),
      { numRuns: 300 },
    );
  });

  test('gives no other error for random bytes, with or without its header', () => {
    fc.assert(
      fc.property(serialised, bytes(0, 300), (whole, noise) => {
        expect(verdictOn(noise)).toBe(REFUSED);
        expectRefusedOrCanonical(Buffer.concat([whole.subarray(0, 6), noise]));
      }),
    );
  });

  test('is refused by name if it comes from a later format', () => {
    const [whole] = fc.sample(serialised, 1);
    expect(() => form.deserialise(whole!.fill(2, 4, 5))).toThrow(/their format is 2/);
  });

  test('is not read as a form of another kind', () => {
    const others = FORMS.filter((other) => other.name.split(' ')[0] !== name.split(' ')[0]);
    const [whole] = fc.sample(serialised, 1);
    expect(new Set(others.map((other) => verdictOf(() => other.form.deserialise(whole!))))).toEqual(new Set([REFUSED]));
  });
});

test('a draft with nothing staged is serialised as its record', () => {
  fc.assert(
    fc.property(structured, (record) => {
      const serialised = STRUCTURED_DRAFT.serialise({ record });
      expect(serialised).toEqual(encode(STRUCTURED_FORM.write, record));
      expect(STRUCTURED_DRAFT.deserialise(serialised)).toEqual({ record });
    }),
  );
});

test('a name in the global namespace is its plain hash', () => {
  expect(addressOf('GLOBAL', 'née')).toEqual(bytesOf('née'));
});

test('no two ways of splitting a text into namespace and name share an address', () => {
  const text = 'a/b\0c:d';
  const addresses = Array.from({ length: text.length + 1 }, (_, cut) => addressOf(text.slice(0, cut), text.slice(cut)));
  expect(new Set([...addresses, bytesOf(text)].map((address) => address.toString('hex'))).size).toBe(text.length + 2);
});
