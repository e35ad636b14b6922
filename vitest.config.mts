import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    // No module keeps state, so test files can share a process.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    setupFiles: ['test/support/seed.ts'],
    projects: [
      { extends: true, test: { name: 'main', include: ['test/**/*.test.ts'] } },
      { extends: true, test: { name: 'sqlite', include: ['test/api/**/*.test.ts'], provide: { store: 'sqlite' } } },
    ],
  },
});
