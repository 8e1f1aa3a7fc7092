import { EXPORT_FORMATS, type ExportFormat, type ExportOptions } from '../../src/formats/options';
import { fileNameFor } from '../app/file-commands';
import type { Shell } from '../app/shell.svelte';
import { bytesOfBase64, download } from '../host/browser-files';
import { callHost, desktop, fromJson } from '../host/client';
import type { Project } from '../project/project.svelte';

/** The desktop writes where the user chooses; a browser downloads. Resolves to false if the user cancels. */
export async function exportFile(
  shell: Shell,
  project: Project,
  format: ExportFormat,
  options: ExportOptions,
): Promise<boolean> {
  const suggestedName = fileNameFor(
    project,
    `${options.table ? ` ${options.table}` : ''}.${EXPORT_FORMATS[format].extensions[0]}`,
  );
  const path = desktop ? await callHost('chooseFile', { purpose: 'export', suggestedName }) : undefined;
  if (path === null) return false;
  // Only starting it waits its turn: edits go on being stored while the plan is evaluated.
  const { reply } = await project.whenStored((stamp) =>
    Promise.resolve({ reply: callHost('exportFile', { stamp, format, options, path }) }),
  );
  const { base64, warnings } = fromJson(await reply);
  if (base64 !== undefined) download(suggestedName, bytesOfBase64(base64));
  shell.notify([path === undefined ? `Downloaded ${suggestedName}.` : `Wrote ${path}.`, ...warnings].join(' '));
  return true;
}
