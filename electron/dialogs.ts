import { dialog, type BrowserWindow, type FileFilter } from 'electron';
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { FilePurpose } from '../src/host/api';
import { hasExtension } from '../src/host/files';

const DIALOGS: Record<FilePurpose, { title: string; filter: FileFilter }> = {
  open: { title: 'Open', filter: { name: 'Projects and plans', extensions: ['cellwright', 'json'] } },
  import: { title: 'Import', filter: { name: 'Meshviewer or plan JSON', extensions: ['json'] } },
  save: { title: 'Save as', filter: { name: 'Cellwright project', extensions: ['cellwright'] } },
  report: { title: 'Save report', filter: { name: 'Web page', extensions: ['html'] } },
  export: { title: 'Export plan', filter: { name: 'Plan JSON', extensions: ['json'] } },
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

export async function showFileDialog(
  window: BrowserWindow,
  purpose: FilePurpose,
  suggestedName = '',
): Promise<string | null> {
  const { title, filter } = DIALOGS[purpose];
  if (purpose === 'open' || purpose === 'import') {
    const filters = [filter, { name: 'All files', extensions: ['*'] }];
    const { canceled, filePaths } = await dialog.showOpenDialog(window, { title, filters, properties: ['openFile'] });
    return canceled ? null : (filePaths.at(0) ?? null);
  }
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title,
    filters: [filter],
    defaultPath: basename(suggestedName),
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled || !filePath) return null;
  const extension = `.${filter.extensions[0]}`;
  if (hasExtension(filePath, extension)) return filePath;
  // Linux dialogs add no extension, so they have not asked about the file that this name really stands for.
  const path = filePath + extension;
  const allowed =
    !existsSync(path) ||
    (await confirm(window, `Replace ${basename(path)}?`, 'A file of that name already exists.', 'Replace'));
  return allowed ? path : null;
}
