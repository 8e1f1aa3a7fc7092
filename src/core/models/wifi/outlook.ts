import type { Look } from './inputs';
import type { LinkState } from './link-state';

/** What one contender watches while it is free: its neighbours on other radios, then some senders hidden from it. */
export class Outlook {
  readonly look: Look;
  private readonly slots = new Map<number, number>();

  constructor(
    vertex: number,
    readonly neighbours: Int32Array,
    hidden: readonly LinkState[],
  ) {
    for (const { link } of hidden)
      if (!this.slots.has(link.contender)) this.slots.set(link.contender, neighbours.length + this.slots.size);
    let watched = neighbours;
    if (hidden.length) {
      watched = new Int32Array(neighbours.length + this.slots.size);
      watched.set(neighbours);
      for (const [contender, slot] of this.slots) watched[slot] = contender;
    }
    this.look = { vertex, watched, factors: null, mean: 1, free: new Float64Array(watched.length) };
  }

  /** Where `look.free` holds the chance that a hidden link is free. */
  slotOf(hidden: LinkState): number {
    return this.slots.get(hidden.link.contender) ?? 0;
  }
}
