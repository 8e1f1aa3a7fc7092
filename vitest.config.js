import { defineConfig } from 'vitest/config';

/** These replace modules or add to the table of kinds. The rest share what is loaded, which saves seconds a file. */
const ISOLATED = ['test/**/platforms.test.js', 'test/core/plan/kinds.test.js', 'test/core/analysis/threads.test.js'];

export default defineConfig({
  test: {
    testTimeout: 120_000,
    maxWorkers: '100%',
    restoreMocks: true,
    setupFiles: ['test/support/unpolluted.js'],
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.js'], exclude: ISOLATED, isolate: false } },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
