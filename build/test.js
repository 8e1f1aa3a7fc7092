// "npm test": unit tests, then the browser and desktop tests. Gets a browser first if none is installed.
import { findBrowser, onPath } from './find-browser.js';
import { PLAYWRIGHT, runPlaywright } from './playwright.js';
import './ready.js';
import { mustRun, tryRun } from './run.js';

if (!findBrowser() && process.getuid?.() === 0 && onPath('apt-get')) {
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  tryRun('apt-get', ['update', '-qq'], { env });
  tryRun('apt-get', ['install', '-qq', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core'], { env });
}
if (!findBrowser()) mustRun(process.execPath, [PLAYWRIGHT, 'install', 'chromium']);

mustRun(process.execPath, ['node_modules/vitest/vitest.mjs', 'run']);
runPlaywright();
