import type { EvaluatedPlan } from '../../core/analysis/compare';
import { mainNodes } from '../../core/plan/extent';
import { plural } from '../../core/text/format';
import { paragraph, type Block, type Section } from '../blocks';
import { drawPlan } from '../charts/plan-drawing';

export function drawingSection(evaluated: EvaluatedPlan): Section {
  const { nodes, description } = evaluated.plan;
  const shown = mainNodes(nodes);
  const farOff = nodes.length - shown.length;
  const caption = `North is up.${farOff ? ` The frame leaves out ${plural(farOff, 'node')} outside the main area; the results include them.` : ''}`;
  const drawing: Block[] = nodes.length ? [{ type: 'drawing', svg: drawPlan(evaluated, shown), caption }] : [];
  return { title: 'The plan', blocks: [...drawing, ...(description ? [paragraph(description)] : [])] };
}
