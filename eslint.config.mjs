import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of `src`, from the top down, with those that it may import. The entry points beside them may import any. */
const LAYERS = {
  command: ['config', 'routes', 'services', 'store', 'core'],
  library: ['config', 'routes', 'services', 'core'],
  config: ['seed', 'services', 'store', 'core'],
  seed: ['services', 'store', 'core'],
  browser: ['services', 'core'],
  routes: ['services', 'handles', 'platform', 'core'],
  handles: ['core'],
  services: ['store', 'core'],
  store: ['platform', 'core'],
  platform: ['core'],
  runners: [],
  core: [],
};

/** Likewise for `src/routes`, where no family of routes may import another. */
const BELOW_FAMILIES = ['common', 'request', 'sockets', 'declaration'];
const ROUTE_FOLDERS = {
  admin: BELOW_FAMILIES,
  api: BELOW_FAMILIES,
  gateway: BELOW_FAMILIES,
  v1: BELOW_FAMILIES,
  common: ['declaration'],
  request: ['sockets', 'declaration'],
  sockets: ['declaration'],
  declaration: [],
};

const ENTRY_POINTS = ['cli', 'launcher', 'thread'];

const foldersOf = (path) =>
  readdirSync(join(import.meta.dirname, path), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );

/** Forbids a folder's siblings, except those that `table` allows it. */
function siblingPattern(parent, table, folder, alsoForbidden = []) {
  const allowed = table[folder];
  if (!allowed) throw new Error(`${parent}/${folder} has no place among the layers of eslint.config.mjs`);
  const forbidden = Object.keys(table).filter((other) => other !== folder && !allowed.includes(other));
  return {
    regex: `^(\\.\\./)+(${[...forbidden, ...alsoForbidden].join('|')})(/|$)`,
    message: `${parent}/${folder} may import only: ${allowed.join(', ') || 'itself'}.`,
  };
}

function patternsOf(layer) {
  // The browser's code has a `launcher` of its own.
  const patterns = [siblingPattern('src', LAYERS, layer, layer === 'browser' ? [] : ENTRY_POINTS)];
  if (layer !== 'routes') patterns.push({ regex: '^(fastify|@fastify/)', message: 'HTTP belongs in src/routes.' });
  if (layer === 'core') patterns.push({ regex: '^node:(?!crypto$)', message: 'src/core does no I/O.' });
  return patterns;
}

const restrict = (folder, patterns) => ({
  files: [`${folder}/**/*.{ts,tsx}`],
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

const ONE_THING = [
  'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init',
  'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right',
].map((selector) => ({ selector: `${selector}:not(:has(> SpreadElement))`, message: 'Write a statement for each.' }));

export default defineConfig(
  globalIgnores(['dist', '.scratch']),
  js.configs.recommended,
  { rules: { 'no-restricted-syntax': ['error', ...ONE_THING] } },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['examples/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx,mts}'],
    ignores: ['test/package/**'],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.json', 'src/browser/tsconfig.json', 'tsconfig.tools.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      // A reply is a thenable, which nothing needs to await.
      '@typescript-eslint/no-floating-promises': [
        'error',
        { allowForKnownSafePromises: [{ from: 'package', package: 'fastify', name: 'FastifyReply' }] },
      ],
      // `return check()` and `() => check()` are how this code ends on a call that returns nothing.
      '@typescript-eslint/no-confusing-void-expression': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx'] })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/platform/runners/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        ...ONE_THING,
        {
          selector: 'ImportDeclaration[source.value=/^(node:)?(timers|process)$/]',
          message: 'Use the global, which the build binds to src/platform/runners. Fake timers reach this module.',
        },
        {
          selector:
            'ImportDeclaration[source.value="node:timers/promises"] > ImportSpecifier[imported.name!=/^set(Immediate|Timeout)$/]',
          message: 'Add it to src/platform/runners/timers.ts, which the build puts in the place of this module.',
        },
      ],
    },
  },
  // This file is typed against the installed package, by scripts/check-package.sh.
  { files: ['test/package/*.mts'], extends: [typescript.configs.strict] },
  foldersOf('src').map((layer) => restrict(`src/${layer}`, patternsOf(layer))),
  foldersOf('src/routes').map((folder) =>
    restrict(`src/routes/${folder}`, [...patternsOf('routes'), siblingPattern('src/routes', ROUTE_FOLDERS, folder)]),
  ),
  {
    files: ['src/{core,store,services,handles}/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now', message: 'Time is passed in.' },
        { object: 'Math', property: 'random', message: 'Randomness is passed in.' },
      ],
    },
  },
  {
    // Replies are untyped JSON, and a test that reads one wrongly fails.
    files: ['test/**/*.ts'],
    rules: Object.fromEntries(
      ['no-unsafe-argument', 'no-unsafe-assignment', 'no-unsafe-call', 'no-unsafe-member-access', 'no-unsafe-return']
        .concat('no-non-null-assertion', 'restrict-template-expressions')
        .map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
);
