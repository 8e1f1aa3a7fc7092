import { pauseDue, type Work } from '../../numeric/work-budget';
import { resolveNetwork } from '../../radio/network';
import { spansOverlap, type Span } from '../../radio/bands';
import { alternativeChannels, channelOf } from '../../radio/channels';
import { linkProfile } from '../../radio/link-profiles';
import { onChannel } from '../../radio/link-radios';
import { Site } from '../../radio/site';
import type { PlanLink, PlanNode } from '../../plan/schema';
import { isSilent, type Contention } from './contention';
import type { Context } from './context';
import type { Outcome } from './outcome';
import { solveTrial } from './solve';

/** A trial keeps this many of the nearest links on the new channel. Those further off change little. */
const MAX_NEIGHBOURS = 60;
/** Crowded channels tried for one link, and neighbours solved over all the trials of one analysis. */
const MAX_TRIALS = 3;
const MAX_TOTAL_NEIGHBOURS = 300;

/** A channel to move a link to. */
export interface Move {
  channel: string;
  /** What the link gets there. Null once no more trials can be afforded. */
  outcome: Outcome | null;
  /** Whether the trial left distant links out, or only estimated the share. */
  rough: boolean;
}

/** The links that transmit, on real channels and on those that are only labels. */
interface SpectrumUses {
  bySpan: Map<Span, number[]>;
  byLabel: Map<string, number[]>;
}

/** Tries links on other channels, by solving the part of the plan that they would meet there. */
export class ChannelTrials {
  private neighboursLeft = MAX_TOTAL_NEIGHBOURS;
  private site: Site | undefined;
  private uses: SpectrumUses | undefined;

  constructor(
    private readonly contention: Contention,
    private readonly context: Context,
  ) {}

  /** Null if the radio has no other channel. */
  *bestMove(position: number): Work<Move | null> {
    const { plan } = this.contention;
    const options: { moved: PlanLink; channel: string; met: number[]; crowding: number }[] = [];
    for (const channel of alternativeChannels(plan, plan.links[position])) {
      const moved = onChannel(plan, plan.links[position], channel);
      const met = this.linksOverlapping(moved).filter((other) => other !== position);
      if (!met.length) return { channel, outcome: yield* this.solve(position, moved, []), rough: false };
      const crowding = met.reduce((total, other) => total + 1 / (1 + this.distance(position, other) ** 3), 0);
      options.push({ moved, channel, met, crowding });
      if (pauseDue(20 * met.length)) yield;
    }
    options.sort((a, b) => a.crowding - b.crowding);
    let best: Move | null = options.length ? { channel: options[0].channel, outcome: null, rough: false } : null;
    for (const { moved, channel, met } of options.slice(0, MAX_TRIALS)) {
      if (this.neighboursLeft <= 0) break;
      const distances = new Map(met.map((other) => [other, this.distance(position, other)]));
      const nearest = met.sort((a, b) => (distances.get(a) ?? 0) - (distances.get(b) ?? 0)).slice(0, MAX_NEIGHBOURS);
      this.neighboursLeft -= nearest.length;
      const outcome = yield* this.solve(position, moved, nearest);
      if (outcome.throughputMbps > (best?.outcome?.throughputMbps ?? -1))
        best = { channel, outcome, rough: nearest.length < met.length || outcome.method !== 'exact' };
    }
    return best;
  }

  private linksOverlapping(moved: PlanLink): number[] {
    const { plan } = this.contention;
    const { span } = linkProfile(plan, moved);
    const { bySpan, byLabel } = (this.uses ??= spectrumUses(this.contention));
    if (!span) return byLabel.get(channelOf(plan, moved)) ?? [];
    return [...bySpan].flatMap(([other, links]) => (spansOverlap(span, other) ? links : []));
  }

  private endsOf(link: number): PlanNode[] {
    const { plan, network } = this.contention;
    const { sender, receiver } = network.links[link];
    return [sender, receiver].map((station) => plan.nodes[network.stations[station].node]);
  }

  private distance(link: number, other: number): number {
    const [[from], [otherFrom]] = [this.endsOf(link), this.endsOf(other)];
    return Math.hypot(from.x - otherFrom.x, from.y - otherFrom.y);
  }

  private *solve(position: number, moved: PlanLink, neighbours: number[]): Work<Outcome> {
    const { plan } = this.contention;
    const trial = { ...plan, links: [moved, ...neighbours.map((other) => plan.links[other])] };
    this.site ??= new Site(plan);
    return (yield* solveTrial(trial, resolveNetwork(trial, this.site), this.context, 0))[0];
  }
}

function spectrumUses({ plan, network }: Contention): SpectrumUses {
  const uses: SpectrumUses = { bySpan: new Map(), byLabel: new Map() };
  const add = <Key>(lists: Map<Key, number[]>, key: Key, link: number): unknown =>
    lists.get(key)?.push(link) ?? lists.set(key, [link]);
  network.links.forEach(({ profile: { span } }, link) => {
    if (isSilent(plan.links[link])) return;
    if (span) add(uses.bySpan, span, link);
    else add(uses.byLabel, channelOf(plan, plan.links[link]), link);
  });
  return uses;
}
