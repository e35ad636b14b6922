import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import globals from 'globals';
import typescript from 'typescript-eslint';
import noFloatingRules from './scripts/no-floating-rules.mjs';

/** The subfolders of each folder, from the top down. One may import those in later rows, but none in its own row. */
const LAYERS = {
  src: [
    ['command'],
    ['library'],
    ['config'],
    ['routes'],
    ['admin'],
    ['http'],
    ['seed'],
    ['services'],
    ['handles', 'store'],
    ['schema', 'platform'],
    ['core', 'client'],
  ],
  'src/routes': [['admin', 'gateway', 'v06', 'v1'], ['common']],
  'src/http': [['pipeline'], ['body', 'sockets'], ['route']],
  'src/store': [['records'], ['content'], ['backends'], ['kv']],
  'src/client': [['records', 'files'], ['connection']],
};

/** These run outside the launcher. They may bundle `client` and the pure code of `core`, and take only types from the rest. */
const STANDALONE = ['browser'];

const ENTRY_POINTS = ['cli', 'launcher', 'thread'];

/** A route reaches the store only through a service. */
const KEPT_FROM_STORE = ['routes', 'http'];

const foldersOf = (path) =>
  readdirSync(join(import.meta.dirname, path), { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? entry.name : [],
  );

/** Matches an import of one of `names`, which lie `depth` folders above the file. */
const upwards = (depth, names) => `^(\\.\\./){${depth}}(${names.join('|')})(/|$)`;

/** Forbids a folder to import its siblings, except those below it. */
function orderPattern(parent, folder, depth) {
  const rows = LAYERS[parent];
  const row = rows.findIndex((names) => names.includes(folder));
  if (row < 0) throw new Error(`${parent}/${folder} has no place among the layers of eslint.config.mjs`);
  const above = [...rows.slice(0, row + 1).flat(), ...(parent === 'src' ? [...ENTRY_POINTS, ...STANDALONE] : [])];
  return { regex: upwards(depth, above), message: `${parent}/${folder} may import only the layers below it.` };
}

/** What the files of one folder may not import. `path` holds the names of the folders from `src` down to it. */
function patternsOf(path) {
  const [layer, subfolder] = path;
  const depth = path.length;
  const patterns = [];
  const forbid = (regex, message, options) => patterns.push({ regex, message, ...options });
  if (STANDALONE.includes(layer)) {
    const others = [...LAYERS.src.flat().filter((name) => !['core', 'client'].includes(name)), ...ENTRY_POINTS];
    forbid(upwards(depth, others), `src/${layer} takes only types from this layer.`, { allowTypeImports: true });
  } else {
    patterns.push(orderPattern('src', layer, depth));
  }
  if (subfolder && `src/${layer}` in LAYERS) patterns.push(orderPattern(`src/${layer}`, subfolder, depth - 1));
  if (KEPT_FROM_STORE.includes(layer)) forbid(upwards(depth, ['store']), 'Reach the store through a service.');
  else forbid('^(fastify|@fastify/)', 'Fastify belongs in src/http and src/routes.');
  if (layer === 'core') forbid('^node:(?!crypto$)', 'src/core does no I/O.');
  if (layer === 'client') forbid('^[^.]', "src/client has no dependency, and uses nothing of Node's.");
  return patterns;
}

/** An entry for each folder below `src`, at any depth. */
const layerRules = (parent = []) =>
  foldersOf(join('src', ...parent)).flatMap((folder) => {
    const path = [...parent, folder];
    const rules = { 'no-restricted-imports': ['error', { patterns: patternsOf(path) }] };
    return [{ files: [`src/${path.join('/')}/*.{ts,tsx}`], rules }, ...layerRules(path)];
  });

const ONE_THING = [
  'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init',
  'AssignmentExpression[left.type="ArrayPattern"] > ArrayExpression.right',
].map((selector) => ({ selector: `${selector}:not(:has(> SpreadElement))`, message: 'Write a statement for each.' }));

export default defineConfig(
  globalIgnores(['**/dist', '.scratch']),
  js.configs.recommended,
  { rules: { 'no-restricted-syntax': ['error', ...ONE_THING] } },
  { files: ['**/*.{js,mjs,cjs}'], languageOptions: { globals: globals.node } },
  { files: ['examples/**/*.js'], languageOptions: { globals: globals.browser } },
  {
    files: ['**/*.{ts,tsx,mts}'],
    ignores: ['test/package/**'],
    extends: [typescript.configs.strictTypeChecked],
    plugins: { local: { rules: { 'no-floating-rules': noFloatingRules } } },
    languageOptions: {
      parserOptions: {
        project: ['tsconfig.json', 'src/browser/tsconfig.json', 'tsconfig.tools.json', 'examples/board/tsconfig.json'],
        tsconfigRootDir: import.meta.dirname,
      },
    },
    rules: {
      'local/no-floating-rules': 'error',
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
  layerRules(),
  {
    files: ['src/{core,store,services,handles,admin}/**'],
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
