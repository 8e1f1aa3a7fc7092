import { test as base, expect } from '@playwright/test';
import { rmSync } from 'node:fs';
import { scratchFolder, startServing } from '../support/program.js';

/** Each test gets a server in a folder of its own, and fails if the page logs an error. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  folder: async ({}, use) => {
    const folder = scratchFolder();
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },
  server: async ({ folder }, use) => {
    const server = await startServing(folder);
    await use(server);
    await server.stop();
  },
  page: async ({ page, server }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
    await page.goto(server.url);
    await use(page);
    expect(errors).toEqual([]);
  },
});

export { expect };
