import { defineConfig } from '@playwright/test';
import { findChrome } from './scripts/tasks/system-tools.js';

export default defineConfig({
  testDir: 'test/browser',
  testMatch: '**/*.spec.ts',
  // A browser, its worker and the mock already fill two cores.
  workers: 1,
  // These only bound a hang on a slow machine.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: !!process.env.CI,
  reporter: 'list',
  use: {
    launchOptions: { executablePath: await findChrome() },
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    // Precaching the whole app for every test is slow. The offline tests allow it.
    serviceWorkers: 'block',
  },
});
