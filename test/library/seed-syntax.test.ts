import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LineCounter, parseDocument, stringify } from 'yaml';
import { createLauncher, type LauncherOptions } from '../../src';
import { SeedDocument } from '../../src/seed/document';
import type { SourceError } from '../../src/seed/seed-error';
import { clientOf, startLauncher } from '../support/launcher';
import { seedFile, seedOfApp } from '../support/seeds';

const appWith = (structured: object) => ({ accounts: { alice: { apps: [{ token: 'alice-notes', structured }] } } });

const jsonFile = (text: string) => seedFile(text, {}, 'seed.json');

const parse = async (path: string) => (await SeedDocument.read(path, path)).parse();

async function stored(seed: string | object, name = 'a') {
  const { url } = await startLauncher({ seed });
  const reply = await clientOf(url, 'alice-notes').get(`/v1/structured-data/${name}`).responseType('blob').expect(200);
  return String(reply.body);
}

describe('a value', () => {
  test.each([
    ['!!str 007', '007'],
    ['!!int 0x1F', '0x1F'],
    ['6063e25', '6063e25'],
    ['.inf', '.inf'],
    ['!!binary "SGVs bG8="', 'Hello'],
    ['{ base64: !!binary SGk= }', 'Hi'],
    ['!!timestamp 2016-12-21 10:00:00 +1', '2016-12-21 10:00:00 +1'],
    ['{ text: Hi, owners: !!set { alice } }', 'Hi'],
    ['!!omap [text: Hi]', 'Hi'],
    ['{ json: !!seq [!!str 1, !!int "2", !!float 3, !!bool true, !!null "", ! 4] }', '["1",2,3,true,null,"4"]'],
    [
      '{ json: [!!set { a }, !!omap [b: 1, a: 2], !!pairs [a: 1, a: 2]] }',
      '[{"a":null},{"b":1,"a":2},[{"a":1},{"a":2}]]',
    ],
    [
      '{ json: [1.10, 1e3, 2.5e-3, 1e-07, 6.063e+28, +1, 9007199254740992] }',
      '[1.1,1000,0.0025,1e-7,6.063e+28,1,9007199254740992]',
    ],
    [
      '{ json: !!map { 007: a, 1.0: b, null: c, __proto__: d, "<<": e } }',
      '{"007":"a","1.0":"b","null":"c","__proto__":"d","<<":"e"}',
    ],
    ['{ json: { a: 0, <<: [{ a: 1, b: 1, c: 1 }, { b: 2, d: 2 }], c: 3 } }', '{"a":0,"b":1,"c":3,"d":2}'],
    ['{ json: [&m { a: 1 }, { !!merge <<: *m }, &m [&m 2], *m] }', '[{"a":1},{"a":1},[2],2]'],
  ])('that is written %s is stored as %s', async (written, expected) => {
    expect(await stored(seedOfApp(`structured:\n  a: ${written}`))).toBe(expected);
  });

  const numbers = ['6063e25', '12345E3', '0e12345', '1e00012', '0x1F', '0o17', '+15551234567', '9007199254740993'];
  test.each([
    ...[...numbers, `1${'0'.repeat(21)}`, '.nan'].map((number) => [
      `{ json: [${number}] }`,
      `number ${number} as it is`,
    ]),
    ...['int', 'float', 'bool', 'null', 'map', 'seq', 'binary', 'timestamp', 'set', 'omap', 'pairs', 'merge'].map(
      (tag) => [`!!${tag} what?`, `A value with the tag !!${tag} must be`],
    ),
    ['!!str [a]', 'the tag !!str must be text'],
    ['!!set { a: 1 }', 'keys without values'],
    ['!!js/function f', "!!js/function is not one of YAML's standard tags"],
    ['{ json: !!binary SGk= }', 'Bytes cannot go here'],
    ['{ json: [{ b: { c: 1, "c": 2 } }] }', 'c: This key is given twice'],
    ['{ json: !!omap [c: 1, c: 2] }', 'c: This key is given twice'],
    ['&a { json: [*a] }', 'The alias *a is inside its own anchor'],
    ['&a { <<: *a }', 'The alias *a is inside its own anchor'],
    ['{ <<: text }', 'can be merged'],
    ['{{ name }}', 'A key must be text'],
    ['"C:\\users"', 'write a backslash'],
    ['Note: this', 'quote text that contains ": "'],
    [`{ json: ${'['.repeat(7000)}${']'.repeat(7000)} }`, 'nested too deeply'],
  ])('with flaw %# is refused with its line', async (written, reason) => {
    const start = createLauncher({ seed: seedOfApp(`structured:\n  a: ${written}`) });
    await expect(start).rejects.toThrow('seed.yaml:9: ');
    await expect(start).rejects.toThrow(reason);
  });
});

describe('aliases', () => {
  test('may use an anchor under an x- key a thousand times', async () => {
    const records = Array.from({ length: 1000 }, (_, n) => `r${n}: { text: Hi, owners: *both }`);
    const text = `x-owners: &both [alice, bob]\naccounts: { alice: { apps: [structured: { ${records.join(', ')} }] } }`;
    const structured = (await parse(seedFile(text))).accounts?.alice?.apps?.[0]?.structured ?? {};
    expect(Object.values(structured)).toEqual(Array(1000).fill({ text: 'Hi', owners: ['alice', 'bob'] }));
  });

  test.each([
    ['lol', /seed\.yaml:8: With \*a6, .* limit of 5,000,000 values/],
    ['x'.repeat(10_000), /seed\.yaml:6: With \*a4, .* limit of 250,000,000 characters/],
  ])('that expand past limit %# are refused with it', async (text, message) => {
    const levels = Array.from({ length: 9 }, (_, n) => `x-${n + 1}: &a${n + 1} [${`*a${n},`.repeat(10)}]`);
    await expect(createLauncher({ seed: seedFile([`x-0: &a0 ${text}`, ...levels].join('\n')) })).rejects.toThrow(
      message,
    );
  });
});

describe('an object', () => {
  test('may share values, and hold dates, maps and sets', async () => {
    const shared = { at: new Date(0), map: new Map([[1, new Set([2])]]), absent: undefined };
    const once = '{"at":"1970-01-01T00:00:00.000Z","map":{"1":[2]}}';
    expect(await stored(appWith({ a: { json: [shared, shared] } }))).toBe(`[${once},${once}]`);
  });

  test('may have x- keys at the top, and only there', async () => {
    const seed: LauncherOptions['seed'] = { 'x-any': [NaN, Buffer.of(1)], accounts: { 'x-ray': null } };
    expect(await SeedDocument.of(seed).parse()).toEqual({ accounts: { 'x-ray': null } });
    await expect(stored(appWith({ a: { text: '', 'x-note': 1 } }))).rejects.toThrow('a.x-note: There is no such key');
  });

  test('is refused if it contains itself, repeats too much, or has a BigInt in JSON', async () => {
    const cycle: unknown[] = [];
    cycle.push({ again: cycle });
    await expect(stored(appWith({ a: { json: cycle } }))).rejects.toThrow(
      'a.json[0].again: This object contains itself',
    );
    let json: unknown = 'lol';
    for (let level = 0; level < 9; level++) json = Array(10).fill(json);
    await expect(stored(appWith({ a: { json } }))).rejects.toThrow('at most 5,000,000 values');
    await expect(stored(appWith({ a: { json: 1n } }))).rejects.toThrow('the number 1 as it is');
  });
});

describe('a JSON file', () => {
  test('may have comments, trailing commas and x- keys', async () => {
    const text = `\ufeff// Alice's seed\r\n{ "x-note": 1, /* "a": {\r\n */ "accounts": { "alice": { "apps": [{
\t"token": "alice-notes", // fixed
\t"structured": { "a": { "json": [1 // one
, "http://a/*b*/",], }, }, }] } } } // end`;
    expect(await stored(jsonFile(text))).toBe('[1,"http://a/*b*/"]');
  });

  test('is read as JSON.parse reads it', async () => {
    const values = fc.asyncProperty(fc.jsonValue({ stringUnit: 'binary' }), async (json) => {
      const text = JSON.stringify(appWith({ a: { json } }), null, '\t');
      expect(JSON.stringify(await parse(jsonFile(text)), null, '\t')).toBe(text);
    });
    await fc.assert(values);
  });

  test('may hold YAML, whose slashes are no comments', async () => {
    expect(await parse(jsonFile('{ $schema: http://a/b }'))).toEqual({ $schema: 'http://a/b' });
    expect(await parse(seedFile('{ $schema: a // b }'))).toEqual({ $schema: 'a // b' });
  });

  test.each([
    ['/* a\nb */ { "accounts": {},\n"accounts": {} }', 'seed.json:3: accounts: This key is given twice'],
    ['{ // a\n"currentAccount": alice // b\n}', 'seed.json:2: This is not JSON'],
    ['{ "x-a": [1\n2] }', 'seed.json:2: This is not JSON: there is 2 where it needs a comma'],
    ['// a\n{ "x-a": [', 'seed.json:2: This is not JSON: the file ends where it needs a value'],
    ['// a\n{ "x-a": "C:\\dir" }', 'each backslash'],
    [`\n${JSON.stringify(appWith({ a: { json: 0 } })).replace('0', '6063e25')}`, /seed\.json:2: .*number 6063e25/],
    [JSON.stringify(appWith({ a: { json: 0 } })).replace('0', '['.repeat(9000) + ']'.repeat(9000)), 'too deeply'],
    ['{ "x-a": NaN }', 'seed.json:1: This is not JSON: there is NaN'],
    ['{ "x-a": -Infinity }', 'seed.json:1: This is not JSON'],
    ['{}\n/* a', 'seed.json:2: This is not JSON'],
  ])('with flaw %# is refused with its line', async (text, message) => {
    await expect(createLauncher({ seed: jsonFile(text) })).rejects.toThrow(message);
  });
});

describe.each([
  ['block style', (seed: object) => `%YAML 1.2\n---\n${stringify(seed)}`],
  ['flow style', (seed: object) => `---\n${JSON.stringify(seed, null, 2)}`],
])('a long YAML file in %s, which is parsed in batches,', (_format, write) => {
  const rows = Array.from({ length: 120 }, (_, n) => ({ n, text: 'x'.repeat(350) }));
  const records = Object.fromEntries(rows.map((json) => [`r${json.n}`, { json }]));
  const seed = { ...appWith({ ...records, list: { json: [rows, 1] } }), currentAccount: 'alice' };
  const text = write(seed);

  test('is read whole', async () => {
    expect(await parse(seedFile(text))).toEqual(seed);
  });

  test('is refused if a key is repeated in another batch', async () => {
    const line = text.split('\n').findIndex((each) => each.includes('r59')) + 1;
    const start = createLauncher({ seed: seedFile(text.replace('r59', 'r0')) });
    await expect(start).rejects.toThrow(`seed.yaml:${line}: r0: This key is given twice`);
  });

  test('has its syntax errors on the line where parsing it in one step finds the first', async () => {
    const marks = [...text.matchAll(/[,:{}[\]-]|^ /gm)].map(({ index }) => index);
    const edits = fc.asyncProperty(fc.constantFrom(...marks), fc.constantFrom('', ',,', ']'), async (at, typo) => {
      const edited = text.slice(0, at) + typo + text.slice(at + 1);
      const lineCounter = new LineCounter();
      const { errors } = parseDocument(edited, { lineCounter, uniqueKeys: false });
      fc.pre(errors.length > 0);
      const first = Math.min(...errors.map(({ pos }) => pos[0]));
      const { line } = lineCounter.linePos(first + Math.max(0, edited.slice(first).search(/\S/)));
      const document = await SeedDocument.read(seedFile(edited), 'seed');
      const location = await document.parse().catch((error: unknown) => document.describe(error as SourceError));
      expect(location).toBe(`seed:${line}`);
    });
    await fc.assert(edits, { numRuns: 25 });
  });
});
