import { seededRandom } from '../../numeric/random';
import type { Network } from '../../plan/network';
import { ReplicatedMean } from '../replications';
import { exchangeUs, type Window } from './flow';
import { splitIntoIslands, type Island, type IslandLink, type Traffic } from './islands';
import { Replication } from './replication';

export interface DcfOptions {
  /** Positions of the links to simulate; the others stay silent. All of them by default. */
  links?: readonly number[];
  /** Measured time, all replications together. By default, as much as `work` pays for. */
  seconds?: number;
  /** The effort to spend when `seconds` is left out, in visits of a frame to a listener. */
  work?: number;
  /** At least 2. */
  replications?: number;
  seed?: number;
}

/** Errors are 95% half-widths. */
export interface SimulatedLink {
  throughputMbps: number;
  throughputErrorMbps: number;
  airtime: number;
  airtimeError: number;
}

export interface DcfResult {
  seed: number;
  seconds: number;
  replications: number;
  /** In the order of `options.links`. */
  links: SimulatedLink[];
}

export interface DcfProgress {
  fraction: number;
  /** The result of the replications finished so far. */
  partial?: DcfResult;
}

export const MOST_SECONDS = 100_000;
export const DEFAULT_WORK = 3e8;
const DEFAULT_REPLICATIONS = 10;
/** Simulated first and discarded, as a share of a replication's measured time. */
const WARM_UP = 0.2;
/** A default run stops at this many of its slowest exchanges: more would only polish the fourth digit. */
const AMPLE_EXCHANGES = 300_000;
/** Nor is a default replication shorter than this many of the quickest. */
const FEWEST_EXCHANGES = 10;
const PILOT_SHARE = 0.02;
const WORK_PER_STEP = 1e6;
/** Setting a link up for a replication, in units of work. */
const WORK_PER_LINK = 100;
/** With 95% confidence, something never seen happens fewer than three times a run. */
const UNSEEN_EVENTS = 3;
const US_PER_SECOND = 1e6;

/** Counts work across replications, to pause at even intervals without a clock. */
class Pacer {
  private sincePause = 0;

  *run(replication: Replication, mostWork: number, fraction: () => number): Generator<DcfProgress, void> {
    this.sincePause += WORK_PER_LINK * replication.flows.length;
    for (let over = false; !over && replication.work < mostWork;) {
      const before = replication.work;
      over = replication.advance(Math.min(WORK_PER_STEP, mostWork - before));
      this.sincePause += replication.work - before;
      if (this.sincePause < WORK_PER_STEP) continue;
      this.sincePause = 0;
      yield { fraction: fraction() };
    }
  }
}

/** How long a run `work` pays for. Collisions make that hard to foresee, so a short pilot run measures it. */
function* affordableSeconds(islands: Island[], work: number, replications: number): Generator<DcfProgress, number> {
  const lengths = islands.flatMap((island) => island.links.map((link) => exchangeUs(link.timing)));
  if (!lengths.length) return 0;
  const ampleUs = AMPLE_EXCHANGES * lengths.reduce((a, b) => Math.max(a, b));
  const fewestUs = FEWEST_EXCHANGES * replications * lengths.reduce((a, b) => Math.min(a, b));
  const pacer = new Pacer();
  const random = seededRandom(0);
  let workPerUs = 0;
  for (const island of islands) {
    const pilot = new Replication(island, { fromUs: 0, untilUs: ampleUs }, random);
    yield* pacer.run(pilot, (PILOT_SHARE * work * island.links.length) / lengths.length, () => 0);
    workPerUs += pilot.work / Math.max(pilot.now, exchangeUs(island.links[0].timing));
  }
  const measuredUs = Math.max(fewestUs, Math.min(ampleUs, work / workPerUs / (1 + WARM_UP)));
  return Math.min(MOST_SECONDS, Number((measuredUs / US_PER_SECOND).toPrecision(2)));
}

interface Tally {
  link: IslandLink;
  throughputMbps: ReplicatedMean;
  airtime: ReplicatedMean;
}

/** Replications that all saw nothing agree perfectly, so the error has a floor of a few exchanges. */
function summarize({ link, throughputMbps, airtime }: Tally, measuredUs: number): SimulatedLink {
  const silent = link.accessIntensity === undefined ? link.offeredMbps === 0 : link.accessIntensity === 0;
  const delivers = !silent && link.inRange && link.offeredMbps !== 0;
  const unseenPerUs = UNSEEN_EVENTS / measuredUs;
  return {
    throughputMbps: throughputMbps.mean,
    throughputErrorMbps: delivers ? Math.max(throughputMbps.halfWidth, unseenPerUs * link.timing.payloadBits) : 0,
    airtime: Math.min(1, airtime.mean),
    airtimeError: silent ? 0 : Math.min(1, Math.max(airtime.halfWidth, unseenPerUs * exchangeUs(link.timing))),
  };
}

/**
 * Simulates the 802.11 DCF frame by frame. `network` is `resolveNetwork(plan)`. The errors come from independent
 * replications, so a plan that sticks in one pattern for long spells gets wide errors instead of a confident wrong mean.
 */
export function* simulateDcf(
  plan: Traffic,
  network: Network,
  options: DcfOptions = {},
): Generator<DcfProgress, DcfResult> {
  const { links = network.links.map((_, position) => position), seed = 1, work = DEFAULT_WORK } = options;
  const replications = Math.max(2, options.replications ?? DEFAULT_REPLICATIONS);
  const islands = splitIntoIslands(plan, network, links);
  const seconds = options.seconds ?? (yield* affordableSeconds(islands, work, replications));
  const measuredUs = (seconds * US_PER_SECOND) / replications;
  const window: Window = { fromUs: WARM_UP * measuredUs, untilUs: (1 + WARM_UP) * measuredUs };
  const tallies = islands
    .flatMap((island) => island.links)
    .sort((a, b) => a.row - b.row)
    .map((link): Tally => ({ link, throughputMbps: new ReplicatedMean(), airtime: new ReplicatedMean() }));
  const resultAfter = (finished: number): DcfResult => ({
    seed,
    seconds: finished === replications ? seconds : (seconds * finished) / replications,
    replications: finished,
    links: tallies.map((tally) => summarize(tally, finished * measuredUs)),
  });

  const random = seededRandom(seed);
  const pacer = new Pacer();
  let linksDone = 0;
  for (let finished = 0; finished < replications; finished++) {
    if (finished >= 2 && links.length) yield { fraction: finished / replications, partial: resultAfter(finished) };
    for (const island of islands) {
      const replication = new Replication(island, window, random);
      const fraction = (): number =>
        (linksDone + island.links.length * (replication.now / window.untilUs)) / (replications * links.length);
      yield* pacer.run(replication, Infinity, fraction);
      linksDone += island.links.length;
      for (const { link, deliveredBits, airtimeUs } of replication.flows) {
        tallies[link.row].throughputMbps.add(deliveredBits / measuredUs);
        tallies[link.row].airtime.add(airtimeUs / measuredUs);
      }
    }
  }
  return resultAfter(replications);
}
