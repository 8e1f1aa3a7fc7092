import { sum } from '../distribution';
import { mapSteps } from '../steps';
import { charge, type Work } from '../work-budget';
import { attempt, type Attempt, type ThreadJob } from './job';
import { threadPool, type Round } from './pool';

/** The first moments are slow for compiling, so at most this many times the work so far is expected to follow. */
const MAX_FORESIGHT = 8;

export interface Inputs<Input, Shared> {
  /** How much work each is, roughly, in any unit. */
  sizes: readonly number[];
  /** Makes one when it is needed. Null keeps it from being done ahead of its turn. */
  inputAt(index: number): Input | null;
  /** What all have in common. Each thread is sent it once. */
  shared: Shared;
  /** The most that may be begun and not yet taken, in the unit of `sizes`. It bounds the memory. */
  maxAhead?: number;
}

/**
 * Has helper threads work ahead of a caller that takes the results in order. This thread never waits: it works ahead
 * too, and in the end races the helpers for what they still hold. So a helper that is slow or lost costs only time.
 */
export class Spread<Input, Output, Shared = undefined> {
  private pool = threadPool();
  private readonly round: Round;
  private readonly sent = new Map<number, Input>();
  private readonly finished = new Map<number, Attempt<Output>>();
  /** The one whose turn it is, and the first that nobody has begun. */
  private turn = -1;
  private next = 0;
  /** Sums of sizes: of all before each index, and of those that helpers have done. */
  private readonly before = [0];
  private readonly helped = { size: 0, ms: 0 };
  private readonly startedAt = Date.now();
  private polledAt = 0;
  private first = -1;

  constructor(
    private readonly job: ThreadJob<Input, Output, Shared>,
    private readonly inputs: Inputs<Input, Shared>,
  ) {
    this.round = { job: job.name, shared: inputs.shared, nextBatch: () => this.nextBatch() };
    if (this.pool) inputs.sizes.forEach((size, index) => this.before.push(this.before[index] + size));
  }

  /** The result at `index`, or null if the caller is to work it out. Indexes must rise. */
  *take(index: number): Work<Attempt<Output>> {
    if (this.first < 0) this.first = index;
    this.turn = index;
    this.next = Math.max(this.next, index + 1);
    this.poll();
    while (this.sent.has(index)) yield* this.workAhead();
    const found = this.finished.get(index) ?? null;
    this.finished.delete(index);
    return found;
  }

  /** Keeps the helpers going during the caller's own work. */
  meanwhile<Pause, Result>(work: Generator<Pause, Result>): Generator<Pause, Result> {
    return this.pool ? mapSteps(work, (pause) => (this.poll(), pause)) : work;
  }

  get isHelped(): boolean {
    return this.helped.size > 0;
  }

  close(): void {
    this.pool?.drop(this.round);
    this.pool = null;
  }

  private poll(): void {
    const { pool, before, turn } = this;
    if (!pool) return;
    const now = Date.now();
    if (now - this.startedAt < pool.pace.aloneMs || (now === this.polledAt && pool.pace.batchMs)) return;
    this.polledAt = now;
    const elapsedMs = now - this.startedAt;
    const ahead = (before[before.length - 1] - before[turn + 1]) / (before[turn + 1] - before[this.first]);
    pool.serve(this.round, (elapsedMs * Math.min(ahead, MAX_FORESIGHT)) / (this.job.startCost ?? 1));
  }

  private claim(): [index: number, input: Input] | null {
    const { sizes, maxAhead = Infinity } = this.inputs;
    while (this.next < sizes.length && this.before[this.next] - this.before[this.turn + 1] < maxAhead) {
      const index = this.next++;
      const input = this.inputs.inputAt(index);
      if (input !== null) return [index, input];
    }
    return null;
  }

  private nextBatch(): ReturnType<Round['nextBatch']> {
    const { helped, inputs } = this;
    const wanted = (helped.size * (this.pool?.pace.batchMs ?? 0)) / Math.max(helped.ms, 1);
    const claimed: [number, Input][] = [];
    let size = 0;
    for (let one; size <= Math.min(wanted, helped.size) && (one = this.claim()); size += inputs.sizes[one[0]]) {
      claimed.push(one);
      this.sent.set(...one);
    }
    if (!claimed.length) return null;
    const indexes = claimed.map(([index]) => index);
    const accept = (attempts: Attempt<unknown>[], ms: number): void => {
      helped.size += sum(indexes.map((index) => inputs.sizes[index]));
      helped.ms += ms;
      indexes.forEach(
        (index, k) => this.sent.delete(index) && this.finished.set(index, attempts[k] as Attempt<Output>),
      );
    };
    return { inputs: claimed.map(([, input]) => input), accept };
  }

  /** Does the next input, or else the one that the helpers would come to last. */
  private *workAhead(): Work<void> {
    const [index, input] = this.claim() ?? [...this.sent][this.sent.size - 1];
    const steps = attempt(this.job, input, this.inputs.shared);
    do {
      const step = steps.next();
      if (step.done) {
        this.sent.delete(index);
        this.finished.set(index, step.value);
      }
      yield;
      this.poll();
    } while (!this.finished.has(index));
  }
}

/** The job's result for each input, in order. Their steps go to the current budget, whichever threads did the work. */
export function* spread<Input, Output, Shared = undefined>(
  job: ThreadJob<Input, Output, Shared>,
  inputs: readonly Input[],
  shared: Shared,
  sizeOf: (input: Input) => number = () => 1,
): Generator<number, Output[]> {
  const ahead = new Spread(job, { sizes: inputs.map(sizeOf), inputAt: (index) => inputs[index], shared });
  const results: Output[] = [];
  const share = (): number => results.length / inputs.length;
  try {
    for (const [index, input] of inputs.entries()) {
      const found = yield* mapSteps(ahead.take(index), share);
      charge(found?.steps ?? 0);
      results.push(found ? found.result : yield* mapSteps(ahead.meanwhile(job.run(input, shared)), share));
      yield share();
    }
  } finally {
    ahead.close();
  }
  return results;
}
