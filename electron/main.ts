import { app, Menu } from 'electron';
import { join } from 'node:path';
import { loadPageFiles } from '../src/host/page-files';
import { defaultDataFolder } from '../src/host/user-data';
import { launchFiles } from './launch-files';
import { lockDown, servePage } from './lockdown';
import { showFiles } from './project-windows';
import { hostThread, quitOnlyWhenClosed } from './window-host';

/** The `appId` in electron-builder.yml, which the Windows installer puts on its shortcuts. */
const APP_ID = 'org.cellwright.app';

function start(): void {
  Menu.setApplicationMenu(null);
  lockDown();
  // It loads while Chromium starts.
  hostThread();
  quitOnlyWhenClosed();
  const ready = app.whenReady().then(() => servePage(loadPageFiles(join(__dirname, 'renderer'))));
  const show = (files: string[]): Promise<void> => ready.then(() => showFiles(files));
  const showLater = (files: string[]): void => void show(files).catch(console.error);

  // macOS names a double-clicked file in an event instead of on the command line, at launch even before `ready`.
  const firstFiles = launchFiles(process.argv, process.cwd(), app.getAppPath());
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (app.isReady()) showLater([path]);
    else firstFiles.push(path);
  });
  app.on('second-instance', (_event, argv, folder) => showLater(launchFiles(argv, folder, app.getAppPath())));
  app.on('window-all-closed', () => app.quit());
  show(firstFiles).catch((error: unknown) => {
    console.error(error);
    app.exit(1);
  });
}

// The taskbar joins windows, pinned shortcuts and recent files by this.
if (process.platform === 'win32') app.setAppUserModelId(APP_ID);
// The lock lives in this folder, so there is one instance for each data folder.
app.setPath('userData', join(defaultDataFolder(), 'window'));
if (app.requestSingleInstanceLock()) start();
else app.quit();
