import {
  AFTER_CORRUPTING,
  HEARS_CTS,
  IT_DEFERS,
  LOCKS,
  PREVENTED,
  SENSED,
  WE_DEFER,
  type FaintSenders,
  type SinrLink,
} from '../../../models/sinr/inputs';
import { fromDb, toDb } from '../../../numeric/error-curve';
import { quickFromDb } from '../../../numeric/quick-from-db';
import { charge } from '../../../numeric/work-budget';
import type { Levels } from '../../../radio/levels';
import { rssiDbm, type NetworkLink } from '../../../radio/network';
import { includes } from '../../../models/contention/graph';
import type { Contention } from '../contention';
import type { ExpectedAirtime } from './expected-airtime';
import { conflictsAmong, detailFor, sampleOf, Shortlist, splitOffGroup, type Detail } from './selection';
import { CORRUPTS, LOUD, SourceTable, STRONG, type Source } from './source-table';

/**
 * A source's strength is its power over what a link can bear. Under `listed` it only adds its mean to the noise; from
 * `alone` on it is followed even where the group of the strongest is full. A group under `together` in all does no harm.
 */
const STRENGTH = { listed: 0.05, alone: 0.5, together: 0.7 };
/** What a station's own transmitter is to its receiver, over the noise. No other signal counts for more. */
const OWN_POWER = 1e15;
/** Means of weak signals are rounded to these steps, so that a distant edit leaves a cluster's cached results valid. */
const ROUNDING = { noiseDb: 0.02, senseShare: 0.005 };

/** What the levels put around one link. Its rows are those of `sources`. */
export interface LinkLevels extends Pick<
  SinrLink,
  'signal' | 'replySignal' | 'neighboursAtRx' | 'neighboursAtTx' | 'strongest' | 'others' | 'replies' | 'faint'
> {
  sources: SourceTable;
}

/** For each value of `deference`. */
const DEFERENCE_TRAITS = [0, WE_DEFER, IT_DEFERS];

/** The signals at one station, by transmitting station. Powers are ratios to its noise. */
class Antenna {
  readonly power: Float64Array;
  readonly senseShare: Float32Array;
  readonly locks: Uint8Array;
  /** Those with a power, itself among them. */
  heard: Int32Array = new Int32Array(0);
  private readonly stations: Int32Array;
  private station = -1;

  constructor(
    private readonly contention: Contention,
    private readonly levels: Levels,
  ) {
    const count = contention.network.stations.length;
    this.stations = new Int32Array(count + 1);
    [this.power, this.senseShare, this.locks] = [
      new Float64Array(count),
      new Float32Array(count),
      new Uint8Array(count),
    ];
  }

  moveTo(station: number): void {
    if (station === this.station) return;
    const { power, senseShare, locks, levels } = this;
    const { interferes, decodes } = this.contention.network;
    const before = this.heard;
    for (let k = 0; k < before.length; k++) power[before[k]] = senseShare[before[k]] = locks[before[k]] = 0;
    const [others, dbm, shares] = [interferes[station], levels.rssiDbm[station], levels.senseShare[station]];
    const noiseDbm = levels.noiseDbm[station];
    this.heard = this.stations.subarray(0, others.length + 1);
    this.heard.set(others);
    this.heard[others.length] = this.station = station;
    for (let k = 0; k < others.length; k++) {
      power[others[k]] = Math.min(OWN_POWER / 100, quickFromDb(dbm[k] - noiseDbm));
      senseShare[others[k]] = shares[k];
    }
    const decoded = decodes[station];
    for (let k = 0; k < decoded.length; k++) locks[decoded[k]] = 1;
    [power[station], senseShare[station], locks[station]] = [OWN_POWER, 1, 1];
    charge(4 * others.length);
  }
}

/** The interference, over the noise, at which a link's best rate begins to lose frames. */
function tolerance(signal: number, { rates, bestRate }: NetworkLink, curve: 'data' | 'control'): number {
  const { preambleSinr, [curve]: { sinrDb, spreadDb } } = rates[bestRate]; // prettier-ignore
  // A link that noise alone puts on the slope of its curve still bears a little.
  return Math.max(0.1, signal / Math.max(preambleSinr, fromDb(sinrDb + spreadDb)) - 1);
}

const rounded = (value: number, step: number): number => step * Math.round(value / step);
const noiseRise = (mean: number): number => fromDb(rounded(toDb(1 + mean), ROUNDING.noiseDb));

const NONE: [] = [];
const NO_FAINT_SENDERS: FaintSenders = { start: 0, end: 0, conflicts: [], restMean: 0, restDeviation: 0 };

/** Finds what harms each link where interference goes by level. It is quickest when links come sender by sender. */
export class LevelFinder {
  private readonly sources: SourceTable;
  private readonly expected: ExpectedAirtime;
  private readonly detail: Detail;
  /** Hundreds of sources can reach a link. Senders that do harm by themselves are ranked apart from the mild ones. */
  private readonly shortlists: Record<'strong' | 'mild' | 'replies' | 'faint', Shortlist>;
  private readonly tx: Antenna;
  private readonly rx: Antenna;
  /** For each contender: 1 if ours defers to it, plus 2 if it defers to ours. */
  private readonly deference: Uint8Array;
  private contender = -1;
  private faint = NO_FAINT_SENDERS;
  private unheardReplies: number[] = [];
  private neighbours: number[] = [];

  constructor(
    private readonly contention: Contention,
    private readonly levels: Levels,
  ) {
    this.sources = new SourceTable(contention);
    this.expected = this.sources.expected;
    this.detail = detailFor(contention.plan.links.length);
    const [strong, mild, faint] = Array.from({ length: 3 }, () => Shortlist.forGroup(this.detail));
    this.shortlists = { strong, mild, faint, replies: Shortlist.forSample(this.detail) };
    [this.tx, this.rx] = [new Antenna(contention, levels), new Antenna(contention, levels)];
    this.deference = new Uint8Array(contention.linksOf.owners);
  }

  examine(position: number): { hidden: []; exposed: []; unheardReplies: number[]; levels: LinkLevels } {
    const { contention, tx, rx, shortlists, sources } = this;
    const { network, graph, contenderOf, senderOf } = contention;
    const link = network.links[position];
    this.lookFrom(contenderOf[position]);
    rx.moveTo(link.receiver);
    const { neighbours } = this;
    const { senders, replies, weak, total, count } = this.findSources(link);

    const [members, rest] = total < STRENGTH.together ? [[], senders] : splitOffGroup(graph, senders, this.detail);
    const followed: Source[] = [];
    for (const sender of rest) {
      if (sender.traits & STRONG && total >= STRENGTH.together) followed.push(sender);
      else {
        weak.atRx += this.expected.sending[sender.who] * sender.atRx;
        weak.atTx += this.expected.sending[sender.who] * sender.atTx;
      }
    }
    const others = sampleOf(followed, this.detail, shortlists.strong.refused);
    const sampledReplies = sampleOf(replies, this.detail, shortlists.replies.refused);
    for (const own of sampledReplies.members)
      if (this.corrupts(link.sender, network.links[own.who])) own.traits |= PREVENTED;
    if (link.timing.rtsCts)
      for (const sender of [...members, ...others.members])
        if (includes(network.decodes[senderOf[sender.who]], link.receiver)) sender.traits |= HEARS_CTS;
    if (members.some(({ traits }) => traits & WE_DEFER))
      members.sort((a, b) => (a.traits & WE_DEFER) - (b.traits & WE_DEFER));

    const rxNoise = noiseRise(weak.atRx);
    const txNoise = noiseRise(weak.atTx);
    const neighboursAtRx = new Float32Array(neighbours.length);
    const neighboursAtTx = new Float32Array(neighbours.length);
    for (let k = 0; k < neighbours.length; k++) {
      const station = senderOf[neighbours[k]];
      neighboursAtRx[k] = ((rx.locks[station] ? 1 : -1) * rx.power[station]) / rxNoise;
      neighboursAtTx[k] = tx.power[station] / txNoise;
    }
    const levels: LinkLevels = {
      sources,
      signal: rx.power[link.sender] / rxNoise,
      replySignal: (tx.locks[link.receiver] * tx.power[link.receiver]) / txNoise,
      strongest: {
        start: sources.size,
        end: sources.add(members, rxNoise, txNoise),
        conflicts: conflictsAmong(graph, members),
      },
      others: { start: sources.size, end: sources.add(others.members, rxNoise, txNoise), weight: others.weight },
      replies: {
        start: sources.size,
        end: sources.add(sampledReplies.members, rxNoise, txNoise),
        weight: sampledReplies.weight,
      },
      neighboursAtRx,
      neighboursAtTx,
      faint: this.faint,
    };
    charge(1500 + 6 * (rx.heard.length + tx.heard.length + neighbours.length) + 60 * count);
    return { hidden: NONE, exposed: NONE, unheardReplies: this.unheardReplies, levels };
  }

  /** Every sender and reply that reaches an end of the link without taking turns with it; the weak ones as means. */
  private findSources(link: NetworkLink): {
    senders: Source[];
    replies: Source[];
    weak: { atRx: number; atTx: number };
    /** The strength of all senders that are not weak; and their number with the replies', shortlisted or not. */
    total: number;
    count: number;
  } {
    const { tx, rx, deference, expected } = this;
    const { sendingAt, receivingAt, contenderOf, senderOf } = this.contention;
    const rxBears = tolerance(rx.power[link.sender], link, 'data');
    const txBears = tolerance(tx.power[link.receiver], link, 'control');
    const found: ReturnType<LevelFinder['findSources']> = {
      senders: [],
      replies: [],
      weak: { atRx: 0, atTx: 0 },
      total: 0,
      count: 0,
    };
    const { strong, mild, replies } = this.shortlists;
    for (const shortlist of [strong, mild, replies]) shortlist.clear();
    const visit = (station: number): void => {
      const atRx = rx.power[station];
      const atTx = tx.power[station];
      const locks = rx.locks[station] === 1;
      const sensed = tx.senseShare[station] >= 1;
      // Nothing more can happen to a link that is out of range, but replies still hold its sender back.
      const strength = link.inRange ? Math.max(atRx / rxBears, atTx / txBears, +locks) : 0;
      const heardTraits = (locks ? LOCKS : 0) | (locks || sensed ? LOUD : 0);
      let weakShare = 0;
      for (let at = sendingAt.start[station]; at < sendingAt.start[station + 1]; at++) {
        const contender = sendingAt.items[at];
        if (deference[contender] === 3) continue;
        if (strength < STRENGTH.listed) weakShare += expected.sending[contender];
        else {
          const importance = expected.ofContender[contender] * Math.min(1, strength);
          const shortlist = strength < STRENGTH.alone ? mild : strong;
          found.total += strength;
          found.count++;
          if (!shortlist.admits(importance)) {
            if (shortlist === mild) weakShare += expected.sending[contender];
            continue;
          }
          let traits = heardTraits | DEFERENCE_TRAITS[deference[contender]] | (shortlist === strong ? STRONG : 0);
          if (atRx >= rxBears || (locks && !(traits & WE_DEFER))) traits |= CORRUPTS;
          found.senders.push({ who: contender, traits, atRx, atTx, replyPart: 0, importance });
        }
      }
      for (let at = receivingAt.start[station]; at < receivingAt.start[station + 1]; at++) {
        const other = receivingAt.items[at];
        const perUs = expected.repliesPerUs[other];
        if (deference[contenderOf[other]] === 3 || !perUs) continue;
        if (strength < STRENGTH.alone && !sensed) weakShare += expected.replying[other];
        else {
          found.count++;
          if (!replies.admits(perUs)) continue;
          const afterCorrupting = rx.power[senderOf[contenderOf[other]]] >= 2 * rxBears;
          const traits = heardTraits | (sensed ? SENSED : 0) | (afterCorrupting ? AFTER_CORRUPTING : 0);
          found.replies.push({ who: other, traits, atRx, atTx, replyPart: 0, importance: perUs });
        }
      }
      if (!link.inRange) return;
      found.weak.atRx += weakShare * atRx;
      found.weak.atTx += weakShare * atTx;
    };
    // Most stations are weak at both ends, and are added up without a look at their links.
    const [rxListed, txListed] = [STRENGTH.listed * rxBears, STRENGTH.listed * txBears];
    let weakAtRx = 0;
    let weakAtTx = 0;
    for (const { heard } of [rx, tx])
      for (let k = 0; k < heard.length; k++) {
        const station = heard[k];
        const atRx = rx.power[station];
        const atTx = tx.power[station];
        if (heard === tx.heard && atRx > 0) continue;
        if (atRx >= rxListed || atTx >= txListed || rx.locks[station] || tx.senseShare[station] >= 1) visit(station);
        else {
          weakAtRx += expected.emitting[station] * atRx;
          weakAtTx += expected.emitting[station] * atTx;
        }
      }
    found.weak.atRx += weakAtRx;
    found.weak.atTx += weakAtTx;
    return found;
  }

  /** Whether a station's frames alone keep a link from being answered. Some of an aggregate nearly always gets through. */
  private corrupts(station: number, victim: NetworkLink): boolean {
    if (victim.timing.frames > 1 && station !== victim.receiver) return false;
    const powerOf = (tx: number): number =>
      fromDb(rssiDbm(this.contention.network, tx, victim.receiver) - this.levels.noiseDbm[victim.receiver]);
    return station === victim.receiver || powerOf(station) >= 2 * tolerance(powerOf(victim.sender), victim, 'data');
  }

  private lookFrom(contender: number): void {
    if (contender === this.contender) return;
    const { deference, tx } = this;
    const { graph, senderOf, receiverOf, linksOf } = this.contention;
    if (this.contender >= 0) this.mark(this.contender, 0);
    this.mark((this.contender = contender), 1);
    tx.moveTo(senderOf[contender]);
    this.neighbours = [];
    for (const other of graph.blocks[contender]) if (deference[other] === 3) this.neighbours.push(other);
    this.unheardReplies = [];
    for (const other of this.neighbours)
      for (let at = linksOf.start[other]; at < linksOf.start[other + 1]; at++)
        if (tx.senseShare[receiverOf[linksOf.items[at]]] < 1) this.unheardReplies.push(linksOf.items[at]);
    this.faint = this.findFaint();
    charge(4 * (this.neighbours.length + tx.heard.length));
  }

  private mark(contender: number, on: number): void {
    const { deference } = this;
    const { blocks, blockedBy } = this.contention.graph;
    for (const other of blockedBy[contender]) deference[other] = on;
    for (const other of blocks[contender]) deference[other] = on * (deference[other] | 2);
    deference[contender] = 3 * on;
  }

  /** How strong the replies to a faint sender are at our tx, on average, as a part of its own frames. */
  private replyPartOf({ who, atTx }: Source): number {
    const { linksOf, receiverOf } = this.contention;
    let total = 0;
    for (let at = linksOf.start[who]; at < linksOf.start[who + 1]; at++)
      total += Math.min(1, this.tx.senseShare[receiverOf[linksOf.items[at]]] / atTx);
    return total / linksOf.size(who);
  }

  private findFaint(): FaintSenders {
    const { tx, deference, expected, sources } = this;
    const { graph, sendingAt } = this.contention;
    const listed: Source[] = [];
    const rest = { mean: 0, variance: 0 };
    const addToRest = (on: number, share: number): void => {
      rest.mean += on * share;
      rest.variance += on * (1 - on) * share * share;
    };
    const shortlist = this.shortlists.faint;
    shortlist.clear();
    let total = 0;
    for (let k = 0; k < tx.heard.length; k++) {
      const station = tx.heard[k];
      const share = tx.senseShare[station];
      if (share < STRENGTH.listed) {
        if (expected.ofStation[station] > 0) total += share;
        addToRest(expected.ofStation[station], share);
        continue;
      }
      for (let at = sendingAt.start[station]; at < sendingAt.start[station + 1]; at++) {
        const contender = sendingAt.items[at];
        if (deference[contender] & 1) continue;
        const importance = share * expected.ofContender[contender];
        const traits = DEFERENCE_TRAITS[deference[contender]];
        if (!shortlist.admits(importance)) addToRest(expected.ofContender[contender], share);
        else listed.push({ who: contender, traits, atRx: 0, atTx: share, replyPart: 0, importance });
        total += share;
      }
    }
    if (total < 1) return NO_FAINT_SENDERS;
    const [members, left] = splitOffGroup(graph, listed, this.detail);
    for (const { who, atTx } of left) addToRest(expected.ofContender[who], atTx);
    for (const member of members) member.replyPart = this.replyPartOf(member);
    return {
      start: sources.size,
      end: sources.add(members),
      conflicts: conflictsAmong(graph, members),
      restMean: rounded(rest.mean, ROUNDING.senseShare),
      restDeviation: rounded(Math.sqrt(rest.variance), ROUNDING.senseShare),
    };
  }
}
