import { groupBy } from '../../numeric/group-by';
import { charge, pauseDue, type Work } from '../../numeric/work-budget';
import type { Activity } from '../contention/activity';
import { newQuery, type Query } from '../contention/queries';
import type { ContentionSolver } from '../contention/solver';
import { LinkState } from '../wifi/link-state';
import { SlotStarts } from '../wifi/same-slot';
import { MissedNav } from '../wifi/tx-side';
import type { Rows, SinrNetwork } from './inputs';
import { SinrLinkState } from './link';
import { shareCountdown } from './load';
import type { ChannelState } from './reception';
import { Replies, Senders } from './senders';
import { SummedSense } from './summed-sense';

const STEPS_PER_LINK = 600;
const STEPS_PER_NEIGHBOUR = 8;

/** The links of one contender, and what they share. */
interface Contender {
  links: SinrLinkState[];
  query: Query;
  unheardReplies: LinkState[];
}

/**
 * The equations of the fixed point where interference goes by level. Backoff, loads and product form are those of
 * ../wifi, with its symbols. One `round` does this:
 *
 *   1. ../contention: P(free), and for each tx the chance that each sender near it is free as well
 *   2. summed-sense.ts: how often faint senders together hold a tx back
 *   3. reception.ts, aggregate.ts, link.ts: the fate of each link's frames
 *   4. load.ts: the attempt rates
 */
export class SinrModel {
  readonly links: SinrLinkState[];
  readonly unknowns: number;
  readonly activity: Activity;
  readonly contention: ContentionSolver;
  readonly channel: ChannelState;
  /** The cluster's own, and then those from outside it. */
  private readonly states: LinkState[];
  private readonly contenders: Contender[];
  private readonly dcfLinks: SinrLinkState[];
  private readonly radios: SinrLinkState[][];
  private readonly starts: SlotStarts;
  private readonly missedNav: MissedNav;

  constructor(network: SinrNetwork, solverFor: (queries: readonly Query[]) => ContentionSolver) {
    const { radioOf, outside, sources } = network;
    const count = radioOf.length;
    const senders = new Senders(count + outside.length);
    const replies = new Replies([...network.links, ...outside], senders);
    this.channel = { sources, senders, replies, sensing: new SummedSense(network, senders) };
    this.links = network.links.map((_, position) => new SinrLinkState(network, position, this.channel));
    this.states = [...this.links, ...outside.map((link) => new LinkState(link))];
    this.dcfLinks = this.links.filter(({ ideal }) => !ideal);
    this.radios = [...groupBy(this.dcfLinks, ({ link }) => radioOf[link.contender]).values()];
    for (const radio of this.radios) for (const state of radio) state.joinRadio(radio);
    this.states.forEach((state, link) => {
      senders.links[state.link.contender].push(state);
      replies.update(link, state);
    });
    for (const { contender } of outside) {
      senders.update(contender);
      senders.free[contender] = senders.freeWithUs[contender] = 1 / (1 + senders.intensity[contender]);
    }

    const linksOf = groupBy(this.links, ({ link }) => link.contender);
    const watchedBy = new Int32Array(count).fill(-1);
    this.contenders = Array.from(radioOf, (_, index) => this.contenderOf(linksOf.get(index) ?? [], watchedBy));
    this.contention = solverFor(this.contenders.map(({ query }) => query).filter(({ watched }) => watched.length));
    this.activity = { intensity: new Float64Array(count), duration: new Float64Array(count) };
    this.starts = new SlotStarts(count);
    this.missedNav = new MissedNav(count);
    this.unknowns = LinkState.UNKNOWNS * this.dcfLinks.length;
  }

  save(unknowns: Float64Array): void {
    this.dcfLinks.forEach((state, index) => state.save(unknowns, LinkState.UNKNOWNS * index));
  }

  restore(unknowns: Float64Array): void {
    this.dcfLinks.forEach((state, index) => state.restore(unknowns, LinkState.UNKNOWNS * index));
  }

  /** Returns each contender's chance of being free. */
  *round(): Work<Float64Array> {
    const { contenders, activity } = this;
    const { senders, sensing } = this.channel;
    this.beginRound();
    const free = yield* this.contention.solve(activity);
    senders.free.set(free);
    for (let tx = 0; tx < contenders.length; tx++) {
      this.lookFrom(contenders[tx]);
      sensing.update(tx);
      if (pauseDue(150 * contenders[tx].links[0].link.faint.conflicts.length)) yield;
    }
    for (const contender of contenders) {
      const navGain = this.countDown(contender, free);
      for (const state of contender.links) {
        this.meetNeighbours(state, contender);
        state.receive(navGain);
        if (pauseDue()) yield;
      }
    }
    this.endRound(free);
    return free;
  }

  /** After a round: calls `action` for each link, once that has looked around it. */
  *forEachLink(action: (state: SinrLinkState) => void): Work<void> {
    const { replies } = this.channel;
    for (const state of this.links) replies.update(state.position, state);
    for (const contender of this.contenders) {
      this.lookFrom(contender);
      for (const state of contender.links) {
        this.meetNeighbours(state, contender);
        action(state);
        replies.update(state.position, state);
        if (pauseDue()) yield;
      }
    }
  }

  private beginRound(): void {
    const { links, activity } = this;
    const { senders, replies } = this.channel;
    for (const state of links) {
      if (!state.ideal) state.updateBackoff();
      state.noteSolved();
      replies.update(state.position, state);
    }
    this.starts.update(links);
    this.missedNav.update(links);
    for (let sender = 0; sender < this.contenders.length; sender++) {
      senders.update(sender);
      activity.intensity[sender] = senders.intensity[sender];
      activity.duration[sender] = senders.busyUs[sender];
    }
  }

  /** Works out a contender's countdown, and looks from it. Returns what missed NAVs add. */
  private countDown(contender: Contender, free: Float64Array): number {
    const { links, query, unheardReplies } = contender;
    let startsPerUs = 0;
    for (const { attemptRate, countdownRate } of links) startsPerUs += attemptRate / countdownRate;
    this.channel.sensing.updateCountdown(query.vertex, startsPerUs);
    this.lookFrom(contender);
    return this.missedNav.gain(query, links[0].neighbours, unheardReplies, free);
  }

  /** Only now may a link change what the others have been reading. */
  private endRound(free: Float64Array): void {
    for (const state of this.links) state.adopt();
    for (const radio of this.radios) {
      shareCountdown(radio, free[radio[0].link.contender]);
      for (const state of radio) state.updateBusyTime();
    }
  }

  private meetNeighbours(state: SinrLinkState, { query }: Contender): void {
    state.meetNeighbours(query.free, this.starts);
    charge(STEPS_PER_LINK + state.reception.steps + STEPS_PER_NEIGHBOUR * state.neighbours.length);
  }

  private lookFrom({ query: { watched, free } }: Contender): void {
    const { freeWithUs } = this.channel.senders;
    for (let k = 0; k < watched.length; k++) freeWithUs[watched[k]] = free[k];
  }

  /** Its query watches its neighbours on other radios, and then every sender of the cluster that its links list. */
  private contenderOf(links: SinrLinkState[], watchedBy: Int32Array): Contender {
    const [{ link: first, neighbours }] = links;
    const { sources, replies } = this.channel;
    const watched: number[] = [];
    const watch = (other: number): void => {
      if (other >= watchedBy.length || watchedBy[other] === first.contender) return;
      watchedBy[other] = first.contender;
      watched.push(other);
    };
    const watchSenders = ({ start, end }: Rows): void => {
      for (let row = start; row < end; row++) watch(sources.who[row]);
    };
    neighbours.forEach(watch);
    watchSenders(first.faint);
    for (const { link } of links) {
      watchSenders(link.strongest);
      watchSenders(link.others);
      for (let row = link.replies.start; row < link.replies.end; row++) watch(replies.contender[sources.who[row]]);
    }
    const unheardReplies = first.unheardReplies.map((link) => this.states[link]);
    return { links, query: newQuery(first.contender, new Int32Array(watched), null), unheardReplies };
  }
}
