import { InputError } from '../../input/input-error';
import { formatNumber } from '../../text/format';

/** Past this many steps, the clusters that remain get the cheapest methods. */
const AMPLE_STEPS = 1.5e9;
/** Past this many, the plan is refused. */
const MOST_STEPS = 6e9;

export function checkSteps(steps: number): void {
  if (steps > MOST_STEPS)
    throw new InputError(
      'links',
      `their contention takes more than the limit of ${formatNumber(MOST_STEPS)} steps of work; use more channels, or split the plan`,
    );
}

/** What one analysis has spent on first answers. Identical clusters are solved once, and so are paid for once. */
export class Ledger {
  private readonly paid = new Set<string>();

  constructor(private spent = 0) {}

  /** Whether the next cluster has to save work. Refuses the plan if none is left. */
  mustSave(): boolean {
    checkSteps(this.spent);
    return this.spent > AMPLE_STEPS;
  }

  /** Says whether this is the first time that `key` is paid for. */
  pay(key: string, steps: number): boolean {
    if (this.paid.has(key)) return false;
    this.paid.add(key);
    this.spent += steps;
    return true;
  }
}
