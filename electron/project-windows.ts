import { app, BrowserWindow, dialog, screen } from 'electron';
import { join } from 'node:path';
import type { WindowDialogs } from '../src/host/desktop-hosts';
import { isSameFile } from '../src/host/files';
import { defaultDataFolder, UserData } from '../src/host/user-data';
import { appIcon } from './about';
import { confirm, showFileDialog } from './dialogs';
import { PAGE_URL } from './lockdown';
import { setFileMenu, withSystemEditing } from './menus';
import { fitOnScreen, placementBeside, readPlacement, writePlacement } from './placement';
import { connectWindow, createWindow } from './window';
import { WindowHost } from './window-host';

/** Each window with its project's file, the one last in front at the end. */
const windows = new Map<BrowserWindow, { path?: string }>();
let lastOpening: Promise<void> = Promise.resolve();

const frontWindow = (): BrowserWindow | undefined => [...windows.keys()].at(-1);

function windowThatHas(file: string): BrowserWindow | undefined {
  return [...windows].find(([, { path }]) => path && (path === file || isSameFile(path, file)))?.[0];
}

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

function recentFiles(): string[] {
  return new UserData(defaultDataFolder()).recent().flatMap(({ path, untitled }) => (untitled ? [] : [path]));
}

function updateFileMenu(): void {
  setFileMenu({
    recent: recentFiles(),
    newWindow: () => void inTurn(() => openWindow()).catch(console.error),
    showIfOpen(path) {
      const window = windowThatHas(path);
      if (window) bringForward(window);
      return window !== undefined;
    },
  });
}

function placedWindow(): BrowserWindow {
  const file = join(app.getPath('userData'), 'placement.json');
  const front = frontWindow();
  const placement = front ? placementBeside(front) : readPlacement(file);
  const screens = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const window = createWindow({ icon: appIcon(256), ...(placement && fitOnScreen(placement.bounds, screens)) });
  if (placement?.maximized) window.maximize();
  window.on('close', () => writePlacement(file, window));
  return window;
}

function tellNotOpened(window: BrowserWindow, detail: string): void {
  bringForward(window);
  void dialog.showMessageBox(window, { type: 'error', message: 'The file could not be opened.', detail });
}

async function openWindow(file?: string): Promise<void> {
  // The files that this window has used, the latest first.
  const used = file === undefined ? [] : [file];
  const held: { path?: string } = {};
  const dialogs: WindowDialogs = {
    async choose(purpose, suggestedName) {
      const near = [...used, ...recentFiles()];
      const chosen = await withSystemEditing(() => showFileDialog(window, purpose, near, suggestedName));
      used.unshift(...chosen);
      return chosen;
    },
    allowServer: (name) =>
      confirm(
        window,
        `Fetch map tiles from ${name}?`,
        'That server will learn which places you look at in this project.',
        'Fetch tiles',
      ),
  };
  const host = new WindowHost(dialogs, (path) => {
    held.path = path;
    if (path) {
      app.addRecentDocument(path);
      used.unshift(path);
    }
    updateFileMenu();
  });
  const opened = file === undefined ? undefined : await host.open(file);
  const failure = opened?.ok === false ? opened.message : undefined;
  const front = frontWindow();
  if (failure && front) return tellNotOpened(front, failure);

  const window = placedWindow();
  windows.set(window, held);
  window.on('closed', () => windows.delete(window));
  window.on('focus', () => windows.delete(window) && windows.set(window, held));
  connectWindow(window, host);
  updateFileMenu();
  await window.loadURL(PAGE_URL).catch((error: unknown) => {
    // Closing a window while it loads is no fault.
    if (!window.isDestroyed()) throw error;
  });
  if (failure && !window.isDestroyed()) tellNotOpened(window, failure);
}

/** One at a time, or a file that is asked for twice at once would get two windows. */
function inTurn(open: () => Promise<void>): Promise<void> {
  const opening = lastOpening.then(open);
  lastOpening = opening.catch(() => undefined);
  return opening;
}

/** Shows each file in a window of its own, the one that has it if there is one. Without files, shows any window. */
export function showFiles(files: string[]): Promise<void> {
  return inTurn(async () => {
    for (const file of files.length ? files : [undefined]) {
      const window = file === undefined ? frontWindow() : windowThatHas(file);
      if (window) bringForward(window);
      else await openWindow(file);
    }
  });
}
