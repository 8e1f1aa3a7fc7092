// Runs electron-builder with the given arguments, on the Electron that ELECTRON_OVERRIDE_DIST_PATH names if it is set.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import './ready.js';
import { mustRun } from './run.js';

function useOtherElectron(folder) {
  // A package cannot compile SQLite for itself, so let that Electron do now whatever it needs.
  if (process.platform === 'linux')
    mustRun(join(folder, 'electron'), ['build/sqlite-compat/index.cjs'], {
      env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    });
  const version = readFileSync(join(folder, 'version'), 'utf8').trim().replace(/^v/, '');
  return [`-c.electronDist=${folder}`, `-c.electronVersion=${version}`];
}

const { ELECTRON_OVERRIDE_DIST_PATH } = process.env;
mustRun(process.execPath, [
  createRequire(import.meta.url).resolve('electron-builder/cli.js'),
  ...process.argv.slice(2),
  ...['--publish', 'never'],
  ...(ELECTRON_OVERRIDE_DIST_PATH ? useOtherElectron(ELECTRON_OVERRIDE_DIST_PATH) : []),
]);
