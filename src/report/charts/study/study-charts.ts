import type { StudyResult } from '../../../core/analysis/studies/result';
import type { Palette } from '../palette';
import type { StudyChart } from './chart';
import { drawCurves } from './curves';
import { drawDamageBars } from './damage-bars';
import { drawHeatMap } from './heat-map';

/** The pictures of a study, the same in the window and in a report. */
export function drawStudy(result: StudyResult, palette: Palette, width: number): StudyChart[] {
  const { ranking, measures, inputs, points } = result;
  if (ranking) return ranking.length ? [drawDamageBars(ranking, measures[0], palette, width)] : [];
  return measures.flatMap((_, index) => {
    if (points.every(({ values }) => values[index] === null)) return [];
    const hasFewLines = inputs.length === 1 || inputs[1].values.length <= palette.series.length;
    return [
      ...(inputs.length === 2 ? [drawHeatMap(result, index, palette, width)] : []),
      ...(hasFewLines ? [drawCurves(result, index, palette, width)] : []),
    ];
  });
}
