import { toDb } from '../../numeric/error-curve';
import { Relaxation } from '../../numeric/relaxation';
import { pauseDue, stepsSpent, type Work } from '../../numeric/work-budget';
import type { Query } from '../contention/queries';
import type { ContentionSolver } from '../contention/solver';
import { solutionOf, type LinkSolution, type WifiSolution } from '../wifi/fixed-point';
import { clamp } from '../wifi/link-state';
import type { Interference, SinrNetwork } from './inputs';
import type { SinrLinkState } from './link';
import { SinrModel } from './model';
import type { ChannelState } from './reception';

/**
 * For the root mean square residual. The model itself is good to a few percent. Past `rough` its answer is marked as one
 * of few rounds, and past `unsettled` as unsettled.
 */
const TOLERANCE = { aimed: 2e-3, rough: 0.05, unsettled: 0.3 };
/** Between these, a cluster gets as many rounds as its share of the plan's steps pays for. */
const ROUNDS = { min: 12, max: 50, steps: 2e8 };
/** Rates are chosen after these rounds, but not in the last few. Extrapolated queries are worked out in those. */
const ADAPTATION = { after: [2, 5, 8, 12, 17, 23], keptFor: 4 };
const CALIBRATED_IN = [4, 9];

function interferenceOf(state: SinrLinkState, { sensing }: ChannelState): Interference {
  const { link, reception } = state;
  const best = link.rates[link.bestRate];
  const harm: number[] = [];
  reception.update(best, Math.min(state.frames, best.timing.frames), harm);
  return {
    sinrDb: toDb(link.signal / (1 + reception.meanInterference())),
    harm,
    delay: sensing.blame(link.contender),
    heldBack: 1 - sensing.clear[link.contender],
  };
}

/** Returns the last residual, and each contender's chance of being free in the last round. */
function* iterate(model: SinrModel, effort: number): Work<{ free: Float64Array; residual: number }> {
  const { contention, unknowns } = model;
  const [guess, image] = [new Float64Array(unknowns), new Float64Array(unknowns)];
  const relaxation = new Relaxation(unknowns);
  const adapts = model.links.some(({ link }) => link.rates.length > 1);
  const before = stepsSpent();
  model.save(guess);
  for (let round = 1, rounds = ROUNDS.max; ; round++) {
    if (contention.extrapolating && CALIBRATED_IN.includes(round)) contention.calibrate();
    const free = yield* model.round();
    model.save(image);
    const residual = relaxation.advance(guess, image);
    if (round === 1) rounds = clamp((effort * ROUNDS.steps) / (stepsSpent() - before), ROUNDS.min, ROUNDS.max);
    if (round >= rounds) return { free, residual };

    const isSettled = residual <= TOLERANCE.aimed && (!contention.extrapolating || round >= Math.max(...CALIBRATED_IN));
    const mayAdapt = adapts && round <= Math.min(rounds - ADAPTATION.keptFor, Math.max(...ADAPTATION.after));
    let changes = 0;
    if (!isSettled) model.restore(guess);
    if (mayAdapt && (isSettled || ADAPTATION.after.includes(round)))
      yield* model.forEachLink((state) => (changes += +state.adaptRate()));
    if (isSettled && !changes) return { free, residual };
    model.save(guess);
    if (pauseDue(20 * unknowns)) yield;
  }
}

/** Finds rates, intensities, losses and loads that agree with the contention and the interference they cause. `effort` is the cluster's share of the plan's work. */
export function* solveSinr(
  network: SinrNetwork,
  solverFor: (queries: readonly Query[]) => ContentionSolver,
  effort: number,
): Work<WifiSolution> {
  const model = new SinrModel(network, solverFor);
  const { activity, contention } = model;
  const { free, residual } = yield* iterate(model, effort);

  const links = new Array<LinkSolution>(model.links.length);
  yield* model.forEachLink((state) => {
    const { link, solved, backoff, ideal } = state;
    const solution = solutionOf(state, link.inRange, solved.intensity, solved.busyUs, state.cleanShare);
    if (!ideal && solution.ceilingMbps > 0)
      solution.ceilingMbps = (link.offeredMbps * backoff.delivered * state.intact) / state.clearedShare;
    solution.byLevel = { rate: link.rates.indexOf(state.rate), interference: interferenceOf(state, model.channel) };
    links[state.position] = solution;
  });
  return {
    links,
    activity,
    free: contention.noisy ? null : free,
    contention,
    converged: residual <= TOLERANCE.unsettled,
    fewRounds: residual > TOLERANCE.rough,
    outOfSteps: false,
  };
}
