import { defineConfig } from 'vitest/config';

const ON_EVERY_BACKEND = ['test/api/**/*.test.ts', 'test/store/backend-contract.test.ts'];
const ON_POSTGRES_ALONE = ['test/postgres/**/*.test.ts'];
/** These drive Chromium, start many processes, or wait on real timers. */
const SLOW = [
  'test/{browser,command,docs,examples}/**/*.test.ts',
  'test/api/gateway/watching.test.ts',
  'test/openapi/client.test.ts',
  'test/soak/scenarios.test.ts',
];

export default defineConfig({
  test: {
    // No module keeps state, so test files can share a process.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/seed.ts'],
    projects: [
      {
        extends: true,
        test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...SLOW, ...ON_POSTGRES_ALONE] },
      },
      { extends: true, test: { name: 'slow', include: SLOW } },
      { extends: true, test: { name: 'sqlite', include: ON_EVERY_BACKEND, provide: { store: 'sqlite' } } },
      {
        extends: true,
        test: {
          name: 'postgres',
          include: [...ON_EVERY_BACKEND, ...ON_POSTGRES_ALONE],
          globalSetup: ['test/support/postgres-setup.ts'],
          provide: { store: 'postgres' },
        },
      },
    ],
  },
});
