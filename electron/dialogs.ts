import { app, dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { FilePurpose } from '../src/host/api';
import { exportFilterFor, hasExtension, IMPORT_EXTENSIONS, reportFilterFor } from '../src/host/files';

const DIALOGS: Record<FilePurpose, { title: string; filter: FileFilter }> = {
  open: { title: 'Open', filter: { name: 'Projects and plans', extensions: ['cellwright', 'json'] } },
  import: { title: 'Import', filter: { name: 'Tables, maps and plans', extensions: IMPORT_EXTENSIONS } },
  save: { title: 'Save as', filter: { name: 'Cellwright project', extensions: ['cellwright'] } },
  report: { title: 'Save report', filter: { name: 'Report', extensions: ['pdf'] } },
  export: { title: 'Export plan', filter: { name: 'Plan JSON', extensions: ['json'] } },
  'base-map': { title: 'Base map', filter: { name: 'Map archives', extensions: ['pmtiles', 'mbtiles'] } },
};

/** Asks a question whose safe answer, Cancel, is the default. */
export async function confirm(
  window: BrowserWindow,
  message: string,
  detail: string,
  action: string,
): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message,
    detail,
    buttons: ['Cancel', action],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

/** Left to itself, Electron opens every dialog in Downloads. */
function startFolder(nearFiles: string[]): string {
  const folder = nearFiles.map((file) => dirname(resolve(file))).find((each) => existsSync(each));
  try {
    return folder ?? app.getPath('documents');
  } catch {
    return app.getPath('home');
  }
}

/** Opens in the folder of the first of `nearFiles` that still has one. */
export async function showFileDialog(
  window: BrowserWindow,
  purpose: FilePurpose,
  nearFiles: string[],
  suggestedName = '',
): Promise<string[]> {
  const { title, filter: usual } = DIALOGS[purpose];
  const filter =
    (purpose === 'export' && exportFilterFor(suggestedName)) ||
    (purpose === 'report' && reportFilterFor(suggestedName)) ||
    usual;
  if (purpose === 'open' || purpose === 'import' || purpose === 'base-map') {
    const filters = [filter, { name: 'All files', extensions: ['*'] }];
    const { canceled, filePaths } = await dialog.showOpenDialog(window, {
      title,
      filters,
      defaultPath: startFolder(nearFiles),
      properties: purpose === 'import' ? ['openFile', 'multiSelections'] : ['openFile'],
    });
    return canceled ? [] : filePaths;
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters: [filter],
    defaultPath: join(startFolder(nearFiles), basename(suggestedName)),
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return [];
  const extensions = filter.extensions.map((extension) => `.${extension}`);
  if (hasExtension(filePath, ...extensions)) return [filePath];
  // Linux dialogs add no extension, so they have not asked about the file that this name really stands for.
  const path = filePath + extensions[0];
  const allowed =
    !existsSync(path) ||
    (await confirm(window, `Replace ${basename(path)}?`, 'A file of that name already exists.', 'Replace'));
  return allowed ? [path] : [];
}
