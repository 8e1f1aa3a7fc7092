import { aloneMbps } from '../../models/wifi/exchange';
import { resolveNetwork } from '../../plan/network';
import type { Plan, PlanLink } from '../../plan/schema';
import { linkRelations } from '../links/relations';

/** A link used in one direction. */
export interface Hop {
  /** Its position in `Hops.plan`, which is also its id there. */
  index: number;
  linkId: string;
  from: string;
  to: string;
  /** What it delivers with the air to itself. */
  aloneMbps: number;
}

/** Every link in both directions, and which of them cannot be on the air together. */
export class Hops {
  /** Those whose receiver can decode their sender. */
  readonly usable: Hop[];
  private readonly plan: Plan;

  constructor(plan: Plan) {
    const directed = plan.links.flatMap((link) => [link, { ...link, from: link.to, to: link.from }]);
    const links = directed.map(({ from, to, channel, radio, observed }, index): PlanLink => ({
      id: String(index),
      from,
      to,
      channel,
      radio,
      observed,
    }));
    this.plan = { ...plan, links };
    this.usable = resolveNetwork(this.plan).links.flatMap(({ inRange, timing }, index) => {
      const { id, from, to } = directed[index];
      return inRange ? [{ index, linkId: id, from, to, aloneMbps: aloneMbps(timing) }] : [];
    });
  }

  /** For each of `hops`, the positions of those others that it blocks, waits for, ruins or is ruined by; and the hops that have hidden senders among them. */
  conflictsAmong(hops: Hop[]): { conflicts: Set<number>[]; exposed: Set<Hop> } {
    const positions = new Map(hops.map(({ index }, position) => [String(index), position]));
    const conflicts = hops.map(() => new Set<number>());
    const exposed = new Set<Hop>();
    hops.forEach(({ index }, position) => {
      const { blockedBy, hiddenSenders } = linkRelations(this.plan, String(index));
      if (hiddenSenders.some((id) => positions.has(id))) exposed.add(hops[position]);
      for (const id of [...blockedBy, ...hiddenSenders]) {
        const other = positions.get(id);
        if (other === undefined) continue;
        conflicts[position].add(other);
        conflicts[other].add(position);
      }
    });
    return { conflicts, exposed };
  }
}
