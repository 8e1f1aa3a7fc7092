import { pauseDue, WorkBudget, type Work } from '../../numeric/work-budget';
import { mapSteps, runToEnd } from '../../numeric/steps';
import { resolveNetwork, type Network } from '../../radio/network';
import type { Plan } from '../../plan/schema';
import { linkBudget } from '../budgets';
import { radioResults } from '../radios';
import type { LinkAnalysis, LinkResult, Progress } from '../results';
import { undisturbedMbps } from './alone';
import { linkAssumptions } from './assumptions';
import { createLinkCache, type LinkCache } from './cache';
import { countBlockers, findContention, isSilent, type Contention } from './contention';
import type { Context } from './context';
import { findInterferers, hiddenSendersIn, type Interferers } from './interferers';
import { coverageClassFindings } from './findings/coverage-class';
import { hiddenFindings } from './findings/hidden';
import { oneWayFindings } from './findings/one-way';
import { outOfRangeFindings } from './findings/out-of-range';
import { reliabilityFindings } from './findings/reliability';
import { findStarvation, starvedFindings, type Starvation } from './findings/starved';
import { MAX_DETAILED, type Solved } from './findings/subject';
import { isUnacknowledged, unheardReceiverFindings } from './findings/unheard-receiver';
import { unmetLoadFindings } from './findings/unmet-load';
import { refineBySimulation } from './levels/refine';
import { levelResults } from './levels/results';
import { findOneWayPairs, type OneWay } from './one-way';
import { ChannelTrials, type Move } from './other-channel';
import type { Outcome } from './outcome';
import { solveLinks } from './solve';
import { utilizations } from './utilization';

export { createLinkCache, type LinkCache };

export interface LinkOptions {
  cache?: LinkCache;
  /** For whatever is sampled or simulated. */
  seed?: number;
  /** The most table entries or chain states that one component may take before it is sampled instead. */
  exactBudget?: number;
  /** False keeps the model's answer where interference goes by level, which is quicker and varies smoothly. */
  refine?: boolean;
  /** True solves every cluster at reduced effort. */
  reduced?: boolean;
  /** False is for callers that read no `partial` result: each takes as long to write up as the final one. */
  partials?: boolean;
}

/** The share of the progress bar for solving. The rest is for trying remedies. */
const SOLVING = 0.95;

/** All that follows from who hears whom, before anything is solved. */
interface Structure {
  /** Among the links that transmit. */
  contention: Contention;
  interferers: Interferers[];
  /** These two count silent links as well, since they describe the layout. */
  oneWayPairs: OneWay[];
  blockerCounts: Int32Array;
}

function* findStructure(plan: Plan, resolved?: Network): Work<Structure> {
  const network = resolved ?? resolveNetwork(plan);
  if (pauseDue(1000 * plan.links.length)) yield;
  const all = [...plan.links.keys()];
  const sending = all.filter((link) => !isSilent(plan.links[link]));
  const layout = yield* findContention(plan, network, all);
  const contention = sending.length < all.length ? yield* findContention(plan, network, sending) : layout;
  const counts = countBlockers(layout);
  return {
    contention,
    interferers: yield* findInterferers(contention),
    oneWayPairs: yield* findOneWayPairs(layout),
    blockerCounts: layout.contenderOf.map((contender) => counts[contender]),
  };
}

function withOutcomes({ contention, interferers, blockerCounts }: Structure, outcomes: Outcome[]): Solved {
  const { plan, network } = contention;
  const utilization = utilizations(contention, outcomes);
  const results = plan.links.map(({ id, accessIntensity, offeredMbps = null }, link): LinkResult => {
    const { sender, timing, signalDbm, snrDb } = network.links[link];
    const outcome = outcomes[link];
    return {
      id,
      channel: network.stations[sender].channel,
      rateMbps: timing.rateMbps,
      signalDbm,
      snrDb,
      airtime: outcome.airtime,
      airtimeError: outcome.airtimeError,
      method: outcome.method,
      offeredMbps,
      throughputMbps: outcome.throughputMbps,
      throughputMethod: outcome.throughputMethod,
      throughputErrorMbps: outcome.throughputErrorMbps,
      aloneMbps: undisturbedMbps(network.links[link], accessIntensity),
      converged: outcome.converged,
      contenders: blockerCounts[link],
      hiddenSenders: hiddenSendersIn(interferers[link]).length,
      utilization: utilization[link],
      reducedEffort: outcome.reducedEffort,
      ...(!network.levels && isUnacknowledged(network, link) && { unacknowledged: true }),
      ...levelResults({ contention, interferers, outcomes }, link),
    };
  });
  return { contention, interferers, outcomes, results };
}

function report(
  solved: Solved,
  pairs: readonly OneWay[],
  starved: readonly Starvation[],
  moves: readonly (Move | null)[],
): LinkAnalysis {
  const { links } = solved.contention.plan;
  const holds = pairs.length === 0;
  return {
    links: [...solved.results],
    radios: radioResults(solved.contention, solved.results),
    productForm: {
      holds,
      oneWayPairs: pairs.map(({ blocker, blocked, reason }) => ({
        blocker: links[blocker].id,
        blocked: links[blocked].id,
        reason,
      })),
    },
    findings: [
      ...unmetLoadFindings(solved, starved),
      ...outOfRangeFindings(solved),
      ...unheardReceiverFindings(solved),
      ...coverageClassFindings(solved),
      ...starvedFindings(solved, starved, moves),
      ...hiddenFindings(solved),
      ...oneWayFindings(solved, pairs),
      ...reliabilityFindings(solved),
    ],
    assumptions: linkAssumptions(solved, holds),
  };
}

type Steps<Result> = Generator<Progress<LinkAnalysis>, Result>;

function* prepare(plan: Plan, options: LinkOptions, network?: Network): Steps<[Structure, Context]> {
  const { cache = createLinkCache(), seed = 1, exactBudget, reduced } = options;
  const budget = linkBudget(plan.links.length);
  const stage = 'Finding who blocks whom';
  const structure = yield* mapSteps(budget.run(findStructure(plan, network)), () => ({ fraction: 0, stage }));
  return [structure, { cache, seed, exactBudget, reduced, budget }];
}

/** The numbers of `analyzeLinks` without findings, as one `stage` of longer work. No cache changes `steps`. */
export function* solveLinkResults(
  plan: Plan,
  stage: string,
  options: LinkOptions = {},
): Generator<Progress<never>, { links: readonly LinkResult[]; steps: number }> {
  const progress = (): Progress<never> => ({ fraction: 1, stage });
  const [structure, context] = yield* mapSteps(prepare(plan, options), progress);
  const solving = new WorkBudget().run(solveLinks(structure.contention, structure.interferers, context));
  return { links: withOutcomes(structure, yield* mapSteps(solving, progress)).results, steps: context.budget.spent };
}

/** The same at the least effort, and without simulation. */
export function roughLinkResults(plan: Plan, network: Network, cache: LinkCache): readonly LinkResult[] {
  const [structure, usual] = runToEnd(prepare(plan, { cache, reduced: true }, network));
  const solving = solveLinks(structure.contention, structure.interferers, { ...usual, rough: true });
  return withOutcomes(structure, runToEnd(new WorkBudget().run(solving))).results;
}

export function linkResultsOf(plan: Plan, options?: LinkOptions): LinkResult[] {
  return [...runToEnd(solveLinkResults(plan, '', options)).links];
}

/** Airtime, Mbit/s, the product-form verdict and findings for a plan's links. Drop the generator to cancel. */
export function* analyzeLinks(plan: Plan, options: LinkOptions = {}, network?: Network): Steps<LinkAnalysis> {
  const [structure, context] = yield* prepare(plan, options, network);
  const withoutRemedies = (solved: Solved): LinkAnalysis =>
    report(solved, structure.oneWayPairs, findStarvation(solved), []);

  const { partials = true } = options;
  const solving = new WorkBudget();
  const shown =
    (from: number, to: number) =>
    ({ fraction, partial, ...rest }: Progress<Outcome[]>): Progress<LinkAnalysis> => ({
      ...rest,
      fraction: from + (to - from) * fraction,
      ...(partials && partial && { partial: withoutRemedies(withOutcomes(structure, partial)) }),
    });
  const { contention, interferers } = structure;
  const mayRefine = contention.network.levels !== null && options.refine !== false;
  const modelled = mayRefine ? SOLVING / 2 : SOLVING;
  const outcomes = yield* mapSteps(solving.run(solveLinks(contention, interferers, context)), shown(0, modelled));
  if (mayRefine)
    yield* mapSteps(solving.run(refineBySimulation(contention, outcomes, context)), shown(modelled, SOLVING));

  if (solving.due(300 * plan.links.length)) yield { fraction: SOLVING, stage: 'Looking for problems' };
  const solved = withOutcomes(structure, outcomes);
  const starved = findStarvation(solved);
  const trials = new ChannelTrials(contention, context);
  const moves: (Move | null)[] = [];
  // Should trying channels take long enough to pause, the numbers need not wait for it.
  let pauses = 0;
  const trying = (): Progress<LinkAnalysis> => {
    const progress = { fraction: SOLVING, stage: 'Trying other channels' };
    return pauses++ || !partials ? progress : { ...progress, partial: withoutRemedies(solved) };
  };
  for (const { links } of starved.slice(0, MAX_DETAILED))
    moves.push(yield* mapSteps(solving.run(trials.bestMove(links[0])), trying));
  return report(solved, structure.oneWayPairs, starved, moves);
}
