import { Fingerprint } from '../../numeric/fingerprint';
import { groupBy } from '../../numeric/group-by';
import { mapSteps } from '../../numeric/steps';
import { pauseDue } from '../../numeric/work-budget';
import { subnetwork, type Network, type NetworkLink } from '../../radio/network';
import type { Plan, PlanLink } from '../../plan/schema';
import { STEPS_PER_WORK } from '../../simulation/dcf/replication';
import { simulateDcf, type SimulatedLink } from '../../simulation/dcf/simulate';
import { cleanShare } from './alone';
import { addRates, addTiming } from './clusters';
import type { Contention } from './contention';
import type { Context, Question } from './context';
import { colourLinks } from './colour-refinement';
import type { Job, Outcome } from './outcome';

/** The shortest replication that the simulator runs takes about this much. */
const STEPS_PER_LINK = 4000;
/** A link counts as carrying its load within this part of it, beside the error bar. */
const CARRIED = 0.97;

/** A link with a fixed intensity has its airtime defined by the model, so its cluster stays there. */
export function canSimulate({ plan }: Contention, links: readonly number[]): boolean {
  return links.every((link) => plan.links[link].accessIntensity === undefined);
}

function addSettings(fingerprint: Fingerprint, { plan, network }: Contention, position: number): Fingerprint {
  fingerprint.number(plan.links[position].offeredMbps ?? Infinity);
  addTiming(fingerprint.integer(+network.links[position].inRange), network.links[position].timing);
  const { deliveryRatio, rates } = network.links[position];
  if (deliveryRatio < 1) fingerprint.number(deliveryRatio);
  if (rates.length) addRates(fingerprint, rates);
  return fingerprint;
}

/** Indexes into `positions`, in an order that follows from the layout and not from names or the plan's order. */
function canonicalOrder({ plan, network }: Contention, positions: readonly number[], colours: Int32Array): number[] {
  const keys = positions.map((position, index) => {
    const { sender, receiver } = network.links[position];
    const ends = [sender, receiver].map((station) => plan.nodes[network.stations[station].node]);
    return [colours[index], ...ends.flatMap(({ x, y }) => [x, y])];
  });
  return [...positions.keys()].sort((a, b) => keys[a].map((value, k) => value - keys[b][k]).find(Boolean) ?? 0);
}

/** Links that look alike differ only by chance, so they get their mean, unless their error bars deny it. */
function poolAlike(links: SimulatedLink[], colours: Int32Array): SimulatedLink[] {
  const pooled = new Map<number, SimulatedLink>();
  for (const [colour, rows] of groupBy(links.keys(), (row) => colours[row])) {
    const group = rows.map((row) => links[row]);
    const mean = (field: Exclude<keyof SimulatedLink, 'byLevel'>): number =>
      group.reduce((sum, link) => sum + link[field], 0) / group.length;
    const [throughputMbps, throughputErrorMbps] = [mean('throughputMbps'), mean('throughputErrorMbps')];
    if (group.every((link) => Math.abs(link.throughputMbps - throughputMbps) <= 2 * throughputErrorMbps))
      pooled.set(colour, {
        ...group[0],
        throughputMbps,
        throughputErrorMbps,
        airtime: mean('airtime'),
        airtimeError: mean('airtimeError'),
        utilization: mean('utilization'),
      });
  }
  return links.map((link, index) => pooled.get(colours[index]) ?? link);
}

/** The share of frames lost beyond what noise and a measured delivery ratio account for. Only runs by level count them. */
function hiddenLossOf({ byLevel }: SimulatedLink, link: NetworkLink): number | null {
  if (!byLevel || byLevel.success === null) return null;
  const clean = cleanShare(link, byLevel.rate);
  return clean > 0 ? Math.max(0, 1 - byLevel.success / clean) : 0;
}

function outcomeOf(
  link: SimulatedLink,
  { offeredMbps = Infinity }: PlanLink,
  resolved: NetworkLink,
  short: boolean,
): Outcome {
  return {
    airtime: link.airtime,
    airtimeError: link.airtimeError,
    method: 'simulated',
    // A finite run can see more than the mean number of arrivals.
    throughputMbps: Math.min(link.throughputMbps, offeredMbps),
    throughputMethod: 'simulated',
    throughputErrorMbps: link.throughputErrorMbps,
    converged: true,
    utilization: link.utilization,
    reducedEffort: short ? 'short-simulation' : null,
    satisfied: link.throughputMbps + link.throughputErrorMbps >= CARRIED * offeredMbps,
    hiddenLoss: hiddenLossOf(link, resolved),
    bistable: false,
    rate: link.byLevel?.rate,
  };
}

interface Run {
  work: number;
  replications: number;
  short: boolean;
}

/** Its links are in their canonical order. */
export interface SimulationProblem extends Run {
  traffic: Pick<Plan, 'protocol' | 'links'>;
  network: Network;
  colours: Int32Array;
  seed: number;
}

export function* solveSimulationProblem({ traffic, network, colours, short, ...options }: SimulationProblem): Job {
  const outcomesOf = (links: SimulatedLink[]): Outcome[] =>
    poolAlike(links, colours).map((link, row) => outcomeOf(link, traffic.links[row], network.links[row], short));
  const steps = simulateDcf(traffic, network, options);
  // Charged in advance, so that the budget sees the whole run at its first draft.
  if (pauseDue(STEPS_PER_WORK * options.work + STEPS_PER_LINK * options.replications * colours.length)) yield;
  const result = yield* mapSteps(
    steps,
    ({ partial, fraction }) => partial && { outcomes: outcomesOf(partial.links), fraction },
  );
  return outcomesOf(result.links);
}

/** A cluster for the packet-level simulator. */
export function simulationQuestion(
  contention: Contention,
  positions: readonly number[],
  run: Run,
  { seed }: Context,
): Question<SimulationProblem> {
  const { plan } = contention;
  const ownColours = Int32Array.from(positions, (position) =>
    addSettings(new Fingerprint(), contention, position).toInteger(),
  );
  const colours = colourLinks(subnetwork(contention.network, positions), ownColours);
  const order = canonicalOrder(contention, positions, colours);
  const ordered = order.map((index) => positions[index]);
  const network = subnetwork(contention.network, ordered);
  const traffic = { protocol: plan.protocol, links: ordered.map((position) => plan.links[position]) };
  const problem = { ...run, traffic, network, colours: Int32Array.from(order, (index) => colours[index]), seed };
  const inClusterOrder = (rows: Outcome[]): Outcome[] => {
    const outcomes = [...rows];
    order.forEach((index, row) => (outcomes[index] = rows[row]));
    return outcomes;
  };

  const fingerprint = new Fingerprint();
  for (const sensed of network.senses) fingerprint.integers(sensed);
  network.links.forEach(({ sender, receiver }, row) =>
    addSettings(fingerprint.integers([sender, receiver]), contention, ordered[row]),
  );
  const { levels, interferes, decodes } = network;
  levels?.rssiDbm.forEach((dbm, rx) => {
    fingerprint.integers(interferes[rx]).integers(decodes[rx]);
    fingerprint.number(levels.noiseDbm[rx]).numbers(dbm).numbers(levels.senseShare[rx]);
  });
  return {
    key: `simulation ${plan.protocol} ${seed} ${run.work} ${run.replications} ${fingerprint.toString()}`,
    locate: () => [],
    steps: 5000 * positions.length,
    solve: () => solveSimulationProblem(problem),
    problem: () => problem,
    arrange: inClusterOrder,
  };
}
