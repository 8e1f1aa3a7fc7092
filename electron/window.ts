import { BrowserWindow, ipcMain, nativeTheme, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { join } from 'node:path';
import type { Host } from '../src/host/host';
import { CHANNELS } from './channels';
import { confirm } from './dialogs';
import { PAGE_URL } from './lockdown';
import { showMenus } from './menus';

const CLOSING_PATIENCE_MS = 8000;

export function createWindow(): BrowserWindow {
  return new BrowserWindow({
    width: 1400,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Cellwright',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181e' : '#f4f5f7',
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}

function isFromPage(window: BrowserWindow, { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): boolean {
  return (
    !window.isDestroyed() &&
    sender === window.webContents &&
    senderFrame?.parent === null &&
    senderFrame.url.startsWith(PAGE_URL)
  );
}

/** Holds the window open until the page has stored its last edit. */
function closeOnlyWhenStored(window: BrowserWindow): void {
  let timer: NodeJS.Timeout | undefined;
  const decide = async (allStored: boolean): Promise<void> => {
    clearTimeout(timer);
    timer = undefined;
    const detail = 'Cancel, then use Save as to keep them in another file.';
    if (allStored || (await confirm(window, 'The latest edits are not saved.', detail, 'Close anyway')))
      window.destroy();
  };
  ipcMain.on(CHANNELS.readyToClose, (event, allStored: unknown) => {
    if (timer && isFromPage(window, event)) void decide(allStored === true);
  });
  window.on('close', (event) => {
    if (window.webContents.isCrashed() || window.webContents.isLoading()) return;
    event.preventDefault();
    timer ??= setTimeout(() => void decide(false), CLOSING_PATIENCE_MS);
    window.webContents.send(CHANNELS.closing);
  });
}

/** Carries the host API and the menus between the page and this process. */
export function connectWindow(window: BrowserWindow, host: Host): void {
  ipcMain.handle(CHANNELS.call, (event, method: unknown, args: unknown) => {
    if (!isFromPage(window, event)) throw new Error('Calls are taken only from the application window');
    return host.call(method, args);
  });
  ipcMain.on(CHANNELS.menus, (event, menus: unknown) => {
    if (isFromPage(window, event)) showMenus(menus, (id) => window.webContents.send(CHANNELS.command, id));
  });
  closeOnlyWhenStored(window);
}
