import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders that each layer may import. A request moves down this list, and never back up. */
const LAYERS = {
  routes: ['services', 'handles', 'core'],
  handles: ['core'],
  services: ['store', 'core'],
  store: ['core'],
  core: [],
};

const ABOVE_THE_LAYERS = ['config', 'seed', 'library', 'browser', 'launcher', 'listener', 'command', 'cli', 'runners'];

function layerRules([layer, allowed]) {
  const others = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...others, ...ABOVE_THE_LAYERS].join('|')})(/|$)`,
      message: `src/${layer} may import only: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (layer !== 'routes') patterns.push({ regex: '^(fastify|@fastify/)', message: 'HTTP belongs in src/routes.' });
  if (layer === 'core') patterns.push({ regex: '^node:(?!crypto$)', message: 'src/core does no I/O.' });
  return { files: [`src/${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  globalIgnores(['dist', '.scratch']),
  js.configs.recommended,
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
      // `return check()` and `() => check()` are how this code ends on a call that returns nothing.
      '@typescript-eslint/no-confusing-void-expression': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/runners/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ImportDeclaration[source.value=/^(node:)?(timers|process)$/]',
          message: 'Use the global, which the build binds to src/runners. Fake timers reach this module.',
        },
        {
          selector:
            'ImportDeclaration[source.value="node:timers/promises"] > ImportSpecifier[imported.name!=/^set(Immediate|Timeout)$/]',
          message: 'Add it to src/runners/timers.ts, which the build puts in the place of this module.',
        },
      ],
    },
  },
  // This file is typed against the installed package, by scripts/check-package.sh.
  { files: ['test/package/*.mts'], extends: [typescript.configs.strict] },
  ...Object.entries(LAYERS).map(layerRules),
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
