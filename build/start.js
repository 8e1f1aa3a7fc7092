// "npm start": gets the checkout ready, fetches Electron where a window could open, and runs the application.
import { join } from 'node:path';
import { ROOT } from './freshness.js';
import './ready.js';
import { tryRun } from './run.js';

const { DISPLAY, WAYLAND_DISPLAY, ELECTRON_OVERRIDE_DIST_PATH, INIT_CWD } = process.env;
if ((process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY) && !ELECTRON_OVERRIDE_DIST_PATH) {
  console.error('Checking for the Electron binary (the first start downloads it)...');
  // If this fails, the program says that there is no binary and serves the interface instead.
  tryRun(process.execPath, [join(ROOT, 'node_modules/electron/install.js')], { stdio: 'ignore', timeout: 300_000 });
}
// npm moves to the project's root; file arguments are relative to where the user was.
if (INIT_CWD) process.chdir(INIT_CWD);
await import('../bin/cellwright.js');
