import type { Attempt, Order, Report } from './job';

/** A host's connection to one helper thread. None of these waits. */
export interface ThreadPort {
  send(order: Order): void;
  receive(): Report | undefined;
  end(): void;
}

/** One list of inputs that is being spread. */
export interface Round {
  job: string;
  shared: unknown;
  /** Inputs that nobody has begun, and what takes their results. */
  nextBatch(): { inputs: unknown[]; accept: (attempts: Attempt<unknown>[], ms: number) => void } | null;
}

interface Helper {
  port: ThreadPort;
  isReady: boolean;
  hasShared: boolean;
  unanswered: ((attempts: Attempt<unknown>[], ms: number) => void)[];
}

/** Enough that a helper need not idle while this thread is busy, or collects its garbage. */
const BATCHES_IN_FLIGHT = 6;

/** Clocks only choose who does the work, which no result depends on. */
const PACE = {
  /** A round is kept on this thread for so long. */
  aloneMs: 15,
  /** One helper is started for each so much work in sight, since it has to load and compile the engine. */
  workPerHelperMs: 1000,
  batchMs: 25,
};

/** Helper threads, started when there is enough work for them. They serve one round at a time. */
export class ThreadPool {
  private helpers: Helper[] = [];
  private round: Round | null = null;
  private roundNumber = 0;

  constructor(
    private maxHelpers: number,
    private readonly start: () => ThreadPort,
    readonly pace = PACE,
  ) {}

  /** Takes in results, and hands out more of `round`. `workMs` is how much work is in sight. */
  serve(round: Round, workMs: number): void {
    if (round !== this.round) this.drop();
    this.round = round;
    this.grow(Math.floor(workMs / this.pace.workPerHelperMs));
    for (const helper of this.helpers) this.listen(helper);
    for (let depth = 0; depth < BATCHES_IN_FLIGHT; depth++)
      for (const helper of this.helpers)
        if (helper.isReady && helper.unanswered.length === depth && !this.feed(helper, round)) return;
  }

  /** Stops the helpers' work on `round`, or on any. */
  drop(round = this.round): void {
    if (round !== this.round) return;
    this.round = null;
    this.roundNumber++;
    for (const helper of this.helpers) {
      if (helper.hasShared) helper.port.send('drop');
      Object.assign(helper, { hasShared: false, unanswered: [] });
    }
  }

  /** Ends the helpers, to free their memory. More work starts new ones. */
  end(): void {
    for (const { port } of this.helpers.splice(0)) port.end();
  }

  private grow(wanted: number): void {
    try {
      while (this.helpers.length < Math.min(wanted, this.maxHelpers))
        this.helpers.push({ port: this.start(), isReady: false, hasShared: false, unanswered: [] });
    } catch {
      // The system has no more threads to give.
      this.maxHelpers = this.helpers.length;
    }
  }

  private listen(helper: Helper): void {
    for (let report; (report = helper.port.receive());)
      if (report === 'ready') helper.isReady = true;
      else if (report.round === this.roundNumber) helper.unanswered.shift()?.(report.attempts, report.ms);
  }

  private feed(helper: Helper, round: Round): boolean {
    const batch = round.nextBatch();
    if (!batch) return false;
    const { job, shared } = round;
    helper.port.send({ round: this.roundNumber, job, inputs: batch.inputs, ...(!helper.hasShared && { shared }) });
    helper.hasShared = true;
    helper.unanswered.push(batch.accept);
    return true;
  }
}

/** The engine cannot start threads. A host that can lends it some; otherwise all work stays on the calling thread. */
let lent: ThreadPool | null = null;

export function setThreadPool(pool: ThreadPool | null): void {
  lent = pool;
}

export function threadPool(): ThreadPool | null {
  return lent;
}
