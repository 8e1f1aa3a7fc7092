import type { StudyOutline } from './prepare';
import type { StudyPoint } from './run';

export interface Failure {
  node: string;
  name: string;
  /** How much worse each measure is than in the intact plan; negative where it is better. */
  damage: (number | null)[];
  point: StudyPoint;
}

const ROUNDING_NOISE = 1e-9;

/** The worst failure first: by the first measure, then by the next. `points` starts with the intact plan. */
export function rankFailures({ nodes, measures }: StudyOutline, [intact, ...points]: readonly StudyPoint[]): Failure[] {
  const failures = points.map((point, index) => ({
    node: nodes[index].id,
    name: nodes[index].name,
    point,
    damage: measures.map(({ higherIsBetter }, measure) => {
      const [before, after] = [intact.values[measure], point.values[measure]];
      if (before === null || after === null) return null;
      const loss = higherIsBetter ? before - after : after - before;
      return Math.abs(loss) > ROUNDING_NOISE * Math.abs(before) ? Number(loss.toPrecision(9)) : 0;
    }),
  }));
  // Losing all that a measure reads is the worst that can happen to it.
  const size = (damage: number | null): number => damage ?? Number.MAX_VALUE;
  return failures.sort(
    (a, b) => a.damage.map((damage, index) => size(b.damage[index]) - size(damage)).find(Boolean) ?? 0,
  );
}
