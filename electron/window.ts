import {
  BrowserWindow,
  nativeTheme,
  type BrowserWindowConstructorOptions,
  type IpcMainEvent,
  type IpcMainInvokeEvent,
} from 'electron';
import { join } from 'node:path';
import { CHANNELS } from './channels';
import { confirm } from './dialogs';
import { PAGE_URL } from './lockdown';
import { showMenus } from './menus';
import type { WindowHost } from './window-host';

const CLOSING_PATIENCE_MS = 8000;
/** A page that is lost again this soon would probably be lost for ever, so the user is asked. */
const REPEATED_CRASH_MS = 30_000;

export function createWindow(options: Omit<BrowserWindowConstructorOptions, 'webPreferences'> = {}): BrowserWindow {
  return new BrowserWindow({
    width: 1400,
    height: 900,
    minWidth: 960,
    minHeight: 600,
    title: 'Cellwright',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#14181e' : '#f4f5f7',
    ...options,
    webPreferences: {
      preload: join(__dirname, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      nodeIntegrationInWorker: false,
      nodeIntegrationInSubFrames: false,
      webSecurity: true,
      allowRunningInsecureContent: false,
      experimentalFeatures: false,
      webviewTag: false,
      navigateOnDragDrop: false,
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

function onPageMessage(window: BrowserWindow, channel: string, take: (message: unknown) => void): void {
  window.webContents.ipc.on(channel, (event, message: unknown) => {
    if (isFromPage(window, event)) take(message);
  });
}

/** Holds the window open until the page has stored its last edit. */
function closeOnlyWhenStored(window: BrowserWindow, hasPage: () => boolean): void {
  let timer: NodeJS.Timeout | undefined;
  const decide = async (allStored: boolean): Promise<void> => {
    clearTimeout(timer);
    timer = undefined;
    const detail = 'Cancel, then use Save as to keep them in another file.';
    if (allStored || (await confirm(window, 'The latest edits are not saved.', detail, 'Close anyway')))
      window.destroy();
  };
  onPageMessage(window, CHANNELS.readyToClose, (allStored) => timer && void decide(allStored === true));
  window.on('close', (event) => {
    if (!hasPage()) return;
    event.preventDefault();
    timer ??= setTimeout(() => void decide(false), CLOSING_PATIENCE_MS);
    window.webContents.send(CHANNELS.closing);
  });
  window.on('closed', () => clearTimeout(timer));
}

/** The application has one menu bar, which belongs to the window in front. */
function carryMenus(window: BrowserWindow): void {
  let menus: unknown;
  const run = (id: string): void => {
    if (!window.isDestroyed()) window.webContents.send(CHANNELS.command, id);
  };
  onPageMessage(window, CHANNELS.menus, (latest) => {
    menus = latest;
    if ((BrowserWindow.getFocusedWindow() ?? window) === window) showMenus(menus, run);
  });
  window.on('focus', () => menus && showMenus(menus, run));
}

/** The host outlives the page, so a new page shows the project as it was stored. */
function reloadWhenLost(window: BrowserWindow, host: WindowHost): void {
  let lostAt = -Infinity;
  const recover = async (isRepeated: boolean): Promise<void> => {
    const detail = 'Your stored work is safe, and is listed on the welcome screen.';
    if (isRepeated && (await confirm(window, 'This window has stopped again.', detail, 'Close the project')))
      host.close();
    if (!window.isDestroyed()) window.webContents.reload();
  };
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    const isRepeated = Date.now() - lostAt < REPEATED_CRASH_MS;
    lostAt = Date.now();
    // Chromium is still clearing the old page away while this event runs.
    setTimeout(() => window.isDestroyed() || void recover(isRepeated));
  });
}

/** Carries the host API and the menus between one window's page and this process. The host closes with the window. */
export function connectWindow(window: BrowserWindow, host: WindowHost): void {
  // A page can hold work from its first call on, which may be well before Chromium counts it as loaded.
  let hasPage = false;
  window.webContents.on('render-process-gone', () => (hasPage = false));
  window.webContents.ipc.handle(CHANNELS.call, (event, method: unknown, args: unknown) => {
    if (!isFromPage(window, event)) throw new Error('Calls are taken only from the application window');
    hasPage = true;
    return host.call(method, args);
  });
  carryMenus(window);
  closeOnlyWhenStored(window, () => hasPage);
  reloadWhenLost(window, host);
  window.on('closed', () => host.close());
}
