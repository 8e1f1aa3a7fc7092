/** Other threads solve the clusters that are coming up. Their answers count like the cache's, so they change no number. */
import type { Place } from '../../models/contention/ordering';
import { mapSteps } from '../../numeric/steps';
import type { ThreadJob } from '../../numeric/threads/job';
import { Spread } from '../../numeric/threads/spread';
import { pauseDue, stepsSpent } from '../../numeric/work-budget';
import { linkBudget } from '../budgets';
import type { LinkCache } from './cache';
import { answerQuestion, type Context, type Question } from './context';
import { solveModelProblem, type ModelProblem } from './model-cluster';
import type { Job, Outcome } from './outcome';
import { solveSimulationProblem, type SimulationProblem } from './simulate-cluster';

export type Problem = ModelProblem | SimulationProblem;

interface Answer {
  outcomes: Outcome[];
  /** What the first draft took. */
  steps: number;
  dependsOnPlaces: boolean;
}

type Settings = Pick<Context, 'seed' | 'exactBudget'>;

/** In links: what may be held in memory ahead of its turn, and the largest cluster that is copied to another thread. */
const MAX_AHEAD = 30_000;
const MAX_SENT = 20_000;

export function clusterJob(cache: LinkCache): ThreadJob<Problem, Answer, Settings> {
  return {
    name: 'cluster',
    startCost: 4,
    *run(problem, settings) {
      let dependsOnPlaces = false;
      const job =
        'cluster' in problem
          ? solveModelProblem(problem, (): readonly Place[] => ((dependsOnPlaces = true), problem.places), {
              ...settings,
              cache,
              budget: linkBudget(),
            })
          : solveSimulationProblem(problem);
      let step = job.next();
      for (; step.value === undefined; step = job.next()) yield;
      const steps = stepsSpent();
      for (; !step.done; step = job.next()) yield;
      return { outcomes: step.value, steps, dependsOnPlaces };
    },
  };
}

/** The largest cluster, if it is much of the plan, takes its turn here: only then are its drafts shown as it refines. */
function mainCluster(sizes: readonly number[]): number {
  let [largest, total] = [0, 0];
  sizes.forEach((size, index) => {
    total += size;
    if (size > sizes[largest]) largest = index;
  });
  return 4 * sizes[largest] >= total ? largest : -1;
}

/** Answers clusters in rising order. `sizes` counts their links. */
export class Lookahead {
  private readonly asked = new Map<number, Question<Problem>>();
  private readonly spread: Spread<Problem, Answer, Settings>;

  constructor(
    sizes: readonly number[],
    private readonly ask: (index: number) => Question<Problem>,
    private readonly context: Context,
  ) {
    const { cache, seed, exactBudget } = context;
    const kept = mainCluster(sizes);
    const inputAt = (index: number): Problem | null => {
      if (index === kept || sizes[index] > MAX_SENT) return null;
      const question = ask(index);
      this.asked.set(index, question);
      return cache.outcomes.has(question.key, question.locate) ? null : question.problem();
    };
    this.spread = new Spread(clusterJob(cache), { sizes, inputAt, shared: { seed, exactBudget }, maxAhead: MAX_AHEAD });
  }

  *answer(index: number): Job {
    const answer = (yield* this.spread.take(index))?.result;
    const question = this.asked.get(index) ?? this.ask(index);
    this.asked.delete(index);
    if (!answer) return yield* this.spread.meanwhile(answerQuestion(question, this.context));
    const { outcomes, steps, dependsOnPlaces } = answer;
    function* replay(locate: () => unknown): Job {
      if (dependsOnPlaces) locate();
      if (pauseDue(steps)) yield;
      return outcomes;
    }
    return yield* answerQuestion({ ...question, solve: replay }, this.context);
  }

  /** Other work of this thread. While helpers are busy it hands in no draft, since drafts are refined after they are done. */
  meanwhile(job: Job): Job {
    return this.spread.meanwhile(mapSteps(job, (draft) => (this.spread.isHelped ? undefined : draft)));
  }

  close(): void {
    this.spread.close();
  }
}
