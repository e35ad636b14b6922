import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const ON_EVERY_BACKEND = ['test/api/**/*.test.ts', 'test/store/backend-contract.test.ts'];
const ON_POSTGRES_ALONE = ['test/postgres/**/*.test.ts'];
const CONSOLE = {
  include: ['test/browser/console{,-work,-editing,-views}.test.ts'],
  setupFiles: ['test/support/chromium-setup.ts'],
};
const SOAK = 'test/soak/scenarios.test.ts';
/** These drive Chromium, start many processes, or wait on real timers. */
const SLOW = [
  'test/{browser,command,docs,examples}/**/*.test.ts',
  'test/api/gateway/watching.test.ts',
  'test/library/user-bundle.test.ts',
  'test/openapi/client.test.ts',
  SOAK,
];

/** With this alias, a test that imports the library from `src` gets the bundle that users install. */
const BUNDLE = [{ find: /^(\.\.\/)+src$/, replacement: join(import.meta.dirname, 'dist', 'index.js') }];
const CHECK_BUNDLE = 'test/support/expect-bundle.ts';

/** The soak takes minutes. If it started late, the other workers would finish long before it. */
class SoakFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const rank = ({ moduleId }: TestSpecification) => (moduleId.endsWith(SOAK) ? 0 : 1);
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    // No module keeps state, so test files can share a process.
    isolate: false,
    // Many tests wait for timers or other processes, so it takes three workers to keep two cores busy.
    maxWorkers: 3,
    sequence: { sequencer: SoakFirst },
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/seed.ts'],
    // Node loads the bundle as it is, with no transform by Vite.
    server: { deps: { external: [/\/dist\/index\.js$/] } },
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...SLOW, ...ON_POSTGRES_ALONE] },
      },
      { extends: true, test: { name: 'slow', include: SLOW, setupFiles: ['test/support/chromium-setup.ts'] } },
      {
        extends: true,
        test: { name: 'http', include: ['test/http/**/*.test.ts'], alias: BUNDLE, setupFiles: [CHECK_BUNDLE] },
      },
      {
        extends: true,
        test: {
          name: 'sqlite',
          include: ON_EVERY_BACKEND,
          alias: BUNDLE,
          setupFiles: [CHECK_BUNDLE],
          provide: { store: 'sqlite' },
        },
      },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: [...ON_EVERY_BACKEND, ...ON_POSTGRES_ALONE],
          alias: BUNDLE,
          setupFiles: [CHECK_BUNDLE],
          globalSetup: ['test/support/postgres-setup.ts'],
          provide: { store: 'postgres' },
        },
      },
      {
        extends: true,
        test: {
          name: 'console-postgres',
          ...CONSOLE,
          globalSetup: ['test/support/postgres-setup.ts'],
          provide: { store: 'postgres' },
        },
      },
      { extends: true, test: { name: 'console-token', ...CONSOLE, provide: { adminToken: 'open-sesame' } } },
    ],
  },
});
