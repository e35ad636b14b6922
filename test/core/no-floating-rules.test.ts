import { ESLint } from 'eslint';
import { beforeAll, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../support/scratch';

const PRELUDE = `
import type { Nacl } from '../crypto/nacl';
import { passes } from '../errors';
import { passesRule, type Rule, runRule } from './rule';
declare const nacl: Nacl;
declare const flag: boolean;
declare function check(): Rule;
declare function isValid(): Rule<boolean>;
declare function ignore<T>(value: T): void;
declare function numbers(): Generator<number>;`.split('\n');

const REFUSED = [
  'check();',
  'void check();',
  'yield check();',
  'await check();',
  'return check();',
  'const unused = check();',
  'if (isValid()) return;',
  'isValid() ? 1 : 0;',
  'flag ? check() : undefined;',
  '[...check()];',
  'ignore(check());',
  'passes(() => check());',
  'passes(check);',
  '[1].every(isValid);',
  '[1].forEach(function* () { yield* check(); });',
  'const table: { check: () => void } = { check };',
  'const table: { run: () => void } = { *run() { yield* check(); } };',
];

const ALLOWED = [
  'yield* check();',
  'if (yield* isValid()) return;',
  'runRule(nacl, check());',
  'runRule(nacl, flag ? check() : passesRule(check()));',
  'const table: { check: () => Rule } = { check };',
  'const table: { run: () => Rule } = { *run() { yield* check(); } };',
  'numbers();',
];

let reported: (string | undefined)[];

// The type checker is slow to start, so all the statements are linted as one file, with one on each line.
beforeAll(async () => {
  const statements = [...REFUSED, ...ALLOWED];
  const lines = statements.map((statement, index) => `async function* case${index}() { ${statement} }`);
  const eslint = new ESLint({
    cwd: PROJECT_ROOT,
    ruleFilter: ({ ruleId }) => ruleId === 'local/no-floating-rules',
    // Under CI the parser would otherwise read the file from the disk, and ignore this text.
    overrideConfig: { languageOptions: { parserOptions: { disallowAutomaticSingleRunInference: true } } },
  });
  const [result] = await eslint.lintText([...PRELUDE, ...lines].join('\n'), { filePath: 'src/core/records/owned.ts' });
  expect(result!.fatalErrorCount).toBe(0);
  reported = result!.messages.map(({ line }) => statements[line - 1 - PRELUDE.length]);
});

test.each(REFUSED)('the linter refuses `%s`, which would not run its rule', (statement) => {
  expect(reported).toContain(statement);
});

test.each(ALLOWED)('the linter allows `%s`', (statement) => {
  expect(reported).not.toContain(statement);
});
