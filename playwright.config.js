import { defineConfig } from '@playwright/test';
import { LAUNCH_OPTIONS } from './test/support/browser.js';

export default defineConfig({
  testDir: 'test/e2e',
  testMatch: '*.spec.js',
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 12_000 },
  reporter: 'list',
  forbidOnly: true,
  use: { viewport: { width: 1280, height: 800 }, launchOptions: LAUNCH_OPTIONS, screenshot: 'only-on-failure' },
});
