import { defineConfig } from '@playwright/test';

export default defineConfig({
  testMatch: '*.spec.ts',
  outputDir: 'dist/.test-results',
  // Without this variable, Playwright uses the browser that `npx playwright install chromium` downloads.
  use: { launchOptions: { executablePath: process.env.CHROMIUM_PATH } },
});
