import type { LinkState } from './link-state';
import type { Outlook } from './outlook';

/**
 * A sender between two others that cannot hear each other often meets their frames overlapped, and so misses the time
 * that a frame reserves for its ACK. Unless it hears that ACK, it resumes its countdown early. This head start is why a
 * link in the middle starves less when its neighbours' receivers are far away.
 */
export class HeadStarts {
  /** For each contender, per unit of its free time: the time it reserves for ACKs that never come. */
  private readonly unanswered: Float64Array;
  /** The same for ACKs that do come but that the sender in question does not hear. */
  private readonly unheard: Float64Array;

  constructor(contenders: number) {
    this.unanswered = new Float64Array(contenders);
    this.unheard = new Float64Array(contenders);
  }

  update(states: readonly LinkState[]): void {
    this.unanswered.fill(0);
    for (const state of states) this.unanswered[state.link.contender] += reserved(state) * (1 - state.answered);
  }

  /** How much more time a sender counts down than it is free. `free` holds every contender's chance of being free. */
  gain({ look, neighbours }: Outlook, unheardReplies: readonly LinkState[], free: Float64Array): number {
    const { unanswered, unheard } = this;
    for (const other of unheardReplies) unheard[other.link.contender] += reserved(other) * other.answered;
    let gain = 1;
    for (let k = 0; k < neighbours.length; k++) {
      const other = neighbours[k];
      const bothFree = look.free[k] * free[look.vertex];
      // The frame is missed if it starts while a third sender holds ours back.
      const missed = bothFree < free[other] ? 1 - bothFree / free[other] : 0;
      gain *= 1 + (unanswered[other] + unheard[other]) * look.free[k] * missed;
    }
    for (const other of unheardReplies) unheard[other.link.contender] = 0;
    return gain;
  }
}

function reserved({ ideal, attemptRate, timing }: LinkState): number {
  return ideal ? 0 : attemptRate * (timing.sifsUs + timing.ackUs);
}
