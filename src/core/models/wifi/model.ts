import type { Meter, Work } from '../../numeric/meter';
import { canRuin, HiddenSenders, paceAmong, type HiddenState } from './hidden';
import type { Exposure, Look, Medium, MediumFor, WifiNetwork } from './inputs';
import { clamp, LinkState } from './link-state';
import { shareCountdown } from './load';
import { LEAST_SPARED, Rival, RivalPair } from './rivals';
import { SameSlot, Starts } from './same-slot';

/** Among many hidden senders no single one sets a link's backoff, and averages serve. */
const MOST_RIVALS = 6;
const MOST_RIVAL_STAGES = 10;
const STEPS_PER_LINK = 150;
const STEPS_PER_HIDDEN_LINK = 20;

/** What one contender watches: its neighbours on other radios, then the senders hidden from its links. */
class Outlook {
  readonly look: Look;
  private readonly slots = new Map<number, number>();

  constructor(
    vertex: number,
    readonly neighbours: Int32Array,
    hidden: readonly number[],
  ) {
    for (const other of hidden) if (!this.slots.has(other)) this.slots.set(other, neighbours.length + this.slots.size);
    const watched = hidden.length ? Int32Array.from([...neighbours, ...this.slots.keys()]) : neighbours;
    this.look = { vertex, watched, factors: null, mean: 1, free: new Float64Array(watched.length) };
  }

  slotOf(state: LinkState): number {
    return this.slots.get(state.link.contender) ?? 0;
  }
}

/** The pieces of the model that belong to one link whose intensity is derived. */
interface Derived {
  state: LinkState;
  outlook: Outlook;
  sameSlot: SameSlot;
  /** Hidden links whose replies its sender hears, by their slot in the outlook. */
  heard: { other: LinkState; slot: number }[];
  rivals: Rival[];
  nextPace: number;
}

function groupBy(states: readonly LinkState[], count: number, keyOf: (state: LinkState) => number): LinkState[][] {
  const groups = Array.from({ length: count }, (): LinkState[] => []);
  for (const state of states) groups[keyOf(state)].push(state);
  return groups;
}

/** The equations of the fixed point: one `round` takes the links' unknowns to new values. */
export class WifiModel {
  readonly states: LinkState[];
  readonly activity: { intensity: Float64Array; duration: Float64Array };
  readonly unknowns: number;
  readonly medium: Medium;
  /** Each link's intensity and mean busy time, as last surveyed. */
  readonly surveyed: { intensity: Float64Array; busyUs: Float64Array };
  private readonly derived: Derived[] = [];
  private readonly radios: LinkState[][];
  private readonly radioLinks: LinkState[][];
  private readonly hiddenSenders: HiddenSenders[] = [];
  private readonly rivalPairs: RivalPair[] = [];
  private readonly looks: Look[];
  private readonly starts: Starts;

  constructor(
    private readonly network: WifiNetwork,
    mediumFor: MediumFor,
  ) {
    const { radioOf, links } = network;
    const count = radioOf.length;
    this.states = links.map((link) => new LinkState(link));
    this.activity = { intensity: new Float64Array(count), duration: new Float64Array(count) };
    this.surveyed = { intensity: new Float64Array(links.length), busyUs: new Float64Array(links.length) };
    this.starts = new Starts(count);
    const backingOff = this.states.filter((state) => !state.ideal);
    const byRadio = groupBy(backingOff, count, (state) => radioOf[state.link.contender]);
    this.radios = byRadio.filter((radio) => radio.length);
    this.radioLinks = Array.from(radioOf, (radio) => byRadio[radio]);
    for (const radio of this.radios) for (const state of radio) state.attemptRate /= radio.length;

    const rivalsOf = this.findRivals();
    const outlooks = this.addDerived(backingOff, rivalsOf);
    this.pairRivals(rivalsOf);
    for (const state of this.states) {
      if (!state.link.inRange || !state.link.hidden.length) continue;
      const rivals = rivalsOf.get(state) ?? [];
      const threats = this.hiddenFrom(
        state,
        (exposure, other) => canRuin(exposure) && !rivals.some((rival) => rival.other === other),
      );
      if (threats.length) this.hiddenSenders.push(new HiddenSenders(state, threats));
    }
    this.looks = [...outlooks, ...this.hiddenSenders].map(({ look }) => look).filter((look) => look.watched.length);
    this.medium = mediumFor(this.looks);
    this.unknowns = this.derived.reduce(
      (total, { state, rivals }) => total + LinkState.UNKNOWNS + rivals.length * state.backoff.windows.length,
      0,
    );
  }

  /** Starts from where a model of the same links got to. */
  resume(earlier: WifiModel): void {
    const unknowns = new Float64Array(LinkState.UNKNOWNS);
    this.states.forEach((state, index) => {
      if (state.ideal) return;
      earlier.states[index].save(unknowns, 0);
      state.restore(unknowns, 0);
    });
  }

  save(unknowns: Float64Array): void {
    let at = 0;
    for (const { state, rivals } of this.derived) {
      state.save(unknowns, at);
      at += LinkState.UNKNOWNS;
      for (const { spared } of rivals)
        for (let stage = 0; stage < spared.length; stage++) unknowns[at++] = spared[stage];
    }
  }

  restore(unknowns: Float64Array): void {
    let at = 0;
    for (const { state, rivals } of this.derived) {
      state.restore(unknowns, at);
      at += LinkState.UNKNOWNS;
      for (const { spared } of rivals)
        for (let stage = 0; stage < spared.length; stage++) spared[stage] = clamp(unknowns[at++], LEAST_SPARED, 1);
    }
  }

  /** Returns each contender's chance of being free, or null if nothing needed to know it. */
  *round(meter: Meter): Work<Float64Array | null> {
    this.derived.forEach(updateBackoff);
    this.starts.update(this.states);
    this.setActivity();
    if (!this.derived.length && !this.looks.length) return null;
    for (const hidden of this.hiddenSenders) {
      hidden.prepare(this.activity.intensity);
      if (meter.due(STEPS_PER_HIDDEN_LINK * hidden.state.link.hidden.length)) yield;
    }
    const free = yield* this.medium.survey(this.activity, meter);

    for (const link of this.derived) {
      const { state, outlook, sameSlot } = link;
      sameSlot.update(state, outlook.neighbours, outlook.look.free, this.starts);
      state.collision = sameSlot.collision;
      state.lagUs = sameSlot.lagUs;
      link.nextPace = paceAmong(link.heard, outlook.look.free);
      if (meter.due(STEPS_PER_LINK + outlook.neighbours.length + link.heard.length)) yield;
    }
    for (const { state } of this.derived) state.spared = state.link.inRange ? 1 : 0;
    for (const hidden of this.hiddenSenders) {
      hidden.state.spared = hidden.spared(this.radioLinks);
      if (meter.due(STEPS_PER_HIDDEN_LINK * hidden.state.link.hidden.length)) yield;
    }
    for (const pair of this.rivalPairs) if (meter.due(pair.update())) yield;

    // Only now may a link change what the others have been reading.
    for (const link of this.derived) {
      updateBackoff(link);
      link.state.pace = link.nextPace;
      link.state.busyUs = link.sameSlot.busyUs(link.state);
    }
    for (const radio of this.radios) shareCountdown(radio, free[radio[0].link.contender]);
    return free;
  }

  /** The links of one contender never overlap, so their intensities add, and so do their rates. */
  private setActivity(): void {
    const { intensity, duration } = this.activity;
    intensity.fill(0);
    duration.fill(0);
    this.states.forEach((state, index) => {
      const { contender } = state.link;
      intensity[contender] += this.surveyed.intensity[index] = state.intensity;
      duration[contender] += state.intensity / (this.surveyed.busyUs[index] = state.busyUs);
    });
    for (let contender = 0; contender < duration.length; contender++)
      duration[contender] = duration[contender] > 0 ? intensity[contender] / duration[contender] : 1;
  }

  /** The hidden links that pass a test. One whose receiver never replies can matter only by its own frames. */
  private hiddenFrom(state: LinkState, matters: (exposure: Exposure, other: LinkState) => boolean): HiddenState[] {
    const found: HiddenState[] = [];
    for (const { link, exposure } of state.link.hidden) {
      const other = this.states[link];
      if ((exposure.hitByData || other.link.inRange) && matters(exposure, other)) found.push({ other, exposure });
    }
    return found;
  }

  /** Rivals are hidden links that ruin each other's data frames, each with a backoff of its own. */
  private findRivals(): Map<LinkState, HiddenState[]> {
    const eligible = ({ ideal, link, timing }: LinkState): boolean =>
      !ideal &&
      link.inRange &&
      !timing.rtsCts &&
      timing.attempts > 1 &&
      timing.attempts <= MOST_RIVAL_STAGES &&
      this.radioLinks[link.contender].length === 1;
    const candidates = new Map<LinkState, HiddenState[]>();
    for (const state of this.states) {
      if (!state.link.hidden.length || !eligible(state)) continue;
      const mutual = this.hiddenFrom(
        state,
        ({ hitByData, itHearsOurReplies, hearsItsReplies, weCanOverlap, itCanOverlap }, other) =>
          hitByData && itHearsOurReplies && hearsItsReplies && weCanOverlap && itCanOverlap && eligible(other),
      );
      if (mutual.length <= MOST_RIVALS) candidates.set(state, mutual);
    }
    const returned = (state: LinkState, { other }: HiddenState): boolean =>
      candidates.get(other)?.some((pair) => pair.other === state) ?? false;
    return new Map([...candidates].map(([state, list]) => [state, list.filter((pair) => returned(state, pair))]));
  }

  private addDerived(states: readonly LinkState[], rivalsOf: Map<LinkState, HiddenState[]>): Outlook[] {
    const { blocks, radioOf } = this.network;
    return groupBy(states, blocks.length, (state) => state.link.contender).flatMap((links, contender) => {
      if (!links.length) return [];
      const heardBy = links.map((state) => this.hiddenFrom(state, slowsCountdown));
      const onOtherRadio = (other: number): boolean => radioOf[other] !== radioOf[contender];
      const outlook = new Outlook(
        contender,
        blocks[contender].every(onOtherRadio) ? blocks[contender] : blocks[contender].filter(onOtherRadio),
        heardBy.flat().map(({ other }) => other.link.contender),
      );
      links.forEach((state, index) => {
        const heard = heardBy[index].map(({ other }) => ({ other, slot: outlook.slotOf(other) }));
        heard.sort((a, b) => a.slot - b.slot);
        const rivals = (rivalsOf.get(state) ?? []).map(({ other }) => {
          const slot = outlook.slotOf(other);
          return new Rival(state, () => outlook.look.free[slot]);
        });
        if (rivals.length) state.sparedByRivals = state.backoff.windows.map(() => 1);
        this.derived.push({ state, outlook, sameSlot: new SameSlot(), heard, rivals, nextPace: 1 });
      });
      return outlook;
    });
  }

  private pairRivals(rivalsOf: Map<LinkState, HiddenState[]>): void {
    const seen = new Map<LinkState, Rival[]>();
    for (const { state, rivals } of this.derived) {
      if (!rivals.length) continue;
      rivalsOf.get(state)?.forEach(({ other, exposure }, index) => {
        const back = rivalsOf.get(other)?.findIndex((pair) => pair.other === state) ?? -1;
        const counterpart = seen.get(other)?.[back];
        if (counterpart) this.rivalPairs.push(new RivalPair(counterpart, rivals[index], exposure.hitByReplies));
      });
      seen.set(state, rivals);
    }
  }
}

function slowsCountdown(exposure: Exposure, other: LinkState): boolean {
  return exposure.hearsItsReplies && exposure.weCanOverlap && other.link.inRange;
}

function updateBackoff({ state, rivals }: Derived): void {
  const { sparedByRivals } = state;
  if (sparedByRivals)
    for (let stage = 0; stage < sparedByRivals.length; stage++)
      sparedByRivals[stage] = rivals.reduce((product, { spared }) => product * spared[stage], 1);
  state.updateBackoff();
}
