import type { Meter, Work } from '../../numeric/meter';
import { seededRandom } from '../../numeric/random';
import type { Activity, ExactLaw, ExactSolver } from './activity';
import { gather, type BlockingGraph, type Partition } from './graph';
import { stepsPerRound } from './sampling';
import { Walk } from './walk';

/** A question about what a vertex finds around it at the moments when it is free, with room for the answer. */
export interface Probe {
  readonly vertex: number;
  readonly watched: Int32Array;
  /** If given, each state counts with the product of these over the watched vertices active in it. */
  readonly factors: Float64Array | null;
  /** The mean of that product. */
  mean: number;
  /** Each watched vertex's chance of being free, with states so weighted. */
  readonly free: Float64Array;
}

/** A sampled survey gives each vertex about this many events, within these bounds on its steps. */
const SAMPLED_EVENTS = 400;
const SAMPLED_STEPS = { least: 3e6, most: 4e7 };
/** A survey that will not be repeated can afford more. */
const LONE_SURVEY_EFFORT = 10;
/** How much of its earlier samples a survey keeps. The activity changes little from one survey to the next. */
const MEMORY = 0.7;

/** Answers probes from exact laws. Components are independent, so their answers multiply. */
class ExactProber {
  private readonly markedFor: Int32Array;
  private readonly partMarkedFor: Int32Array;
  private readonly parts: number[] = [];
  private stamp = 0;

  constructor(
    private readonly graph: BlockingGraph,
    private readonly partition: Partition,
    private readonly laws: readonly ExactLaw[],
  ) {
    this.markedFor = new Int32Array(graph.blocks.length);
    this.partMarkedFor = new Int32Array(laws.length);
  }

  answer(probe: Probe, chanceFree: number, meter: Meter): void {
    const { vertex, watched, factors, free } = probe;
    const { partOf, localOf } = this.partition;
    const blockers = this.graph.blockedBy[vertex];
    this.stamp++;
    this.parts.length = 0;
    this.mark(vertex, 0);
    for (let k = 0; k < blockers.length; k++) this.mark(blockers[k], 0);
    for (let k = 0; k < watched.length; k++) this.mark(watched[k], factors ? factors[k] : 1);
    let mean = 1;
    for (const part of this.parts) mean *= this.laws[part].reweigh(meter);
    probe.mean = chanceFree > 0 ? Math.min(1, mean / chanceFree) : 1;
    for (let k = 0; k < watched.length; k++)
      free[k] = Math.min(1, this.laws[partOf[watched[k]]].reweighedFree(localOf[watched[k]]));
  }

  private mark(vertex: number, factor: number): void {
    if (this.markedFor[vertex] === this.stamp) return;
    this.markedFor[vertex] = this.stamp;
    const part = this.partition.partOf[vertex];
    if (this.partMarkedFor[part] !== this.stamp) this.parts.push(part);
    this.partMarkedFor[part] = this.stamp;
    this.laws[part].mark(this.partition.localOf[vertex], factor);
  }
}

interface Tally {
  probe: Probe;
  starts: number;
  weight: number;
  free: Float64Array;
}

/** Answers probes from one long walk that carries on from survey to survey. */
class SampledProber {
  private readonly walk: Walk;
  private readonly tallies: Tally[][];

  constructor(graph: BlockingGraph, probes: readonly Probe[], seed: number) {
    this.walk = new Walk(graph, seededRandom(seed));
    this.tallies = graph.blocks.map(() => []);
    for (const probe of probes)
      this.tallies[probe.vertex].push({ probe, starts: 0, weight: 0, free: new Float64Array(probe.watched.length) });
    this.walk.onStart = (vertex) => this.record(vertex);
  }

  /** Returns each vertex's chance of being free, or `exactFree` if that is known. */
  *survey(activity: Activity, exactFree: Float64Array | null, steps: number, meter: Meter): Work<Float64Array> {
    this.walk.setActivity(activity);
    yield* this.walk.advance(steps, meter);
    const shares = this.walk.takeShares();
    const latest = shares.free.map(
      (share, vertex) => (share + shares.active[vertex]) / (1 + activity.intensity[vertex]),
    );
    const free = exactFree ?? latest;
    for (const tallies of this.tallies) for (const tally of tallies) conclude(tally, activity, free);
    return free;
  }

  private record(vertex: number): number {
    const { active, holds } = this.walk;
    let steps = 0;
    for (const tally of this.tallies[vertex]) {
      const { watched, factors } = tally.probe;
      let weight = 1;
      if (factors) for (let k = 0; k < watched.length; k++) if (active[watched[k]]) weight *= factors[k];
      tally.starts++;
      tally.weight += weight;
      for (let k = 0; k < watched.length; k++) tally.free[k] += holds[watched[k]] ? 0 : weight;
      steps += watched.length;
    }
    return steps;
  }
}

/** A vertex that seldom starts has few samples, so one more is added, as if the vertices were independent. */
function conclude(tally: Tally, { intensity }: Activity, free: Float64Array): void {
  const { probe } = tally;
  const { watched, factors } = probe;
  let guess = 1;
  factors?.forEach((factor, k) => (guess *= 1 - (1 - factor) * Math.min(1, intensity[watched[k]] * free[watched[k]])));
  probe.mean = (tally.weight + guess) / (tally.starts + 1);
  for (let k = 0; k < watched.length; k++) {
    probe.free[k] = (tally.free[k] + free[watched[k]]) / (tally.weight + 1);
    tally.free[k] *= MEMORY;
  }
  tally.starts *= MEMORY;
  tally.weight *= MEMORY;
}

/**
 * Surveys a graph again and again as its activity changes: who is free how often, and what each probe finds.
 * The answers are exact while that costs no more than sampling them would.
 */
export class Surveyor {
  private readonly sampledSteps: number;
  private laws: ExactLaw[] | null = null;
  private exactProber: ExactProber | null = null;
  private sampledProber: SampledProber | null = null;

  /** `solvers` has one entry for each part of `partition`. */
  constructor(
    private readonly graph: BlockingGraph,
    private readonly partition: Partition,
    solvers: readonly (ExactSolver | null)[],
    private readonly options: { seed: number; surveyedOnce: boolean },
  ) {
    const steps = SAMPLED_EVENTS * stepsPerRound(graph);
    const effort = options.surveyedOnce ? LONE_SURVEY_EFFORT : 1;
    this.sampledSteps = Math.min(SAMPLED_STEPS.most, effort * Math.max(SAMPLED_STEPS.least, steps));
    const cost = solvers.reduce((total, solver) => total + (solver?.cost ?? Infinity), 0);
    if (cost > 2 * this.sampledSteps + 100 * graph.blocks.length) return;
    this.laws = solvers.flatMap((solver) => solver?.newLaw() ?? []);
    this.exactProber = new ExactProber(graph, partition, this.laws);
  }

  /** Whether the answers carry sampling noise. */
  get noisy(): boolean {
    return this.sampledProber !== null;
  }

  /** Fills in the probes, which must be the same each time, and returns each vertex's chance of being free. */
  *survey(activity: Activity, probes: readonly Probe[], meter: Meter): Work<Float64Array> {
    const free = yield* this.solveExactly(activity, meter);
    if (free && (yield* this.probeExactly(probes, free, meter))) return free;
    this.exactProber = null;
    this.sampledProber ??= new SampledProber(this.graph, probes, this.options.seed);
    return yield* this.sampledProber.survey(activity, free, this.sampledSteps, meter);
  }

  private *solveExactly({ intensity, duration }: Activity, meter: Meter): Work<Float64Array | null> {
    if (!this.laws) return null;
    const free = new Float64Array(intensity.length);
    for (const [part, vertices] of this.partition.parts.entries()) {
      const activity = { intensity: gather(intensity, vertices), duration: gather(duration, vertices) };
      const partFree = yield* this.laws[part].solve(activity, meter);
      if (!partFree) return (this.laws = null);
      for (let k = 0; k < vertices.length; k++) free[vertices[k]] = partFree[k];
    }
    return free;
  }

  /** False if it gave up because of the cost. */
  private *probeExactly(probes: readonly Probe[], free: Float64Array, meter: Meter): Work<boolean> {
    if (!this.exactProber) return false;
    let allowance = 2 * this.sampledSteps + 2000 * probes.length;
    for (const probe of probes) {
      const before = meter.spent;
      this.exactProber.answer(probe, free[probe.vertex], meter);
      if ((allowance -= meter.spent - before) < 0) return false;
      if (meter.due(20 + 4 * probe.watched.length)) yield;
    }
    return true;
  }
}
