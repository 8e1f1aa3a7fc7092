import { evaluate } from '../core/analysis/evaluate';
import type { Plan } from '../core/plan/schema';
import { buildReport } from './document';
import { renderHtml } from './html';

/** Plain data, so that it can be handed to a worker thread. */
export interface ReportRequest {
  plan: Plan;
  title: string;
  versionName?: string;
  baseline?: { name: string; plan: Plan };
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
