import { app, BrowserWindow, dialog, screen } from 'electron';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { HostMethod, HostStatus } from '../src/host/api';
import { exchangeInThread } from '../src/host/exchange-thread';
import { dialogAccess } from '../src/host/file-access';
import { createHost, type Host } from '../src/host/host';
import { renderReportInThread } from '../src/host/report-thread';
import { defaultDataFolder } from '../src/host/user-data';
import { appIcon } from './about';
import { showFileDialog } from './dialogs';
import { PAGE_URL } from './lockdown';
import { setFileMenu } from './menus';
import { fitOnScreen, placementBeside, readPlacement, writePlacement } from './placement';
import { connectWindow, createWindow } from './window';

const CHANGES_OF_PROJECT: unknown[] = [
  'createProject',
  'openProject',
  'saveProjectAs',
  'closeProject',
] satisfies HostMethod[];

/** Each window with its host, the one last in front at the end. */
const hosts = new Map<BrowserWindow, Host>();
let lastOpening: Promise<void> = Promise.resolve();

const frontWindow = (): BrowserWindow | undefined => [...hosts.keys()].at(-1);

async function statusOf(host: Host): Promise<HostStatus | undefined> {
  const reply = await host.call('status', {});
  return reply.ok ? (reply.value as HostStatus) : undefined;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

async function windowThatHas(file: string): Promise<BrowserWindow | undefined> {
  for (const [window, host] of [...hosts]) {
    const path = (await statusOf(host))?.project?.path;
    if (path && realPathOf(path) === realPathOf(file)) return window;
  }
  return undefined;
}

function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Brings the File menu's list and the system's up to date. */
async function listRecentFiles(host: Host): Promise<void> {
  const status = await statusOf(host);
  if (status?.project?.path) app.addRecentDocument(status.project.path);
  setFileMenu({
    recent: status?.recent.filter(({ untitled }) => !untitled).map(({ path }) => path) ?? [],
    newWindow: () => void inTurn(() => openWindow()),
    async showIfOpen(path) {
      const window = await windowThatHas(path);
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
  const host = createHost({
    access: dialogAccess((purpose, suggestedName) => showFileDialog(window, purpose, suggestedName)),
    dataFolder: defaultDataFolder(),
    renderReport: renderReportInThread,
    exchange: exchangeInThread,
  });
  const opened = file === undefined ? undefined : await host.open(file);
  const failure = opened?.ok === false ? opened.message : undefined;
  const front = frontWindow();
  if (failure && front) return tellNotOpened(front, failure);

  const window = placedWindow();
  hosts.set(window, host);
  window.on('closed', () => hosts.delete(window));
  window.on('focus', () => hosts.delete(window) && hosts.set(window, host));
  connectWindow(window, {
    ...host,
    async call(method, args) {
      const reply = await host.call(method, args);
      if (reply.ok && CHANGES_OF_PROJECT.includes(method)) await listRecentFiles(host);
      return reply;
    },
  });
  await listRecentFiles(host);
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
      const window = file === undefined ? frontWindow() : await windowThatHas(file);
      if (window) bringForward(window);
      else await openWindow(file);
    }
  });
}
