import { lossChance } from '../../numeric/error-curve';
import { charge } from '../../numeric/work-budget';
import { aloneMbps, successUs } from '../wifi/exchange';
import { clamp, LinkState, MAX_COUNTDOWN_RATE, MIN_COUNTDOWN_RATE } from '../wifi/link-state';
import { SameSlot, type SlotStarts } from '../wifi/same-slot';
import { MAX_WAITING_SHARE } from '../wifi/tx-side';
import { aggregateDelivery, exchangesPerTurn } from './aggregate';
import { SENSED, type Rate, type SinrLink, type SinrNetwork } from './inputs';
import { ackSurvival, frameUsOf, haveLikeAcks } from './rate-tables';
import { Reception, repeated, type ChannelState } from './reception';
import { scratch, shortArray } from './short-arrays';

/** A link leaves its rate only for one that is better by this factor, so that near ties come to rest. */
const HYSTERESIS = 1.03;
/** It climbs by no more rates than this at a time. */
const MAX_RISE = 2;
/** Minstrel tries another rate for a tenth of its frames, and twice if that fails. */
const PROBES = { share: 0.1, tries: 2 };

/** One link of the model where interference goes by level. */
export class SinrLinkState extends LinkState {
  declare readonly link: SinrLink;
  readonly reception: Reception;
  /** The contenders on other radios that it takes turns with. */
  readonly neighbours: Int32Array;
  rate: Rate;
  /** Its ρ and T when product form was last solved. */
  solved = { intensity: 0, busyUs: 0 };
  /** K: the aggregates that it sends before its radio turns to another link. */
  exchangesPerTurn = 1;

  private readonly sameSlot = new SameSlot();
  private readonly neighboursAtRx: Float32Array;
  private readonly neighboursAtTx: Float32Array;
  /** For each neighbour: x, the chance that it starts in the same slot; and what that does to a frame and to the ACK. */
  private readonly sameSlotStarts: Float64Array;
  private readonly sameSlotLoss: Float64Array;
  private readonly sameSlotAckLoss: Float64Array;
  private sameSlotAcked = 1;
  /** The share of its attempts that are not spent on trying rates that fail. */
  private afterProbes = 1;
  private readonly next = { survival: 1, intact: 1, acked: 1, countdownRate: 1 };

  constructor(
    network: SinrNetwork,
    readonly position: number,
    private readonly channel: ChannelState,
  ) {
    super(network.links[position]);
    const [{ link }, { radioOf }] = [this, network];
    const neighbours = network.neighbours[link.contender];
    const onOtherRadio = (_: number, k: number): boolean => radioOf[neighbours[k]] !== radioOf[link.contender];
    const areAllKept = neighbours.every(onOtherRadio);
    const kept = <List extends Int32Array | Float32Array>(list: List): List =>
      areAllKept ? list : (list.filter(onOtherRadio) as List);
    this.neighbours = kept(neighbours);
    this.neighboursAtRx = kept(link.neighboursAtRx);
    this.neighboursAtTx = kept(link.neighboursAtTx);
    this.sameSlotStarts = shortArray(this.neighbours.length);
    this.sameSlotLoss = shortArray(this.neighbours.length);
    this.sameSlotAckLoss = shortArray(this.neighbours.length);
    this.reception = new Reception(link, channel);
    this.rate = link.rates[link.bestRate];
    this.findSameSlotLosses(this.rate, this.sameSlotLoss);
    this.findSameSlotAckLosses();
  }

  /** Frames that are lost within an answered aggregate stay in the queue, and those that run out of attempts leave it. */
  get clearedShare(): number {
    return this.backoff.delivered * this.intact + 1 - this.backoff.delivered;
  }

  /** The share of its frames that would be acknowledged with nothing else on the air. */
  get cleanShare(): number {
    const { link, rate } = this;
    const arrives = 1 - lossChance(rate.data, link.signal, frameUsOf(rate));
    return arrives * link.deliveryRatio * this.afterProbes * ackSurvival(link, rate, 0);
  }

  noteSolved(): void {
    this.solved.intensity = this.intensity;
    this.solved.busyUs = this.busyUs;
  }

  /** `free` holds each neighbour's chance of being free when this link is. */
  meetNeighbours(free: Float64Array, starts: SlotStarts): void {
    const { neighbours, sameSlotStarts, timing, reception } = this;
    const { senders } = this.channel;
    const us = this.link.contender;
    const untilAckUs = this.firstFrameUs + timing.sifsUs;
    let held = senders.intensity[us] * senders.free[us];
    let heard = held * senders.duty(us, 0);
    let startsPerSlot = 0;
    let acked = 1;
    for (let k = 0; k < neighbours.length; k++) {
      const other = neighbours[k];
      const onAir = senders.intensity[other] * senders.free[other];
      startsPerSlot += sameSlotStarts[k] = starts.chance[other] * free[k];
      held += onAir;
      if (this.neighboursAtRx[k] > 0) heard += onAir * senders.duty(other, 0);
      if (starts.firstFrameUs[other] > untilAckUs)
        acked *= 1 - sameSlotStarts[k] * (1 - this.sameSlotLoss[k]) * this.sameSlotAckLoss[k];
    }
    this.sameSlot.update(this, neighbours, free, starts);
    this.sameSlot.collision = this.collisionChance(this.sameSlotLoss);
    this.sameSlotAcked = acked;
    reception.rxOccupied = held > 0 ? heard / held : 0;
    reception.idleUs = timing.slotUs / (this.countdownRate / Math.max(0.5, this.backoff.meanSlots) + startsPerSlot);
  }

  /** Works out its next unknowns. `navGain` is what missed NAVs add to its countdown. */
  receive(navGain: number): void {
    const { sensing } = this.channel;
    const { reception, rate, next, timing } = this;
    reception.update(rate, this.frames);
    const delivery = aggregateDelivery(reception, this.frames, timing.frameUs);
    const dropped = 1 - this.backoff.attemptsPerFrame * (1 - this.backoff.failure);
    // Only a link whose aggregates are nearly full has more waiting than it sends.
    const waiting = this.frames + (rate.queueFrames - timing.frames) * ((this.frames / timing.frames) ** 2) ** 2;
    this.exchangesPerTurn = exchangesPerTurn(reception, delivery, this.frames, waiting, clamp(dropped, 0, 1));
    const idle = this.idleAmongReplies();
    this.idleWhileFree = idle * sensing.clear[this.link.contender];
    next.survival = this.link.inRange ? delivery.survival * this.afterProbes : 0;
    next.intact = Math.max(delivery.intact, 1 / timing.frames);
    next.acked = reception.acked * this.sameSlotAcked;
    next.countdownRate = idle * navGain * sensing.countdownRate[this.link.contender];
  }

  adopt(): void {
    const { next, sameSlot } = this;
    this.survival = next.survival;
    this.intact = next.intact;
    if (this.ideal) return;
    this.acked = next.acked;
    this.collision = sameSlot.collision;
    this.lagUs = sameSlot.lagUs;
    this.countdownRate = clamp(next.countdownRate, MIN_COUNTDOWN_RATE, MAX_COUNTDOWN_RATE);
    this.updateBackoff();
  }

  /** Once its aggregates have their new length. */
  updateBusyTime(): void {
    this.busyUs = this.sameSlot.busyUs(this);
  }

  /** Takes the rate that would deliver most in these surroundings, as rate control does. Says whether anything changed. */
  adaptRate(): boolean {
    const { rates, bestRate, inRange } = this.link;
    if (rates.length === 1 || !inRange || this.ideal) return false;
    const success = rates.map(() => 0);
    let [chosen, chosenMbps] = [bestRate, 0];
    for (let index = Math.min(bestRate, rates.indexOf(this.rate) + MAX_RISE); index >= 0; index--) {
      const rate = rates[index];
      const mbps = aloneMbps(rate.timing) * (rate === this.rate ? HYSTERESIS : 1);
      if (mbps * HYSTERESIS < chosenMbps) break;
      success[index] = this.successAt(rate);
      if (mbps * success[index] > chosenMbps) [chosen, chosenMbps] = [index, mbps * success[index]];
    }
    // A probe of an aggregating link is one short frame, which costs next to nothing.
    const failing = success.reduce((sum, own, index) => sum + (index > chosen ? 1 - own / success[chosen] : 0), 0);
    const wasted = rates[chosen].queueFrames > 1 || !chosenMbps ? 0 : Math.max(0, failing) / rates.length;
    const before = this.afterProbes;
    this.afterProbes = 1 / (1 + PROBES.share * PROBES.tries * wasted);
    if (rates[chosen] === this.rate) return Math.abs(this.afterProbes - before) > 1e-3;
    this.useRate(rates[chosen]);
    return true;
  }

  private successAt(rate: Rate): number {
    const frames = this.framesAt(rate);
    this.reception.update(rate, frames);
    const { survival, intact } = aggregateDelivery(this.reception, frames, rate.timing.frameUs);
    charge(2 * this.reception.steps + 40 * this.neighbours.length);
    const losses =
      rate === this.rate ? this.sameSlotLoss : this.findSameSlotLosses(rate, scratch(this.neighbours.length));
    return survival * intact * this.reception.acked * (1 - this.collisionChance(losses));
  }

  /** A full aggregate stays full. */
  private framesAt({ timing }: Rate): number {
    return this.frames > 0.999 * this.timing.frames ? timing.frames : Math.min(this.frames, timing.frames);
  }

  private useRate(rate: Rate): void {
    const before = successUs(this.timing, this.dataUs);
    const areAcksAlike = haveLikeAcks(rate, this.rate);
    this.frames = this.framesAt(rate);
    this.rate = rate;
    this.timing = rate.timing;
    this.busyUs *= successUs(this.timing, this.dataUs) / before;
    this.findSameSlotLosses(rate, this.sameSlotLoss);
    if (!areAcksAlike) this.findSameSlotAckLosses();
  }

  /** Of two frames that start together, the rx locks on the stronger, if that is clear enough of the other. */
  private findSameSlotLosses(rate: Rate, losses: Float64Array): Float64Array {
    const { timing, data, control, preambleSinr } = rate;
    const curve = timing.rtsCts ? control : data;
    const lengthUs = timing.rtsCts ? timing.rtsUs / 2 : frameUsOf(rate);
    for (let k = 0; k < this.neighbours.length; k++) {
      const sinr = this.link.signal / (1 + Math.abs(this.neighboursAtRx[k]));
      losses[k] = sinr < preambleSinr ? 1 : lossChance(curve, sinr, lengthUs);
    }
    return losses;
  }

  private findSameSlotAckLosses(): void {
    for (let k = 0; k < this.neighbours.length; k++)
      this.sameSlotAckLoss[k] = 1 - ackSurvival(this.link, this.rate, this.neighboursAtTx[k]);
  }

  private collisionChance(losses: Float64Array): number {
    let none = 1;
    for (let k = 0; k < this.neighbours.length; k++) none *= 1 - this.sameSlotStarts[k] * losses[k];
    return 1 - none;
  }

  /** The share of its free time in which its tx senses no reply to a hidden link. */
  private idleAmongReplies(): number {
    const { start, end, weight } = this.link.replies;
    const { replies, sources } = this.channel;
    const { who, traits } = sources;
    let idle = 1;
    for (let row = start; row < end; row++)
      if (traits[row] & SENSED)
        idle *= 1 - Math.min(MAX_WAITING_SHARE, replies.perUs(who[row]) * replies.waitUs[who[row]]);
    return repeated(idle, weight);
  }
}
