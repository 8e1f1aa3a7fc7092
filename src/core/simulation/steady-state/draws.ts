import type { Random } from '../../numeric/random';

export function exponential(random: Random, mean: number): number {
  return -mean * Math.log(1 - random());
}

/** Takes as many draws as the mean. */
export function poisson(random: Random, mean: number): number {
  let count = 0;
  for (let left = mean - exponential(random, 1); left > 0; left -= exponential(random, 1)) count++;
  return count;
}

/** An endless row of tosses of one coin. It draws the gaps between heads, so a rare head costs little. */
export class Coin {
  private readonly logTails: number;
  private tailsAhead: number;

  constructor(
    private readonly random: Random,
    chance: number,
  ) {
    this.logTails = Math.log1p(-chance);
    this.tailsAhead = this.gap();
  }

  /** Tosses up to `tosses` times. Returns the position of the first head, or `tosses` if none came. */
  firstHead(tosses: number): number {
    const { tailsAhead } = this;
    if (tailsAhead >= tosses) {
      this.tailsAhead -= tosses;
      return tosses;
    }
    this.tailsAhead = this.gap();
    return tailsAhead;
  }

  /** The heads in `tosses` tosses, stopping at `enough`. */
  heads(tosses: number, enough = Infinity): number {
    let heads = 0;
    for (let left = tosses; heads < enough && (left -= this.firstHead(left) + 1) >= 0;) heads++;
    return heads;
  }

  private gap(): number {
    return this.logTails < 0 ? Math.floor(Math.log(1 - this.random()) / this.logTails) : Infinity;
  }
}
