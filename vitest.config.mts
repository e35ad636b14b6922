import { defineConfig } from 'vitest/config';

const ON_EVERY_BACKEND = ['test/api/**/*.test.ts', 'test/store/backend-contract.test.ts'];
const ON_POSTGRES_ALONE = ['test/postgres/**/*.test.ts'];

export default defineConfig({
  test: {
    // No module keeps state, so test files can share a process.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/seed.ts'],
    projects: [
      { extends: true, test: { name: 'main', include: ['test/**/*.test.ts'], exclude: ON_POSTGRES_ALONE } },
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
