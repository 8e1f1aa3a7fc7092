import type { ReportFile, ReportFormat } from '../report/options';
import { askThread } from './thread';
import type { ReportJob } from './write-report';

/** A report evaluates the whole plan, which is too long to wait for. */
export function exportReportInThread(request: ReportJob, format: ReportFormat): Promise<ReportFile> {
  return askThread('report-worker', { request, format });
}

export async function renderReportInThread(request: ReportJob): Promise<string> {
  return new TextDecoder().decode((await exportReportInThread(request, 'html')).bytes);
}
