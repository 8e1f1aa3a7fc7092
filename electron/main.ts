import { app, dialog, Menu } from 'electron';
import { join, resolve } from 'node:path';
import { exchangeInThread } from '../src/host/exchange-thread';
import { dialogAccess } from '../src/host/file-access';
import { createHost } from '../src/host/host';
import { loadPageFiles } from '../src/host/page-files';
import { renderReportInThread } from '../src/host/report-thread';
import { defaultDataFolder } from '../src/host/user-data';
import { showFileDialog } from './dialogs';
import { lockDown, PAGE_URL, servePage } from './lockdown';
import { connectWindow, createWindow } from './window';

/** Run from source, the first argument is the application's own folder. */
function launchFile(): string | undefined {
  const paths = process.argv
    .slice(1)
    .filter((argument) => !argument.startsWith('-'))
    .map((path) => resolve(path));
  return paths.slice(paths.indexOf(app.getAppPath()) + 1).at(0);
}

async function start(): Promise<void> {
  await app.whenReady();
  servePage(loadPageFiles(join(__dirname, 'renderer')));
  const window = createWindow();
  const host = createHost({
    access: dialogAccess((purpose, suggestedName) => showFileDialog(window, purpose, suggestedName)),
    dataFolder: defaultDataFolder(),
    renderReport: renderReportInThread,
    exchange: exchangeInThread,
  });
  connectWindow(window, host);
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => host.close());
  const file = launchFile();
  const opened = file === undefined ? undefined : await host.open(file);
  await window.loadURL(PAGE_URL);
  if (opened && !opened.ok)
    void dialog.showMessageBox(window, {
      type: 'error',
      message: 'The file could not be opened.',
      detail: opened.message,
    });
}

app.setPath('userData', join(defaultDataFolder(), 'window'));
Menu.setApplicationMenu(null);
lockDown();
start().catch((error: unknown) => {
  console.error(error);
  app.exit(1);
});
