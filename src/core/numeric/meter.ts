/** Long work that pauses now and then, so that its caller can show progress or drop it. */
export type Work<Result> = Generator<undefined, Result>;

/** A step is one turn of an inner loop, a few nanoseconds, so this is about 15 ms. */
const STEPS_PER_PAUSE = 3e6;

/** Spaces pauses by counting steps. A clock would make results depend on the machine. */
export class Meter {
  spent = 0;
  private lastPause = 0;

  /** Books `steps`, and says whether it is time to pause. */
  due(steps: number): boolean {
    // Whole numbers add without rounding, so what a piece of work costs does not depend on what came before it.
    this.spent += Math.ceil(steps);
    if (this.spent - this.lastPause < STEPS_PER_PAUSE) return false;
    this.lastPause = this.spent;
    return true;
  }

  /** Books steps that an earlier run took, and that need no pause now. */
  skip(steps: number): void {
    this.spent += steps;
    this.lastPause += steps;
  }

  /** Visits each item, pausing when due. `visit` returns the steps it took. */
  *each<Item>(items: readonly Item[], visit: (item: Item) => number): Work<void> {
    for (let index = 0; index < items.length; index++) if (this.due(visit(items[index]))) yield;
  }
}
