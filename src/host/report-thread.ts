import type { ReportRequest } from '../report/report';
import { askThread } from './thread';

/** A report evaluates the whole plan, which is too long to wait for. */
export function renderReportInThread(request: ReportRequest): Promise<string> {
  return askThread('report-worker', request);
}
