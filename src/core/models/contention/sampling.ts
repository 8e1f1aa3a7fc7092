import type { Work } from '../../numeric/work-budget';
import { seededRandom } from '../../numeric/random';
import type { Activity } from './activity';
import { countEntries, type ConflictGraph } from './graph';
import { Walk } from './walk';

export interface SampledAirtime {
  airtime: Float64Array;
  /** 95% half-widths. */
  error: Float64Array;
  /** 1 where the walks disagree: the vertex stays on or off the air for longer than a whole walk. */
  bistable: Uint8Array;
}

export interface SamplingOptions {
  seed: number;
  /** Up to 1: the share of the most work allowed that this graph may take. */
  effort: number;
  /** Reduced effort: keeps to that share even where a graph of this size would usually get more. */
  reduced?: boolean;
  /** For a first answer: reduced further, to a few rounds and one sample. */
  rough?: boolean;
}

const WALKS = 24;
/** Student's t at 97.5% for the 23 degrees of freedom of those walks is 2.07; the rest allows for skew. */
const HALF_WIDTHS = 2.3;
/** Refinement stops at this half-width on every vertex, or after about this many steps. */
const TARGET_ERROR = 0.004;
const MAX_STEPS = 6e8;
/** The first stage gives each vertex about this many events in each walk. */
const FIRST_EVENTS = 12;
/** Walks disagree when their variance is this many times what their own fluctuations explain, and large enough to matter. */
const DISAGREEMENT = 3;
const BISTABLE_DEVIATION = 0.15;
/** The rule of three: with 95% confidence, something never seen happens fewer than three times a run. */
const UNSEEN_EVENTS = 3;

/** About how many steps it takes for each vertex to see one event. */
export function stepsPerRound({ blocks }: ConflictGraph): number {
  return 25 * blocks.length + countEntries(blocks);
}

/**
 * Pools the last two stages of every walk, of which `later` ran twice as long. It compares the variance between walks,
 * B, with that within them, W, as Gelman and Rubin (1992) do: half-width = 2.3 √(B / walks) + √(B − 3 W)₊.
 */
function pool(earlier: Float64Array[], later: Float64Array[], resolution: Float64Array): SampledAirtime {
  const airtime = new Float64Array(resolution.length);
  const error = new Float64Array(resolution.length);
  const bistable = new Uint8Array(resolution.length);
  const means = new Float64Array(WALKS);
  for (let vertex = 0; vertex < airtime.length; vertex++) {
    let mean = 0;
    let within = 0;
    for (let walk = 0; walk < WALKS; walk++) {
      means[walk] = (earlier[walk][vertex] + 2 * later[walk][vertex]) / 3;
      mean += means[walk] / WALKS;
      // For independent stages, their difference has 4.5 times the variance of their pooled mean.
      within += (earlier[walk][vertex] - later[walk][vertex]) ** 2 / 4.5 / WALKS;
    }
    let between = 0;
    for (let walk = 0; walk < WALKS; walk++) between += (means[walk] - mean) ** 2 / (WALKS - 1);
    // Variance that the walks' own fluctuations do not explain comes from their starts, and does not average out.
    const stuck = Math.max(0, between - DISAGREEMENT * within);
    airtime[vertex] = mean;
    const halfWidth = HALF_WIDTHS * Math.sqrt(between / WALKS) + Math.sqrt(stuck);
    error[vertex] = Math.min(Math.max(halfWidth, resolution[vertex]), Math.max(mean, 1 - mean));
    bistable[vertex] = +(stuck > 0 && between > BISTABLE_DEVIATION ** 2);
  }
  return { airtime, error, bistable };
}

/** Airtime from independent walks with scattered starts, in stages that double in length. */
export class AirtimeSampler {
  private readonly walks: Walk[];
  private readonly firstSteps: number;
  private readonly stages: number;
  private stage = 0;
  private earlier: Float64Array[] = [];
  private precise = false;

  constructor(
    private readonly graph: ConflictGraph,
    private readonly activity: Activity,
    { seed, effort, reduced }: SamplingOptions,
  ) {
    const random = seededRandom(seed);
    this.walks = Array.from({ length: WALKS }, () => new Walk(graph, random));
    const minFirstSteps = FIRST_EVENTS * stepsPerRound(graph);
    const minTotalSteps = (reduced ? 1 : 4) * WALKS * minFirstSteps;
    const stepsPerWalk = Math.max(effort * MAX_STEPS, Math.min(MAX_STEPS, minTotalSteps)) / WALKS;
    // Together the stages take twice the last one.
    this.stages = Math.max(1, Math.floor(Math.log2(stepsPerWalk / Math.max(2e4, minFirstSteps))));
    this.firstSteps = stepsPerWalk / 2 ** this.stages;
  }

  get finished(): boolean {
    return this.precise || this.stage >= this.stages;
  }

  /** The share of the most work allowed that is done. */
  get fraction(): number {
    return this.finished ? 1 : 2 ** (this.stage - this.stages);
  }

  /** Runs one more stage. All but the last two are discarded as warm-up. */
  *refine(): Work<SampledAirtime> {
    if (this.stage === 0) {
      for (const walk of this.walks) {
        walk.setActivity(this.activity);
        yield* walk.warmUp(this.firstSteps / 2);
      }
      this.earlier = yield* this.runStage(this.firstSteps / 2);
    }
    const steps = this.firstSteps * 2 ** this.stage++;
    const later = yield* this.runStage(steps);
    // A spell too rare to have been seen still lasts a whole transmission.
    const unseen = UNSEEN_EVENTS / Math.max(1, (WALKS * steps) / stepsPerRound(this.graph));
    const resolution = this.activity.intensity.map((value) => unseen * Math.min(1, value));
    const result = pool(this.earlier, later, resolution);
    this.earlier = later;
    this.precise = result.error.every((error) => error <= TARGET_ERROR);
    return result;
  }

  private *runStage(steps: number): Work<Float64Array[]> {
    const { intensity } = this.activity;
    const airtimes: Float64Array[] = [];
    for (const walk of this.walks) {
      yield* walk.advance(steps);
      airtimes.push(walk.takeUnblocked().map((share, vertex) => share * (intensity[vertex] / (1 + intensity[vertex]))));
    }
    return airtimes;
  }
}
