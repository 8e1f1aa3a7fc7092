/**
 * Work is counted in steps, each one turn of an inner loop (a few nanoseconds). A clock would make results depend on
 * the machine. Routines report their steps with `charge` or `pauseDue`, to whichever budget their caller runs them
 * under, so no formula passes a counter along.
 */

/** Long work that pauses now and then, so that its caller can show progress or cancel it. */
export type Work<Result> = Generator<undefined, Result>;

export interface Costed<Result> {
  result: Result;
  steps: number;
}

/** Results kept between evaluations. */
export type Memo<Result> = Map<string, Costed<Result>>;

/** About 15 ms. */
const STEPS_PER_PAUSE = 3e6;
const MAX_MEMO_SIZE = 30_000;

let current: WorkBudget | null = null;

/** Adds steps to the current budget, if there is one, and throws its refusal past its limit. */
export function charge(steps: number): void {
  current?.charge(steps);
}

/** Charges steps, and says whether it is time to pause: `if (pauseDue(steps)) yield;`. */
export function pauseDue(steps = 0): boolean {
  return current?.due(steps) ?? false;
}

/** For searches that stop when they have cost enough. */
export function stepsSpent(): number {
  if (!current) throw new Error('This work must run under a WorkBudget');
  return current.spent;
}

export function currentBudget(): WorkBudget | null {
  return current;
}

/** Counts steps, spaces pauses, and refuses work past a limit. A nested budget charges nothing to the outer one. */
export class WorkBudget {
  spent = 0;
  private lastPause = 0;
  private readonly paid = new Map<string, unknown>();

  /** Work that starts within the limit may go on for `overdraft` more steps. A forecast is refused past `foreseenLimit`. */
  constructor(
    readonly limit = Infinity,
    readonly refusal = (): Error => new Error('Too much work'),
    private readonly overdraft = 0,
    private readonly foreseenLimit = limit,
  ) {}

  get isSpent(): boolean {
    return this.spent >= this.limit;
  }

  /** What a forecast may come to. */
  get room(): number {
    return this.foreseenLimit - this.spent;
  }

  /** Refuses now what is bound to take at least `steps` more, if that is too much. */
  expect(steps: number): void {
    if (steps > Math.max(0, this.room)) throw this.refusal();
  }

  charge(steps: number): void {
    // Whole numbers add without rounding, so what a piece of work costs does not depend on what came before it.
    if ((this.spent += Math.ceil(steps)) > this.limit + this.overdraft) throw this.refusal();
  }

  /** Charges steps, and says whether it is time to pause. */
  due(steps: number): boolean {
    this.charge(steps);
    if (this.spent - this.lastPause < STEPS_PER_PAUSE) return false;
    this.lastPause = this.spent;
    return true;
  }

  /** Calls `work` with this as the current budget, or throws the refusal. */
  spend<Result>(work: () => Result): Result {
    if (this.isSpent) throw this.refusal();
    const outer = makeCurrent(this);
    try {
      return work();
    } finally {
      makeCurrent(outer);
    }
  }

  /** The same for work that pauses. Other work can run under other budgets during a pause. */
  *run<Pause, Result>(work: Generator<Pause, Result>): Generator<Pause, Result> {
    for (;;) {
      const step = this.spend(() => work.next());
      if (step.done) return step.value;
      yield step.value;
    }
  }

  /** As `spend`, unless the result is `known`. That is charged what it took, so a cache changes no refusal. */
  recall<Result>(known: Costed<Result> | undefined, work: () => Result): Costed<Result> {
    const before = this.spent;
    const result = this.spend(known ? () => (this.charge(known.steps), known.result) : work);
    return known ?? { result, steps: this.spent - before };
  }

  /** As `recall`, but equal keys are charged once. */
  once<Result>(memo: Memo<Result>, key: string, work: () => Result): Result {
    if (this.paid.has(key)) return this.paid.get(key) as Result;
    const costed = this.recall(memo.get(key), work);
    if (memo.size >= MAX_MEMO_SIZE) memo.clear();
    memo.set(key, costed);
    if (this.paid.size < MAX_MEMO_SIZE) this.paid.set(key, costed.result);
    return costed.result;
  }

  /** Adds finished work, which is never refused, unless its key was added before. Says whether the key is new. */
  addOnce(key: string, steps: number): boolean {
    if (this.paid.has(key)) return false;
    this.paid.set(key, null);
    this.spent += steps;
    return true;
  }
}

function makeCurrent(budget: WorkBudget | null): WorkBudget | null {
  const previous = current;
  current = budget;
  return previous;
}
