import type { Replication } from './replication';

const WORK_PER_STEP = 1e6;
/** Setting a link up for a replication, in units of work. */
const WORK_PER_LINK = 100;

/** Counts work across replications, to pause at even intervals without a clock. */
export class Pacer {
  private sincePause = 0;

  *run(replication: Replication, mostWork: number, fraction: () => number): Generator<{ fraction: number }, void> {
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
