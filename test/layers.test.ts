import { ESLint, Linter } from 'eslint';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from './support/scratch';

const RULE = 'no-restricted-imports';
const eslint = new ESLint({ cwd: PROJECT_ROOT });

/** Runs the project's own setting of the rule, without the type checker that its other rules wait for. */
async function complaints(file: string, specifier: string) {
  const config: unknown = await eslint.calculateConfigForFile(`src/${file}`);
  // The published type of a calculated config leaves out its rules.
  const { rules = {} } = config as Linter.Config;
  return new Linter().verify(`import '${specifier}';`, { rules: { [RULE]: rules[RULE] } }).map(({ ruleId }) => ruleId);
}

test.each([
  ['core/records/owned.ts', '../../store/vault'],
  ['core/chunk.ts', 'node:fs'],
  ['core/chunk.ts', '../config/crypto'],
  ['store/vault.ts', '../services'],
  ['handles/sessions.ts', '../store/store'],
  ['services/index.ts', '../routes/declaration/route'],
  ['services/index.ts', 'fastify'],
  ['routes/mount.ts', '../store/vault'],
  ['routes/v1/naming.ts', '../api/auth'],
  ['routes/v1/naming.ts', '../../store/vault'],
  ['routes/declaration/route.ts', '../request/dispatch'],
  ['config/settings.ts', '../routes/declaration/route'],
  ['seed/seeder.ts', '../launcher'],
])('%s may not import %s', async (file, specifier) => {
  expect(await complaints(file, specifier)).toEqual([RULE]);
});

test.each([
  ['core/crypto/hash.ts', 'node:crypto'],
  ['store/vault.ts', '../core/errors'],
  ['services/index.ts', '../store/vault'],
  ['routes/mount.ts', '../handles/sessions'],
])('%s may import %s', async (file, specifier) => {
  expect(await complaints(file, specifier)).toEqual([]);
});
