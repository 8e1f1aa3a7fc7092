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
export function logFloorOf({ unit, target }: FollowedMeasure, highest: number): number | undefined {
  return unit === '%' && target !== undefined && target > 0 && highest > 10 * target
    ? 10 ** (Math.floor(Math.log10(target)) - 2)
    : undefined;
}
