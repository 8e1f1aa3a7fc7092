import { evaluate } from '../core/analysis/evaluate';
import type { StudyRun } from '../core/analysis/studies/run';
import { InputError } from '../core/input/input-error';
import type { Plan } from '../core/plan/schema';
import { buildReport } from './document';
import { renderHtml } from './html';
import type { ReportFormat, ReportOptions } from './options';

/** Plain data, so that it can be handed to a worker thread. */
export interface ReportRequest {
  plan: Plan;
  title: string;
  versionName?: string;
  baseline?: { name: string; plan: Plan };
  options?: ReportOptions;
  studyRuns?: StudyRun[];
}

export interface ReportFile {
  bytes: Uint8Array;
  warnings: string[];
}

export function htmlReport({ baseline, ...request }: ReportRequest): string {
  return renderHtml(
    buildReport({
      ...request,
      evaluation: evaluate(request.plan),
      baseline: baseline && { ...baseline, evaluation: evaluate(baseline.plan) },
      date: new Date(),
    }),
  );
}

export function writeReport(request: ReportRequest, format: ReportFormat): Promise<ReportFile> {
  if (format !== 'html') throw new InputError('', 'only HTML reports can be written');
  return Promise.resolve({ bytes: new TextEncoder().encode(htmlReport(request)), warnings: [] });
}
