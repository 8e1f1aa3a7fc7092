import { OverLimitError } from '../../input/input-error';
import { components } from '../../models/contention/graph';
import { heapRoom } from '../../numeric/heap-room';
import { formatNumber } from '../../text/format';
import { mustReduceEffort } from '../budgets';
import { findClusters } from './clusters';
import type { Contention } from './contention';
import { answerQuestion, type Context, type Question } from './context';
import type { Interferers } from './interferers';
import { findLevelClusters } from './levels/clusters';
import { Lookahead, type Problem } from './lookahead';
import { modelQuestion } from './model-cluster';
import type { Job } from './outcome';
import { canSimulate, simulationQuestion } from './simulate-cluster';

/** In the simulator's units of work. The share of a whole plan takes about a second. A run counts as short below `shortPerLink`. */
const SIMULATION_WORK = {
  perLink: 2e6,
  minPerCluster: 1.2e7,
  perPlan: 6e7,
  minPerLink: 4e4,
  perTrial: 3e6,
  shortPerLink: 4e5,
};
const REPLICATIONS = { usual: 8, reduced: 4 };
/** Trying a link on another channel samples this much less than solving a plan does. */
const TRIAL_EFFORT = 0.02;
const ROUGH = { effort: 1e-3, reduced: true, rough: true };
/** A cluster of up to this many links is simulated if its fixed point does not settle. */
const MAX_FALLBACK_LINKS = 100;

/** The Wi-Fi model holds about 5 kB for each link of the cluster that it is solving, beside the plan and the results. */
const BYTES_PER_MODELLED_LINK = 8500;
/** And this much for each further component of the conflict graph, which only hidden nodes tie to the rest. */
const BYTES_PER_COMPONENT = 4500;

export interface Task {
  /** The positions in the plan of the links that the job answers. */
  positions: number[];
  job: Job;
}

/** Clusters share the plan's work. Rounding its size up keeps their shares, and so their results, through most edits. */
function roundUp(links: number): number {
  return 2 ** Math.ceil(Math.log2(links));
}

function simulationWork(links: number, linksSimulated: number, reduced: boolean): number {
  const { perLink, minPerCluster, perPlan, minPerLink } = SIMULATION_WORK;
  const affordable = links * Math.max(reduced ? 0 : minPerLink, perPlan / roundUp(linksSimulated));
  return Math.min(Math.max(minPerCluster, perLink * links), affordable);
}

/** With RTS/CTS among hidden senders, much depends on who misses which CTS, and the analytic model can be far off. */
function hasHiddenRts({ network }: Contention, interferers: readonly Interferers[], links: readonly number[]): boolean {
  const reserves = (link: number): boolean => network.links[link].timing.rtsCts;
  return links.some((link) => interferers[link].hidden.some((pair) => reserves(link) || reserves(pair.link)));
}

function checkSize({ plan, graph, contenderOf }: Contention, links: readonly number[]): void {
  const modelled = links.filter((link) => plan.links[link].accessIntensity === undefined).length;
  if (modelled * (BYTES_PER_MODELLED_LINK + BYTES_PER_COMPONENT) <= heapRoom()) return;
  const { partOf } = components(graph.blocks.length, graph.blockedBy);
  const further = new Set(links.map((link) => partOf[contenderOf[link]])).size - 1;
  const max = Math.floor(heapRoom() / (BYTES_PER_MODELLED_LINK + (BYTES_PER_COMPONENT * further) / links.length));
  if (modelled > max)
    throw new OverLimitError(
      'links',
      `${formatNumber(modelled)} of them affect each other, over the limit of ${formatNumber(max)} in one cluster that this process has memory for; use more channels, split the plan, or raise Node's --max-old-space-size`,
    );
}

/** Decides at the first draft, so that the fallback is charged in its turn whether or not the job was already done. */
function* withFallback(job: Job, fallback: () => Job): Job {
  for (let step = job.next(); ; step = job.next()) {
    const outcomes = step.done ? step.value : step.value?.outcomes;
    if (outcomes?.some(({ converged }) => !converged)) return yield* fallback();
    if (step.done) return step.value;
    yield step.value;
  }
}

/** Chooses the method for each cluster, and makes its task when asked. A trial solves only the cluster of `trialLink`. */
export function* planTasks(
  contention: Contention,
  interferers: readonly Interferers[],
  context: Context,
  trialLink?: number,
): Generator<Task, void> {
  const isByLevel = contention.network.levels !== null;
  const clusters = (isByLevel ? findLevelClusters : findClusters)(contention, interferers);
  const members = clusters.map(({ positions }) => positions);
  for (const links of members) checkSize(contention, links);
  const simulated = members.map(
    (links) => !context.rough && hasHiddenRts(contention, interferers, links) && canSimulate(contention, links),
  );
  const linksSimulated = members.reduce((count, links, index) => count + (simulated[index] ? links.length : 0), 0);
  const trial = trialLink !== undefined;

  function simulation(links: number[], among: number, reduced: boolean): Question<Problem> {
    const work = trial ? SIMULATION_WORK.perTrial : simulationWork(links.length, among, reduced);
    const short = reduced || work < SIMULATION_WORK.shortPerLink * links.length;
    const replications = REPLICATIONS[reduced ? 'reduced' : 'usual'];
    return simulationQuestion(contention, links, { work, replications, short }, context);
  }

  function ask(index: number, reduced: boolean): Question<Problem> {
    const links = members[index];
    if (simulated[index]) return simulation(links, linksSimulated, reduced);
    if (context.rough) return modelQuestion(clusters[index].build(), ROUGH, context);
    const effort = trial ? TRIAL_EFFORT : Math.min(1, (2 * links.length) / roundUp(contention.plan.links.length));
    return modelQuestion(clusters[index].build(), { effort, reduced }, context);
  }

  function checked(job: Job, index: number, reduced: boolean, ahead: Lookahead): Job {
    const links = members[index];
    // By level, a cluster cannot be simulated without the weak interference around it. See levels/refine.ts.
    if (simulated[index] || isByLevel || reduced || links.length > MAX_FALLBACK_LINKS) return job;
    const fallback = (): Job => ahead.meanwhile(answerQuestion(simulation(links, MAX_FALLBACK_LINKS, false), context));
    return canSimulate(contention, links) ? withFallback(job, fallback) : job;
  }

  const { budget } = context;
  const spentBefore = budget.spent;
  const sizes = members.map(({ length }) => length);
  let [answered, reducing] = [0, false];
  let ahead: Lookahead | undefined;
  for (const [index, positions] of members.entries()) {
    if (trial && !positions.includes(trialLink)) continue;
    if (budget.isSpent) throw budget.refusal();
    const done = answered / contention.linksOf.items.length;
    const reduced: boolean =
      context.reduced || mustReduceEffort(budget.spent - spentBefore, done, reducing, budget.limit);
    // What was done ahead at the other effort is of no use.
    if (!ahead || reduced !== reducing) {
      ahead?.close();
      ahead = new Lookahead(sizes, (at) => ask(at, reduced), context);
    }
    reducing = reduced;
    answered += positions.length;
    const job = trial ? answerQuestion(ask(index, reduced), context) : ahead.answer(index);
    yield { positions, job: checked(job, index, reduced, ahead) };
  }
  ahead?.close();
}
