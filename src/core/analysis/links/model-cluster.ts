import { OverLimitError } from '../../input/input-error';
import type { ExactSolver } from '../../models/contention/activity';
import { prepareExact, reducedBudget } from '../../models/contention/exact';
import {
  components,
  countEntries,
  gather,
  subgraph,
  type ConflictGraph,
  type Partition,
} from '../../models/contention/graph';
import type { Place } from '../../models/contention/ordering';
import type { Query } from '../../models/contention/queries';
import { AirtimeSampler, stepsPerRound, type SamplingOptions } from '../../models/contention/sampling';
import { ContentionSolver } from '../../models/contention/solver';
import { solveSinr } from '../../models/sinr/solve';
import { deliveredMbps, solveWifi, type WifiSolution } from '../../models/wifi/fixed-point';
import { sum } from '../../numeric/distribution';
import { Fingerprint } from '../../numeric/fingerprint';
import { charge, pauseDue, stepsSpent, type Work } from '../../numeric/work-budget';
import { formatNumber } from '../../text/format';
import type { Shortcut } from '../results';
import { digestCluster, type Cluster } from './clusters';
import type { Context, Question } from './context';
import { digestLevelCluster, isByLevel } from './levels/clusters';
import type { Job, Outcome } from './outcome';

/** One connected component of a cluster's conflict graph. */
interface Component {
  vertices: Int32Array;
  graph: ConflictGraph;
  solver: ExactSolver | null;
  /** Whether it is sampled after only a brief try of the exact method. */
  cutShort: boolean;
}

/** How much work a cluster may take. */
export type Effort = Omit<SamplingOptions, 'seed'>;

/** Once the components of one cluster have taken this much, the rest of them get the reduced budget. */
const PREPARATION_LIMIT = { steps: 1e9, bytes: 400e6 };
/** Intensities from few samples add an error that the sampler cannot see. This covers it; see docs/limits.md. */
const FEW_ROUNDS_WIDENING = 3;

function* prepareComponent(
  graph: ConflictGraph,
  locate: () => readonly Place[],
  budget: number | undefined,
  { cache }: Context,
): Work<ExactSolver | null> {
  const fingerprint = new Fingerprint().number(budget ?? -1);
  for (const blockers of graph.blockedBy) fingerprint.integers(blockers);
  const key = fingerprint.toString();
  if (pauseDue(500 + 4 * countEntries(graph.blockedBy))) yield;

  const known = cache.solvers.find(key, locate);
  if (known) {
    charge(known.value.steps);
    return known.value.solver;
  }
  let places = null as readonly Place[] | null;
  const started = stepsSpent();
  const solver = yield* prepareExact(graph, () => (places = locate()), budget);
  cache.solvers.keep(key, { solver, steps: stepsSpent() - started }, solver?.bytes ?? 0, places);
  return solver;
}

function* prepareComponents(
  cluster: Cluster,
  { parts, localOf }: Partition,
  reduced: boolean,
  context: Context,
): Work<Component[]> {
  const { exactBudget } = context;
  const lastStep = stepsSpent() + PREPARATION_LIMIT.steps;
  const prepared: Component[] = [];
  let bytes = 0;
  for (const vertices of parts) {
    const graph = subgraph(cluster.graph, vertices, localOf);
    const reducing = reduced || stepsSpent() > lastStep || bytes > PREPARATION_LIMIT.bytes;
    const budget = reducing ? Math.min(exactBudget ?? Infinity, reducedBudget(graph)) : exactBudget;
    const locate = (): Place[] => {
      const all = cluster.locate();
      return Array.from(vertices, (vertex) => all[vertex]);
    };
    const solver = yield* prepareComponent(graph, locate, budget, context);
    bytes += solver?.bytes ?? 0;
    prepared.push({ vertices, graph, solver, cutShort: reducing && !solver });
  }
  return prepared;
}

/** By contender: the chance of being free, the airtime, and its error, which is -1 where exact. */
interface Shares {
  free: Float64Array;
  airtime: Float64Array;
  error: Float64Array;
  bistable: Uint8Array;
}

/** A contender's links share its airtime in proportion to their intensities. */
function outcomesOf(cluster: Cluster, solution: WifiSolution, shares: Shares, shortcut: Shortcut | null): Outcome[] {
  const { links, activity, converged } = solution;
  // Their intensities settled in one of several stable patterns, so their airtime could be anything.
  const split = new Set(solution.contention.splitVertices());
  return cluster.links.map(({ contender, inRange, offeredMbps }, index): Outcome => {
    const link = links[index];
    const share = link.intensity / activity.intensity[contender];
    const total = shares.airtime[contender];
    const error = split.has(contender) ? Math.max(total, 1 - total) : shares.error[contender];
    const airtime = share * total;
    const airtimeError = error < 0 ? 0 : share * error;
    const throughputMbps = deliveredMbps(link, airtime);
    const [min, max] = [-1, 1].map((sign) => deliveredMbps(link, Math.max(0, airtime + sign * airtimeError)));
    return {
      airtime,
      airtimeError,
      method: error < 0 ? 'exact' : 'approximate',
      throughputMbps,
      throughputMethod: inRange && offeredMbps > 0 ? 'approximate' : 'exact',
      throughputErrorMbps: max > min ? Math.max(max - throughputMbps, throughputMbps - min) : null,
      converged,
      utilization: Math.max(total, 1 - shares.free[contender] * link.idleWhileFree),
      reducedEffort: shortcut ?? (link.jammed ? 'jammed' : null),
      satisfied: link.satisfied || (inRange && throughputMbps >= offeredMbps),
      hiddenLoss: link.hiddenLoss,
      bistable: split.has(contender) || shares.bistable[contender] === 1,
      ...link.byLevel,
    };
  });
}

/** Beyond this, the longest walks allowed would give each sender fewer than five events. */
const MAX_STEPS_PER_ROUND = 5e6;

function checkSampling(parts: readonly Component[]): void {
  const steps = sum(parts.map(({ graph, solver }) => (solver ? 0 : stepsPerRound(graph))));
  if (steps > MAX_STEPS_PER_ROUND)
    throw new OverLimitError(
      'links',
      `one cluster is too large to solve or to sample: a round of it takes ${formatNumber(steps)} steps, over the limit of ${formatNumber(MAX_STEPS_PER_ROUND)}; use more channels, or split the plan`,
    );
}

function shortcutOf(solution: WifiSolution, parts: readonly Component[]): Shortcut | null {
  const { contention, converged, fewRounds, outOfSteps } = solution;
  if (parts.some(({ cutShort }) => cutShort) || (contention.reduced && (contention.hasSampled || !converged)))
    return 'work-budget';
  if (outOfSteps) return 'step-limit';
  return fewRounds ? 'few-rounds' : null;
}

function* solveCluster(cluster: Cluster, { effort, reduced, rough }: Effort, context: Context): Job {
  const sampling = { seed: context.seed, effort, reduced, rough: rough && !isByLevel(cluster) };
  const partition = components(cluster.graph.blocks.length, cluster.graph.blockedBy);
  const parts = yield* prepareComponents(cluster, partition, reduced === true, context);
  checkSampling(parts);
  const solvers = parts.map(({ solver }) => solver);
  const solverFor = (queries: readonly Query[]): ContentionSolver =>
    new ContentionSolver(cluster.graph, partition, solvers, queries, sampling);
  const solution = yield* isByLevel(cluster) ? solveSinr(cluster, solverFor, effort) : solveWifi(cluster, solverFor);
  const { intensity, duration } = solution.activity;
  const size = intensity.length;
  const [free, airtime, error] = [0, 0, -1].map((value) => new Float64Array(size).fill(value));
  const shares = { free, airtime, error, bistable: new Uint8Array(size) };
  const outcomes = (): Outcome[] => outcomesOf(cluster, solution, shares, shortcutOf(solution, parts));

  let sampled: { vertices: Int32Array; sampler: AirtimeSampler }[] = [];
  for (const { vertices, graph, solver } of parts) {
    const activity = { intensity: gather(intensity, vertices), duration: gather(duration, vertices) };
    const exact = solution.free ? gather(solution.free, vertices) : solver && (yield* solver.newLaw().solve(activity));
    exact?.forEach(
      (chance, k) => (airtime[vertices[k]] = Math.min(1, (free[vertices[k]] = chance) * activity.intensity[k])),
    );
    const share = { ...sampling, effort: (effort * vertices.length) / size };
    if (!exact) sampled.push({ vertices, sampler: new AirtimeSampler(graph, activity, share) });
  }
  const widening = solution.fewRounds ? FEW_ROUNDS_WIDENING : 1;
  while (sampled.length) {
    for (const { vertices, sampler } of sampled) {
      const sample = yield* sampler.refine();
      vertices.forEach((vertex, k) => {
        free[vertex] = (airtime[vertex] = sample.airtime[k]) / intensity[vertex];
        error[vertex] = Math.min(widening * sample.error[k], Math.max(airtime[vertex], 1 - airtime[vertex]));
        shares.bistable[vertex] = sample.bistable[k];
      });
    }
    sampled = sampled.filter(({ sampler }) => !sampler.finished && !rough);
    if (sampled.length) yield { outcomes: outcomes(), fraction: sampled[0].sampler.fraction };
  }
  return outcomes();
}

export interface ModelProblem {
  cluster: Omit<Cluster, 'locate'>;
  places: Place[];
  effort: Effort;
}

export function solveModelProblem({ cluster, effort }: ModelProblem, locate: Cluster['locate'], context: Context): Job {
  return solveCluster({ ...cluster, locate }, effort, context);
}

/** A cluster for the analytic model: the Wi-Fi fixed point, then each component's airtime by its best method. */
export function modelQuestion(cluster: Cluster, effort: Effort, context: Context): Question<ModelProblem> {
  const { seed, exactBudget } = context;
  const digest = isByLevel(cluster) ? digestLevelCluster(cluster) : digestCluster(cluster);
  return {
    key: `model ${seed} ${effort.effort} ${effort.reduced} ${effort.rough} ${exactBudget} ${digest}`,
    locate: cluster.locate,
    steps: 1000 * cluster.links.length + 6 * countEntries(cluster.graph.blocks),
    solve: (locate) => solveCluster({ ...cluster, locate }, effort, context),
    problem() {
      const { locate, ...data } = cluster;
      return { cluster: data, places: locate().map(({ x, y }) => ({ x, y })), effort };
    },
  };
}
