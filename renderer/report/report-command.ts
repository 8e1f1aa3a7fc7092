import { labelFor } from '../../src/core/plan/records';
import { REPORT_FORMATS, type ReportFormat } from '../../src/report/options';
import type { Workspace } from '../app/workspace.svelte';
import { deliver, fileNameFor } from '../app/file-commands';
import type { Shell } from '../app/shell.svelte';
import { bytesOfBase64 } from '../host/browser-files';
import { callHost } from '../host/client';

export async function saveReport(shell: Shell, workspace: Workspace, format: ReportFormat): Promise<void> {
  const cautions: string[] = [];
  await deliver(shell, 'report', fileNameFor(workspace.project, REPORT_FORMATS[format].extensions[0]), async (path) => {
    // That screen shows the progress of the studies, and can stop them.
    if (workspace.editor.committed.studies.length) workspace.screen = 'Report';
    const file = await workspace.report.order((order) => {
      for (const { study, reason } of order.studyRuns ?? [])
        if (reason)
          cautions.push(
            `The study “${labelFor(workspace.editor.committed, 'study', study)}” has no result: ${reason}.`,
          );
      return callHost('exportReport', { ...order, format, path });
    });
    cautions.push(...(file?.warnings ?? []));
    return { content: file?.base64 === undefined ? undefined : bytesOfBase64(file.base64) };
  });
  // A passing notice would be too easy to miss before the file goes to a client.
  if (cautions.length)
    shell.dialog = { type: 'message', title: 'The report is saved, with gaps', text: cautions.join(' ') };
}
