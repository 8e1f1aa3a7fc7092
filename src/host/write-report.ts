import type { ReportFile, ReportFormat } from '../report/options';
import { writeReport, type ReportRequest } from '../report/report';
import type { MapLocation } from './base-map/choice';

export type ReportJob = ReportRequest & { baseMap?: MapLocation };

/** A report, with any base map under its drawings. */
export async function writeReportJob({ baseMap, ...request }: ReportJob, format: ReportFormat): Promise<ReportFile> {
  if (!baseMap || format === 'xlsx') return writeReport(request, format);
  const warnings: string[] = [];
  const { baseMapUnder } = await import('./base-map/paper');
  const underlayer = await baseMapUnder(request.plan, baseMap, format, (warning) => warnings.push(warning));
  const file = await writeReport(request, format, underlayer);
  return { ...file, warnings: [...warnings, ...file.warnings] };
}
