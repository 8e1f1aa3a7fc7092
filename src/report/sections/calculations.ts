import type { EvaluatedPlan } from '../../core/analysis/compare';
import { inputSheet, outputSheet, type Sheet } from '../../core/analysis/present/model-sheet';
import { findModel } from '../../core/models/catalog';
import { labelOf } from '../../core/plan/records';
import { capitalize } from '../../core/text/format';
import { drawFigure } from '../charts/figure';
import { PALETTES } from '../charts/palette';
import { paragraph, type Block, type Section } from '../blocks';
import { tableBlock } from './table-block';

const FIGURE_WIDTH = 720;

function sheetBlocks(title: string, { entries, tables, notes }: Sheet): Block[] {
  return [
    { type: 'heading', text: title },
    ...notes.map(paragraph),
    ...(entries.length ? [{ type: 'entries' as const, entries }] : []),
    ...tables.map((table) => tableBlock(table, true)),
  ];
}

/** One section for each calculation kept in the project. */
export function calculationSections({ plan, evaluation }: EvaluatedPlan): Section[] {
  return plan.calculations.map((calculation, index) => {
    const { output, reason } = evaluation.calculations[index];
    const title = `Calculation: ${labelOf(calculation)}`;
    if (!output) return { title, blocks: [{ type: 'paragraph', text: `It has no result: ${reason}.` }] };
    const model = findModel(calculation.model);
    const figures = model.explain(calculation.input, output).figures.map((figure): Block => ({
      type: 'drawing',
      svg: drawFigure(figure, PALETTES.light, FIGURE_WIDTH),
      title: figure.title,
      caption: figure.type === 'diagram' ? figure.caption : '',
    }));
    const blocks: Block[] = [
      { type: 'paragraph', text: `${model.title}. ${capitalize(model.method)}. Source: ${model.source}.` },
      ...sheetBlocks('Inputs', inputSheet(model, calculation.input)),
      ...sheetBlocks('Results', outputSheet(model, output)),
      ...figures,
      { type: 'heading', text: 'Assumptions' },
      { type: 'list', items: model.assumptions },
    ];
    return { title, blocks };
  });
}
