import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['*.test.ts'],
    // Inside the launcher's own repository, Vitest would take the launcher's build for source code.
    server: { deps: { external: [/\/dist\//] } },
  },
});
