import { _electron as electron, test as base, expect } from '@playwright/test';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { ROOT } from '../../build/freshness.js';
import { installedElectron } from '../../src/cli/electron-binary.ts';
import { environmentFor, scratchFolder } from './program.js';

const executable = installedElectron(createRequire(import.meta.url));
const canRun = executable && (process.platform !== 'linux' || process.env.DISPLAY);

/** Chromium refuses to run its sandbox as root. */
export const ROOT_FLAGS = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

class Desktop {
  folder = scratchFolder();
  app;

  /** Resolves to the first window's page. */
  async launch(...args) {
    this.app = await electron.launch({ args: [ROOT, ...args], env: environmentFor(this.folder) });
    return this.app.firstWindow();
  }

  /** Starts the application once more beside the running one. Resolves to its exit code. */
  async launchAgain(...args) {
    const options = { cwd: this.folder, env: environmentFor(this.folder), stdio: 'ignore', timeout: 40_000 };
    const [code] = await once(spawn(executable, [...ROOT_FLAGS, ROOT, ...args], options), 'exit');
    return code;
  }

  /** Native dialogs cannot be driven, so the next one is answered in the main process. */
  async chooseFromMenu(id, path) {
    const isEnabled = () =>
      this.app.evaluate(({ Menu }, item) => Menu.getApplicationMenu()?.getMenuItemById(item)?.enabled, id);
    await expect.poll(isEnabled).toBe(true);
    await this.app.evaluate(
      ({ Menu, dialog }, [item, filePath]) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        Menu.getApplicationMenu().getMenuItemById(item).click();
      },
      [id, path],
    );
  }

  /** Closes every window as the user would, and waits for the application to end. */
  async closeWindows() {
    const closed = this.app.waitForEvent('close');
    await this.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows().forEach((window) => window.close()));
    await closed;
  }
}

/** Each test gets a folder of its own, which also holds the application's data. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern to find dependencies.
  desktop: async ({}, use) => {
    base.skip(!canRun && !process.env.CELLWRIGHT_REQUIRE_DESKTOP, 'Needs an Electron binary and a display');
    const desktop = new Desktop();
    await use(desktop);
    await desktop.app?.close();
    rmSync(desktop.folder, { recursive: true, force: true });
  },
});

export { expect };
