/** Spreads a study's cases over workers. Each case is solved on its own, so the numbers do not depend on the spread. */
import { InputError } from '../../input/input-error';
import { MAX_GOAL_ROUNDS, inSearchOrder, nextProbes } from './goal';
import { listCases, type PreparedStudy, type StudyOutline } from './prepare';
import { solveBatch, type StudyCase, type StudyPoint } from './run';

/** One worker. It is given one batch at a time, and answers it as `solveBatch` does. */
export type Lane = (cases: StudyCase[]) => Promise<StudyPoint[]>;
export type StudyProgress = (done: number, total: number) => void;

/** Long enough that messages cost little, short enough for smooth progress and an even finish. */
const BATCH_MS = 60;
/** About what narrowing down adds to the scan of a goal seek. */
const USUAL_PROBES = 40;
const NOT_TRIED = 'not tried, since the study stopped at an earlier point';

export function localLane({ solve }: PreparedStudy): Lane {
  return (cases) => Promise.resolve(solveBatch(solve, cases));
}

/** Stops at the first case that is too much work. All before it are solved and none after, however the lanes ran. */
export async function solveCases(cases: StudyCase[], lanes: Lane[], onProgress?: StudyProgress): Promise<StudyPoint[]> {
  const points = new Array<StudyPoint>(cases.length);
  /** The first `complete` points are solved, and `wanted` are to be. */
  let [handedOut, done, complete, wanted] = [0, 0, 0, cases.length];
  const drain = async (lane: Lane, finish: () => void): Promise<void> => {
    for (let size = 1; handedOut < wanted;) {
      const [start, startedAt] = [handedOut, Date.now()];
      handedOut = Math.min(cases.length, start + size);
      const solved = await lane(cases.slice(start, handedOut));
      solved.forEach((point, offset) => (points[start + offset] = point));
      if (solved.at(-1)?.stopsStudy) wanted = Math.min(wanted, start + solved.length);
      onProgress?.((done += solved.length), cases.length);
      while (complete < wanted && points[complete]) complete++;
      const paced = Date.now() - startedAt < BATCH_MS ? 2 * size : size / 2;
      size = Math.ceil(Math.min(paced, (cases.length - handedOut) / (2 * lanes.length))) || 1;
    }
    if (complete === wanted) finish();
  };
  await new Promise<void>((finish, fail) => lanes.forEach((lane) => void drain(lane, finish).catch(fail)));
  return cases.map((studyCase, index) =>
    index < wanted
      ? points[index]
      : { ...studyCase, values: points[wanted - 1].values, method: 'exact', reason: NOT_TRIED },
  );
}

/** A study in which nothing could be solved is at fault as a whole. */
export function requireAnswers(points: readonly StudyPoint[]): void {
  if (points.length && points.every(({ reason }) => reason !== undefined))
    throw new InputError('', `no point has an answer: ${points[0].reason}`);
}

/** All the points of a study. */
export async function solveStudy(
  outline: StudyOutline,
  lanes: Lane[],
  onProgress?: StudyProgress,
): Promise<StudyPoint[]> {
  const isGoal = outline.type === 'goal';
  const cases = listCases(outline);
  const total = cases.length + (isGoal ? USUAL_PROBES : 0);
  const points = await solveCases(cases, lanes, (done) => onProgress?.(done, total));
  requireAnswers(points);
  if (!isGoal) return points;
  for (let round = 0; round < MAX_GOAL_ROUNDS; round++) {
    const probes = nextProbes(outline, points);
    if (!probes.length) break;
    points.push(...(await solveCases(probes, lanes)));
    onProgress?.(Math.min(points.length, total), total);
  }
  return inSearchOrder(outline, points);
}
