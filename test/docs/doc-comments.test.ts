import assert from 'node:assert/strict';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { runInThisContext } from 'node:vm';
import request from 'supertest';
import ts from 'typescript';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as safe from '../../src';
import { connect, type ConnectOptions, randomName } from '../../src/client';
import { PROJECT_ROOT, scratchFolder } from '../support/scratch';

/* Runs the `@example` that an editor shows for each main export, and each method of a launcher and of a client. */

const ENTRY = join(PROJECT_ROOT, 'src', 'index.ts');
const program = ts.createProgram([ENTRY], { strict: true, types: ['node'], target: ts.ScriptTarget.ES2023 });
const checker = program.getTypeChecker();

const exportsOf = (file: string) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!).map((symbol) => ({
    name: symbol.name,
    symbol: symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
  }));

const membersOf = (module: ReturnType<typeof exportsOf>, type: string, variable: string) =>
  checker
    .getDeclaredTypeOfSymbol(module.find(({ name }) => name === type)!.symbol)
    .getProperties()
    .map((symbol) => ({ name: `${variable}.${symbol.name}`, symbol }));

const exported = exportsOf(ENTRY);
const members = membersOf(exported, 'Launcher', 'launcher');
const clientExports = exportsOf(join(PROJECT_ROOT, 'src', 'client', 'index.ts'));

/** Their one-line comments say all that an example would. */
const MINOR =
  /^(dataIdOf|is(Deleted|Unclaimable)|payloadSize|validateSize|mutableEntrySigningBytes|verifyMutableEntry)$/;

const isCallable = ({ name, symbol }: (typeof exported)[number]) =>
  !MINOR.test(name) && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;

/** The names that an example may use without declaring them. */
async function scopeOfExamples() {
  const notes = { id: 'notes', structured: { todo: 'Buy milk' }, drive: { 'diary.txt': 'Dear diary' } };
  const launcher = await safe.createLauncher({ seed: { accounts: { alice: { apps: [notes] } } } });
  const before = process.cwd();
  process.chdir(scratchFolder());
  onTestFinished(async () => {
    process.chdir(before);
    await launcher.close();
  });
  await writeFile('saved.snapshot', launcher.snapshot());
  const alice = safe.createSignKeyPair();
  const bob = safe.createSignKeyPair();
  const record = safe.createStructuredData({ name: safe.addressOf('notes', 'todo'), owners: [alice.publicKey] });
  const list = safe.createAppendableData({ name: safe.addressOf('notes', 'inbox'), owners: [alice.publicKey] });
  return { ...safe, assert, request, text, writeFile, launcher, alice, bob, record, list };
}

test('the launcher has exactly the methods that its type declares', async () => {
  const { launcher } = await scopeOfExamples();
  expect(members.map(({ symbol }) => symbol.name).sort()).toEqual(Object.keys(launcher).sort());
});

async function scopeOfClientExamples() {
  const { launcher } = await scopeOfExamples();
  const connectHere = (options: ConnectOptions) => connect({ ...options, fetch: launcher.fetch });
  return { connect: connectHere, randomName, alice: await launcher.connect('alice') };
}

describe.each([
  ['the library', [...exported, ...members], scopeOfExamples],
  ['the client', [...clientExports, ...membersOf(clientExports, 'Client', 'alice')], scopeOfClientExamples],
])('in %s', (_part, declared, makeScope) => {
  test.each(declared.filter(isCallable))('$name has an example that uses it and runs', async ({ name, symbol }) => {
    const tag = symbol.getJsDocTags(checker).find((each) => each.name === 'example');
    const example = ts.displayPartsToString(tag?.text);
    expect(example).toContain(`${name}(`);
    const scope = await makeScope();
    const run = runInThisContext(`async ({ ${Object.keys(scope).join()} }) => { { ${example}\n } }`);
    await run(scope);
  });
});
