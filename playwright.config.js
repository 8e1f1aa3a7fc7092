import { defineConfig } from '@playwright/test';
import { LAUNCH_OPTIONS } from './test/support/browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  workers: 2,
  // Desktop windows share one display, and with it the focus and the clipboard.
  projects: [
    { name: 'desktop', testMatch: 'desktop*.spec.js', workers: 1 },
    { name: 'browser', testMatch: '*.spec.js', testIgnore: 'desktop*.spec.js' },
  ],
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: 'list',
  forbidOnly: true,
  use: { viewport: { width: 1280, height: 800 }, launchOptions: LAUNCH_OPTIONS, screenshot: 'only-on-failure' },
});
