import { defineConfig } from '@playwright/test';

export default defineConfig({
  outputDir: '../../test-results/shipping',
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: [['list', { printSteps: true }]],
  forbidOnly: true,
});
