/** Tells from a sample that a list of like tasks cannot fit its budget, so that it is refused long before that is spent. */
import { seededRandom } from './random';
import { currentBudget, WorkBudget } from './work-budget';

/** A list is sampled once it has taken `after` steps, and until the sample has taken `sample`: half a second. */
const STEPS = { after: 1e7, sample: 1.5e8 };
const MIN_SAMPLE = 4;
/** A sampled task is followed up to this many times its share of the budget. */
const ENOUGH_SHARES = 3;
/** The chance that a sample misses so many cheaper tasks that the bound is too high. */
const RISK = 1e-4;
const STANDARD_ERRORS = 5;

/** A lower bound on the mean of all tasks, from the costs of some drawn at random. */
function leastMean(costs: readonly number[]): number {
  const { length } = costs;
  const mean = costs.reduce((total, cost) => total + cost, 0) / length;
  const variance = costs.reduce((total, cost) => total + (cost - mean) ** 2, 0) / Math.max(1, length - 1);
  const least = costs.reduce((min, cost) => Math.min(min, cost));
  // With chance RISK, all of k draws fall within a part RISK^(1/k) of the tasks. The others are taken to be free.
  return RISK ** (1 / length) * Math.max(least, mean - STANDARD_ERRORS * Math.sqrt(variance / length));
}

/** The fewest steps that `work` can be expected to take on all `tasks`. Sampling stops once it is plain whether that fits `room`. */
export function leastSteps<Task>(
  tasks: readonly Task[],
  work: (task: Task, budget: WorkBudget) => unknown,
  room: number,
): number {
  const [random, left] = [seededRandom(1), [...tasks]];
  const costs: number[] = [];
  let [spent, bound] = [0, 0];
  // A task that is cut short still shows that it takes so much.
  const enough = (ENOUGH_SHARES * room) / tasks.length;
  while (left.length && bound <= room && spent < STEPS.sample) {
    const at = Math.floor(random() * left.length);
    const budget = new WorkBudget(Math.min(enough, STEPS.sample), undefined, 0, Infinity);
    try {
      budget.spend(() => work(left[at], budget));
    } catch {
      // Any fault of its own is met again in its turn, where it has a place.
    }
    left[at] = left[left.length - 1];
    left.pop();
    spent += budget.spent;
    costs.push(Math.min(budget.spent, budget.limit));
    if (costs.length >= MIN_SAMPLE && (2 * spent * tasks.length) / costs.length < room) return spent;
    bound = Math.max(spent, tasks.length * leastMean(costs));
  }
  return bound;
}

/**
 * Gives a check to call before each task of a list, with its position. Once the list has proved costly, `budget` is
 * told what the tasks from there on will take. `estimate` must leave no trace in the results.
 */
export function lookout(
  estimate: (from: number, room: number) => number,
  budget = currentBudget(),
): (index: number) => void {
  let threshold = (budget?.spent ?? 0) + STEPS.after;
  return (index) => {
    if (!budget || budget.spent < threshold) return;
    threshold = Infinity;
    if (budget.room === Infinity || budget.room <= 0) return;
    budget.expect(estimate(index, budget.room));
  };
}
