import type { Rows } from '../../../models/sinr/inputs';
import { linksIn, type Contention } from '../contention';
import { ExpectedAirtime } from './expected-airtime';
import type { Ranked } from './selection';

/** Traits beyond the model's own. It is at or above the carrier-sense threshold at an end of the link. */
export const LOUD = 0x100;
/** Of a sender: it does harm by itself; it can cost a frame by itself. */
export const STRONG = 0x200;
export const CORRUPTS = 0x400;

/** One row of the model's `Sources`. */
export interface Source extends Ranked {
  who: number;
  traits: number;
  atRx: number;
  atTx: number;
  replyPart: number;
}

/** The sources of all links of a plan, column by column. Contenders and links are those of the whole plan. */
export class SourceTable {
  readonly who: number[] = [];
  readonly traits: number[] = [];
  readonly atRx: number[] = [];
  readonly atTx: number[] = [];
  readonly replyPart: number[] = [];
  readonly importance: number[] = [];
  readonly expected: ExpectedAirtime;

  constructor(private readonly contention: Contention) {
    this.expected = new ExpectedAirtime(contention);
  }

  get size(): number {
    return this.who.length;
  }

  /** The links of the senders in these rows that can cost a frame by themselves. */
  hiddenSenders(...lists: Rows[]): number[] {
    const hidden: number[] = [];
    for (const { start, end } of lists)
      for (let row = start; row < end; row++) if (this.traits[row] & CORRUPTS) hidden.push(this.who[row]);
    return linksIn(this.contention, hidden);
  }

  /** Their powers are divided by these rises of the noise. Returns the new size. */
  add(sources: readonly Source[], rxNoise = 1, txNoise = 1): number {
    for (const { who, traits, atRx, atTx, replyPart, importance } of sources) {
      this.who.push(who);
      this.traits.push(traits);
      this.atRx.push(atRx / rxNoise);
      this.atTx.push(atTx / txNoise);
      this.replyPart.push(replyPart);
      this.importance.push(importance);
    }
    return this.size;
  }
}
