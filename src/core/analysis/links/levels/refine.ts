/** Where senders reach each other below the carrier-sense threshold, the simulator is several times closer than the model. */
import { mapSteps } from '../../../numeric/steps';
import { groupLinks } from '../../../simulation/dcf/islands';
import type { Progress } from '../../results';
import type { Contention } from '../contention';
import { answerQuestion, type Context } from '../context';
import type { Outcome } from '../outcome';
import { canSimulate, simulationQuestion } from '../simulate-cluster';

/**
 * In the simulator's units. An island is simulated for this many exchanges for each link, which is what it takes to beat
 * the model, or else not at all. The whole plan's share takes about two seconds.
 */
const WORK = { exchangesPerLink: 1500, perExchange: 30, perListener: 4, min: 8e6, perPlan: 4e7 };
const REPLICATIONS = 5;
/** Below this share of a link's frames or time, the levels leave nothing for the simulator to correct. */
const NOTABLE = 0.02;
/** A load counts as carried within this part of it. */
const CARRIED = 0.99;

function isCarried({ plan }: Contention, link: number, { throughputMbps }: Outcome): boolean {
  return throughputMbps >= CARRIED * (plan.links[link].offeredMbps ?? Infinity);
}

/** The model is at its best where every load is carried, and where interference plays no part. */
function isInDoubt(contention: Contention, links: readonly number[], outcomes: readonly Outcome[]): boolean {
  const isDisturbed = ({ interference, converged }: Outcome): boolean =>
    !converged || Math.max(interference?.heldBack ?? 0, ...(interference?.harm ?? [])) > NOTABLE;
  const isShort = (link: number): boolean =>
    contention.network.links[link].inRange && !isCarried(contention, link, outcomes[link]);
  return links.some((link) => isDisturbed(outcomes[link])) && links.some(isShort);
}

function workFor({ network }: Contention, links: readonly number[]): number {
  let work = 0;
  for (const link of links)
    work += WORK.perExchange + WORK.perListener * network.interferes[network.links[link].sender].length;
  return Math.max(WORK.min, WORK.exchangesPerLink * work);
}

/** A load that both find carried keeps the model's figure, which has none of the noise of counting arrivals. */
function merged(modelled: Outcome, simulated: Outcome, isCarried: boolean): Outcome {
  const { interference, throughputMbps, throughputMethod, throughputErrorMbps } = modelled;
  const agree =
    isCarried && Math.abs(simulated.throughputMbps - throughputMbps) <= 2 * (simulated.throughputErrorMbps ?? 0);
  return {
    ...simulated,
    ...(agree && { throughputMbps, throughputMethod, throughputErrorMbps, satisfied: true }),
    interference,
  };
}

/** Replaces the model's outcomes with simulated ones, island by island, smallest first, while the plan's work lasts. */
export function* refineBySimulation(
  contention: Contention,
  outcomes: Outcome[],
  context: Context,
): Generator<Progress<Outcome[]>, void> {
  const sending = Array.from(contention.linksOf.items);
  const islands = groupLinks(contention.network, sending)
    .map((rows) => rows.map((row) => sending[row]))
    .filter((links) => canSimulate(contention, links) && isInDoubt(contention, links, outcomes))
    .map((links) => ({ links, work: workFor(contention, links) }))
    .sort((a, b) => a.work - b.work || a.links.length - b.links.length);
  let left = WORK.perPlan;
  const affordable = islands.filter(({ work }) => (left -= work) >= 0);
  const stage = 'Refining by simulation';
  if (affordable.length) yield { fraction: 0, stage, partial: outcomes, isAnswered: true };
  for (const [index, { links, work }] of affordable.entries()) {
    const run = { work, replications: REPLICATIONS, short: false };
    const job = answerQuestion(simulationQuestion(contention, links, run, context), context);
    let done = 0;
    const simulated = yield* mapSteps(job, (draft) => ({
      fraction: (index + (done = draft?.fraction ?? done)) / affordable.length,
      stage,
    }));
    links.forEach((link, row) => {
      outcomes[link] = merged(outcomes[link], simulated[row], isCarried(contention, link, outcomes[link]));
    });
  }
}
