import { pauseDue, stepsSpent, type Work } from '../../numeric/work-budget';
import type { Activity, ExactLaw, ExactSolver } from './activity';
import { countEntries, gather, type ConflictGraph, type Partition } from './graph';
import { ExactQueries, Extrapolator, logsOf, type Query } from './queries';
import { SampledQueries } from './sampled-queries';
import { stepsPerRound, type SamplingOptions } from './sampling';

/** Events for each vertex, and bounds on the steps, for walks that run in every solve, and for those that only calibrate. */
const EVERY_SOLVE_WALK = { events: 200, min: 3e6, max: 1.5e7 };
const CALIBRATION_WALK = { events: 1000, min: 2e7, max: 1e8 };
/** Events for each vertex at reduced effort. */
const MIN_EVENTS = 12;
/**
 * Queries are answered exactly in every solve while their number times the graph's size is below `size`. Unlike the
 * cost of the tables, that does not depend on the order of the vertices. `steps` is a safeguard.
 */
const CHEAP_QUERIES = { size: 1.5e5, steps: 3e7 };
/** Exact laws that take more steps than this are too slow to solve in every round. */
const MAX_SOLVE_STEPS = 3e7;
/** About the most that answering all queries exactly may take. */
const MAX_QUERY_STEPS = 1.5e8;

/**
 * Solves one conflict graph again and again as its activity changes, for P(free) and a fixed list of queries.
 *
 *   small graph   both are exact
 *   larger        P(free) is exact; queries are worked out after `calibrate`, and extrapolated in between
 *   largest       both are sampled
 */
export class ContentionSolver {
  private laws: ExactLaw[] | null = null;
  private exactQueries: ExactQueries | null = null;
  private sampledQueries: SampledQueries | null = null;
  private extrapolators: Extrapolator[] | null = null;
  private calibrating = false;

  /** `solvers` has one entry for each part of `partition`. */
  constructor(
    private readonly graph: ConflictGraph,
    private readonly partition: Partition,
    solvers: readonly (ExactSolver | null)[],
    private readonly queries: readonly Query[],
    private readonly sampling: SamplingOptions,
  ) {
    const costs = solvers.map((solver) => solver?.cost ?? Infinity);
    if (costs.reduce((a, b) => a + b) > MAX_SOLVE_STEPS + 200 * graph.blocks.length) return;
    this.laws = solvers.flatMap((solver) => solver?.newLaw() ?? []);
    this.exactQueries = new ExactQueries(graph, partition, this.laws);
    const cheap =
      !sampling.rough &&
      queries.length * (graph.blocks.length + countEntries(graph.blocks)) <= CHEAP_QUERIES.size &&
      queries.length * costs.reduce((a, b) => Math.max(a, b)) <= CHEAP_QUERIES.steps;
    if (!cheap) this.extrapolators = queries.map((query) => new Extrapolator(query, graph));
  }

  /** Whether every solve carries fresh sampling noise. */
  get noisy(): boolean {
    return this.laws === null;
  }

  get reduced(): boolean {
    return this.sampling.reduced === true;
  }

  get rough(): boolean {
    return this.sampling.rough === true;
  }

  get hasSampled(): boolean {
    return this.sampledQueries !== null;
  }

  get extrapolating(): boolean {
    return this.laws !== null && this.extrapolators !== null;
  }

  /** Vertices whose sampled answers come from one of several lasting patterns. */
  splitVertices(): number[] {
    return this.sampledQueries?.splitVertices() ?? [];
  }

  /** Makes the next solve work out its queries, instead of extrapolating them. */
  calibrate(): void {
    this.calibrating = true;
  }

  /** Answers the queries, and returns each vertex's chance of being free. */
  *solve(activity: Activity): Work<Float64Array> {
    const { extrapolators, calibrating } = this;
    this.calibrating = false;
    const free = yield* this.solveExactly(activity);
    if (!free) return yield* this.walk(activity, null, calibrating ? CALIBRATION_WALK : EVERY_SOLVE_WALK);
    if ((calibrating || !extrapolators) && !(yield* this.answerExactly(free))) {
      this.exactQueries = null;
      yield* this.walk(activity, free, CALIBRATION_WALK);
    }
    if (!extrapolators) return free;
    const logFree = logsOf(free);
    for (let index = 0; index < extrapolators.length; index++) {
      if (calibrating) extrapolators[index].calibrate(activity.intensity, free, logFree);
      else extrapolators[index].answer(activity.intensity, free, logFree);
      if (pauseDue(10 + 4 * this.queries[index].watched.length)) yield;
    }
    return free;
  }

  private walkSteps({ events, min, max }: typeof CALIBRATION_WALK): number {
    const { effort, reduced } = this.sampling;
    const round = stepsPerRound(this.graph);
    const affordable = reduced ? Math.max(max * effort, MIN_EVENTS * round) : max;
    return Math.min(max, affordable, Math.max(min * effort, events * round));
  }

  private walk(activity: Activity, free: Float64Array | null, length: typeof CALIBRATION_WALK): Work<Float64Array> {
    this.sampledQueries ??= new SampledQueries(this.graph, this.queries, this.sampling.seed);
    return this.sampledQueries.solve(activity, free, this.walkSteps(length));
  }

  private *solveExactly({ intensity, duration }: Activity): Work<Float64Array | null> {
    if (!this.laws) return null;
    const free = new Float64Array(intensity.length);
    const { parts } = this.partition;
    for (let part = 0; part < parts.length; part++) {
      const vertices = parts[part];
      const activity = { intensity: gather(intensity, vertices), duration: gather(duration, vertices) };
      const partFree = yield* this.laws[part].solve(activity);
      if (!partFree) return (this.laws = null);
      for (let k = 0; k < vertices.length; k++) free[vertices[k]] = partFree[k];
    }
    return free;
  }

  /** False if it gave up because of the cost. */
  private *answerExactly(free: Float64Array): Work<boolean> {
    const { exactQueries, queries } = this;
    if (!exactQueries) return false;
    const maxSteps = MAX_QUERY_STEPS + 5000 * queries.length;
    for (let index = 0, spent = 0; index < queries.length; index++) {
      const before = stepsSpent();
      exactQueries.answer(queries[index], free[queries[index].vertex]);
      spent += stepsSpent() - before;
      // Giving up when well behind schedule wastes little.
      if (spent > maxSteps * (0.25 + index / queries.length)) return false;
      if (pauseDue(200 + 8 * queries[index].watched.length)) yield;
    }
    return true;
  }
}
