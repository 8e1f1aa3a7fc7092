import type { EvaluatedPlan } from '../core/analysis/compare';
import { evaluate } from '../core/analysis/evaluate';
import { InputError } from '../core/input/input-error';
import { originOf, unproject } from '../core/plan/geography';
import { byId } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import type { ExportOptions } from '../formats/options';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/registry';
import { airtimeColour, cellColour, NO_RESULT_COLOUR } from '../report/charts/scales';
import type { MapLocation } from './base-map/choice';
import { drawingOf, pictureFile } from './picture';

export interface ExportRequest {
  plan: Plan;
  format: ExportFormat;
  /** Of the file to be written, without the dot. */
  extension?: string;
  options?: ExportOptions;
  /** For a drawing. */
  baseMap?: MapLocation;
}

/** The plan with a place on Earth, for one that has none. */
function anchored(plan: Plan, origin: ExportOptions['origin']): Plan {
  if (!origin) return plan;
  if (originOf(plan)) throw new InputError('origin', 'this plan already has a place on Earth');
  return { ...plan, origin, nodes: plan.nodes.map((node) => ({ ...node, ...unproject(origin, node) })) };
}

/** The bytes of an export in any format. */
export async function exportPlan(request: ExportRequest): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { format, extension, options = {}, baseMap } = request;
  const plan = anchored(request.plan, options.origin);
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  let cached: EvaluatedPlan | undefined;
  const evaluated = (): EvaluatedPlan => (cached ??= { plan, evaluation: evaluate(plan) });
  const colourOf = (kind: string, id: string): string => {
    const link = kind === 'link' && byId(evaluated().evaluation.links).get(id);
    const cell = kind === 'cell' && byId(evaluated().evaluation.cells).get(id);
    return link ? airtimeColour(link.airtime) : cell ? cellColour(plan, cell) : NO_RESULT_COLOUR;
  };
  const draw = (as: 'svg' | 'png'): Promise<string | Uint8Array> =>
    pictureFile(drawingOf(evaluated(), options, warn), { plan, format: as, width: options.width, baseMap }, warn);
  const write = await EXPORT_FORMATS[format].writer();
  const content = await write({ ...options, plan, extension, evaluated, colourOf, draw, warn });
  return { bytes: typeof content === 'string' ? Buffer.from(content) : content, warnings };
}
