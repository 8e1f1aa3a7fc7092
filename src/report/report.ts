import { evaluate } from '../core/analysis/evaluate';
import { createLinkCache } from '../core/analysis/links/analyze-links';
import type { StudyRun } from '../core/analysis/studies/run';
import { locateErrors } from '../core/input/input-error';
import type { Plan } from '../core/plan/schema';
import type { ReportDocument } from './blocks';
import { isSceneDrawing, type Underlayer } from './charts/plan-drawing';
import { buildReport } from './document';
import { renderHtml } from './html';
import type { ReportFile, ReportFormat, ReportOptions } from './options';

/** Plain data, so that it can be handed to a worker thread. */
export interface ReportRequest {
  plan: Plan;
  title: string;
  versionName?: string;
  baseline?: { name: string; plan: Plan };
  options?: ReportOptions;
  studyRuns?: StudyRun[];
}

function documentFor({ baseline, options, ...request }: ReportRequest): ReportDocument {
  const cache = createLinkCache();
  const evaluation = evaluate(request.plan, { cache });
  const compared = baseline && {
    ...baseline,
    evaluation: locateErrors(baseline.name, () => evaluate(baseline.plan, { cache })),
  };
  return buildReport({ ...request, evaluation, baseline: compared, date: new Date() }, options?.sections);
}

export function htmlReport(request: ReportRequest): string {
  return renderHtml(documentFor(request), request.options);
}

export async function writeReport(
  request: ReportRequest,
  format: ReportFormat,
  underlayer?: Underlayer,
): Promise<ReportFile> {
  const document = documentFor(request);
  for (const block of document.sections.flatMap(({ blocks }) => blocks))
    if (underlayer && block.type === 'drawing' && isSceneDrawing(block.svg)) block.svg = await underlayer(block.svg);
  if (format === 'html')
    return { bytes: new TextEncoder().encode(renderHtml(document, request.options)), warnings: [] };
  // Each writer is large, so it is loaded only when it is wanted.
  if (format === 'xlsx') return (await import('./workbook')).renderWorkbook(document, request.plan);
  return (await import('./pdf/pdf')).renderPdf(document, request.options ?? {});
}
