import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { createLauncher } from '../../src';
import { SeedSchema } from '../../src/seed/schema';
import { startLauncher } from '../support/launcher';
import { PROJECT_ROOT } from '../support/scratch';
import { NOTES_SEED, seedFile, seedOfApp } from '../support/seeds';

test.each([
  ['structred: {}', 8, 'structred', 'did you mean "structured"?'],
  ['structured:\n  a: One\n  b:', 10, 'structured.b', 'Content must be text'],
  ['structured:\n  a: [1]', 9, 'structured.a', 'json'],
  ['structured:\n  a:\n    theme: dark', 10, 'structured.a.theme', 'goes under "json"'],
  ['structured:\n  a: { text: One, tag: 501 }', 9, 'structured.a.tag', '"typeTag"'],
  ['structured:\n  "a\\nb": { txt: One }', 9, 'structured["a\\nb"].txt', 'no such key'],
  ['structured:\n  a: { text: One, json: 1 }', 9, 'structured.a.json', 'only one'],
  ['structured:\n  a: { typeTag: 501 }', 9, 'structured.a', 'no content'],
  ['structured:\n  a: { base64: "!" }', 9, 'structured.a.base64', 'not base64'],
  ['structured:\n  a: { file: absent.png }', 9, 'structured.a.file', 'absent.png'],
  ['structured:\n  a: { text: One, encryption: AES }', 9, 'structured.a.encryption', 'NONE or SYMMETRIC or ASYMMETRIC'],
  ['structured:\n  a: { text: One, typeTag: 7 }', 9, 'structured.a', '500, 501, or 15000'],
  ['structured:\n  a: { text: One, typeTag: -1 }', 9, 'structured.a.typeTag', 'unsigned'],
  [`structured:\n  a: { text: ${'x'.repeat(102_400)}, typeTag: 15000 }`, 9, 'structured.a', 'bytes'],
  [
    'structured:\n  a:\n    text: One\n    owners:\n      - alice\n      - bbo',
    13,
    'structured.a.owners[1]',
    'no account "bbo"',
  ],
  [
    'appendable:\n  a:\n    deny: [bob]\n    items:\n      - { by: bob, text: Hi }',
    12,
    'appendable.a.items[0]',
    'filter',
  ],
  ['appendable:\n  a: { allow: [], deny: [] }', 9, 'appendable.a.deny', 'one filter'],
  [
    'mutable:\n  a:\n    permissions:\n      bob: { allow: [read] }',
    11,
    'mutable.a.permissions.bob.allow[0]',
    'insert',
  ],
  ['files:\n  a: One\n  a/b.txt: Two', 10, 'files["a/b.txt"]', 'A file named "a"'],
  ...['12345678901234567890', '01234', '0.12345678901234567890123', '1e-400', '.inf'].map(
    (number): [string, number, string, string] => [
      `structured:\n  a: { json: [${number}] }`,
      9,
      'structured.a.json[0]',
      number,
    ],
  ),
  ['files:\n  ../a: One', 9, 'files["../a"]', '".."'],
  ['publicNames:\n  Alice: {}', 9, 'publicNames.Alice', 'lower-case'],
  ['publicNames:\n  alice:\n    www: absent', 10, 'publicNames.alice.www', 'absent'],
  ['site: example.com', 8, 'site', 'hello.safenet'],
  ['name: " "', 8, 'name', 'empty'],
])('flaw %# of a seed is told by its line and its key', async (keys, line, key, cause) => {
  const seed = seedOfApp(keys);
  const { message } = await createLauncher({ seed }).then(
    () => new Error('It started'),
    (error: unknown) => error as Error,
  );
  expect(message).toContain(`${seed}:${line}: accounts.alice.apps[0].${key}: `);
  expect(message.split(`${key}: `)[1]).toContain(cause);
});

test.each([
  ['a key that is given twice', 'accounts:\n  alice:\n  alice:', /seed\.yaml:3: alice: .*twice/],
  ['bad YAML', 'accounts:\n  alice: [', /seed\.yaml:2: /],
  ['two documents', 'accounts: {}\n---\naccounts: {}', /seed\.yaml:2: .*one document/],
  ['a tag', 'accounts: !include more.yaml', /seed\.yaml:1: .*!include/],
  ['a list', '- alice', /seed\.yaml:1: This must be a map/],
  ['an alias of nothing', 'accounts:\n  alice: *nope', /seed\.yaml:2: .*&nope/],
  ['another encoding', Buffer.from('accounts: { é: }', 'latin1'), /not UTF-8/],
  ['one token for two apps', `${NOTES_SEED}      - token: alice-notes`, /seed\.yaml:9: .*apps\[1\]\.token: .*taken/],
  ['an unknown current account', 'currentAccount: zed', /seed\.yaml:1: currentAccount: .*"zed"/],
])('a seed with %s is refused', async (_flaw, text, message) => {
  await expect(createLauncher({ seed: seedFile(text) })).rejects.toThrow(message);
});

test('a seed that is an object is told by its key, and one that is absent by its path', async () => {
  const seed = JSON.parse('{"accounts": {"alice": {"app": []}}}');
  await expect(createLauncher({ seed })).rejects.toThrow('accounts.alice.app: There is no such key');
  await expect(createLauncher({ seed: 'absent.yaml' })).rejects.toThrow(/ENOENT.*absent\.yaml/);
  await expect(createLauncher({ seed: Promise.resolve({}) as never })).rejects.toThrow('await it');
  const bytes = { accounts: { alice: { apps: [{ structured: { a: Buffer.of(1) as never } }] } } };
  await expect(createLauncher({ seed: bytes })).rejects.toThrow('a is bytes');
  await expect(createLauncher({ seed: {}, load: 'a.snapshot' })).rejects.toThrow('--seed and --load');
});

test('a seed may be named by a URL, and may have a byte order mark, anchors and merge keys', async () => {
  const text = '\ufeffaccounts:\r\n  alice: { apps: [&app { id: notes }] }\r\n  bob: { apps: [{ <<: *app, name: B }] }';
  const { launcher } = await startLauncher({ seed: pathToFileURL(seedFile(text)) });
  expect((await launcher.apps()).map(({ account, app }) => [account, app.id, app.name])).toEqual([
    ['alice', 'notes', 'notes'],
    ['bob', 'notes', 'B'],
  ]);
});

test('seed.schema.json is the form that seeds are checked against; `vitest -u` writes it', async () => {
  const schema = { $schema: 'http://json-schema.org/draft-07/schema#', title: 'Seed', ...SeedSchema };
  const path = join(PROJECT_ROOT, 'seed.schema.json');
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(path);
});

test('an editor with that schema accepts a seed, and finds a slip', () => {
  const isValid = new Ajv().compile(JSON.parse(readFileSync(join(PROJECT_ROOT, 'seed.schema.json'), 'utf8')));
  expect(isValid(parse(NOTES_SEED))).toBe(true);
  expect(isValid(parse(`${NOTES_SEED}x-owners: [alice]`))).toBe(true);
  expect(isValid(parse(NOTES_SEED.replace('vendor', 'vendr')))).toBe(false);
});
