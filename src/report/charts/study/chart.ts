import type { StudyPoint } from '../../../core/analysis/studies/run';
import type { FollowedMeasure } from '../../../core/analysis/studies/subject';
import type { Point } from '../../../core/plan/geography';
import type { Markup } from '../../markup';

export interface StudyChart {
  title: string;
  svg: Markup;
  /** Where each point of the study lies in the picture, in pixels. */
  spots: (Point & { point: StudyPoint })[];
}

/**
 * Where a logarithmic scale starts, if the measure needs one. On a linear scale a target far below the top, as 1% blocking
 * often is, could not be told from zero.
 */
export function logFloorOf({ unit, target }: FollowedMeasure, lowest: number, highest: number): number | undefined {
  if (unit !== '%' || target === undefined || target <= 0 || highest <= 10 * target) return undefined;
  return 10 ** Math.floor(Math.log10(Math.min(target / 2, Math.max(target / 100, lowest))));
}
