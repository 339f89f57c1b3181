import { defineConfig } from '@playwright/test'

// test/run.js finds the browser and Electron, and names them in the environment.
export default defineConfig({
  testDir: 'test/e2e',
  workers: 2,
  // A journey that passes only the second time is listed as flaky.
  retries: process.env.CI ? 1 : 0,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    actionTimeout: 30_000,
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: process.env.LIKENESS_CHROMIUM || undefined },
    screenshot: 'only-on-failure',
  },
})
