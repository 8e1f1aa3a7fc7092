import type { EvaluatedPlan } from '../core/analysis/compare';
import { evaluate } from '../core/analysis/evaluate';
import { byId } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { anchored, exportData } from '../formats/export';
import type { ExportFormat, ExportOptions } from '../formats/options';
import { writePlanJson } from '../formats/plan-json';
import type { ColourOf } from '../formats/write/kml';
import { airtimeColour, blockingColour, NO_RESULT_COLOUR } from '../report/charts/scales';
import { pngOf, svgOf } from './picture';

export interface ExportRequest {
  plan: Plan;
  format: ExportFormat;
  /** Of the file to be written, without the dot. */
  extension?: string;
  options?: ExportOptions;
}

function coloursOf({ evaluation }: EvaluatedPlan): ColourOf {
  return (kind, id) => {
    const link = kind === 'link' && byId(evaluation.links).get(id);
    const cell = kind === 'cell' && byId(evaluation.cells).get(id);
    return link ? airtimeColour(link.airtime) : cell ? blockingColour(cell) : NO_RESULT_COLOUR;
  };
}

/** The bytes of an export in any format. All but the plan file evaluate the plan first. */
export async function exportPlan({
  plan: given,
  format,
  extension,
  options = {},
}: ExportRequest): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const plan = anchored(given, options.origin);
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  if (format === 'plan') return { bytes: Buffer.from(writePlanJson(plan)), warnings };
  const evaluated = { plan, evaluation: evaluate(plan) };
  if (format !== 'svg' && format !== 'png')
    return {
      bytes: await exportData(evaluated, { ...options, format, extension, colourOf: coloursOf(evaluated), warn }),
      warnings,
    };
  const svg = svgOf(evaluated, options, warn);
  return { bytes: format === 'svg' ? Buffer.from(svg) : await pngOf(svg, warn), warnings };
}
