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
  ['core/records/owned.ts', '../../store/records/vault'],
  ['core/chunk.ts', 'node:fs'],
  ['core/chunk.ts', '../config/crypto'],
  ['schema/fields.ts', '../http/route/route'],
  ['store/records/vault.ts', '../../services'],
  ['store/content/blobs.ts', '../records/vault'],
  ['store/backends/sqlite/backend.ts', '../../content/chunks'],
  ['store/kv/store.ts', '../backends/memory'],
  ['handles/sessions.ts', '../store/kv/store'],
  ['services/index.ts', '../http/route/route'],
  ['services/index.ts', 'fastify'],
  ['http/route/route.ts', '../pipeline/dispatch'],
  ['http/route/route.ts', '../../admin'],
  ['admin/records.ts', '../routes/v1/naming'],
  ['routes/mount.ts', '../store/records/vault'],
  ['routes/v1/naming.ts', '../v06/auth'],
  ['routes/v1/naming.ts', '../../store/records/vault'],
  ['config/settings.ts', '../library/arguments'],
  ['seed/seeder.ts', '../launcher'],
  ['browser/console/app.tsx', '../../services'],
  ['client/error.ts', '../core/errors'],
  ['client/error.ts', 'node:crypto'],
  ['client/connection/session.ts', '../records/resource'],
])('%s may not import %s', async (file, specifier) => {
  expect(await complaints(file, specifier)).toEqual([RULE]);
});

test.each([
  ['core/crypto/hash.ts', 'node:crypto'],
  ['store/records/vault.ts', '../../core/errors'],
  ['store/records/vault.ts', '../content/blobs'],
  ['services/index.ts', '../store/records/vault'],
  ['routes/mount.ts', '../handles/sessions'],
  ['routes/v1/naming.ts', '../common/key-fields'],
  ['browser/safe/files.ts', '../../core/keyed-queue'],
])('%s may import %s', async (file, specifier) => {
  expect(await complaints(file, specifier)).toEqual([]);
});
