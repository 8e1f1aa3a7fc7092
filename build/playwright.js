import { onPath } from './find-browser.js';
import { mustRun } from './run.js';

export const PLAYWRIGHT = 'node_modules/@playwright/test/cli.js';

/** Runs Playwright's tests, on a virtual display where there is no real one. */
export function runPlaywright(...args) {
  const command = [PLAYWRIGHT, 'test', ...args];
  const virtualDisplay = process.platform === 'linux' && !process.env.DISPLAY && onPath('xvfb-run') && onPath('xauth');
  if (virtualDisplay) mustRun('xvfb-run', ['-a', '-s', '-screen 0 1600x1000x24', process.execPath, ...command]);
  else mustRun(process.execPath, command);
}
