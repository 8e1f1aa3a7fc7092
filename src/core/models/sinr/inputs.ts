/**
 * What the model of interference by level reads. A power at a station is a plain ratio to that station's noise, which
 * includes the mean of all that is too weak to be listed.
 */
import type { ErrorCurve } from '../../numeric/error-curve';
import type { Timing, WifiLink, WifiNetwork } from '../wifi/inputs';

export interface Rate {
  timing: Timing;
  data: ErrorCurve;
  /** Of ACKs. */
  control: ErrorCurve;
  /** The SINR at which a preamble is detected, as a plain ratio. */
  preambleSinr: number;
  /** The frames that the link keeps ready. It is more than fit in an aggregate at a slow rate. */
  queueFrames: number;
}

/** Our rx locks on its preambles. */
export const LOCKS = 1;
/** Of a sender: carrier sense goes in one direction only; our CTS silences it. */
export const WE_DEFER = 2;
export const IT_DEFERS = 4;
export const HEARS_CTS = 8;
/** Of replies: our tx defers to them; their link's data corrupts ours anyway; ours corrupts its data, so that none comes. */
export const SENSED = 16;
export const AFTER_CORRUPTING = 32;
export const PREVENTED = 64;

/**
 * What reaches a link without taking turns with it: a row for each sender, and for the ACKs and CTSs of each link.
 * Every round reads all rows, which is several times quicker from columns than from objects.
 */
export interface Sources {
  /** The contender, or for replies the link. */
  who: Int32Array;
  /** The bits above. */
  traits: Uint8Array;
  atRx: Float64Array;
  /** For a faint sender, as a part of our carrier-sense threshold. */
  atTx: Float64Array;
  /** Only for a faint sender: the power of the replies to it, as a part of its own. */
  replyPart: Float64Array;
}

/** Of `Sources`, up to but without `end`. */
export interface Rows {
  start: number;
  end: number;
}

/** A few senders whose powers are added up. Bit k of `conflicts[j]` is set if member j takes turns with the earlier k. */
export interface Group extends Rows {
  conflicts: readonly number[];
}

/** Those that matter most of a longer list. Each counts `weight` times, to stand for the ones left out. */
export interface Sample extends Rows {
  weight: number;
}

/** The senders that a tx senses only when they add up. */
export interface FaintSenders extends Group {
  /** The sum of the others. */
  restMean: number;
  restDeviation: number;
}

export interface SinrLink extends WifiLink {
  /** Slowest first. `timing` is that of `bestRate`, the one that noise alone would choose. */
  rates: readonly Rate[];
  bestRate: number;
  signal: number;
  /** Of its ACKs at its tx; 0 if that cannot lock on them. */
  replySignal: number;
  /** Members that we defer to come last. */
  strongest: Group;
  /** Further senders that do harm by themselves. */
  others: Sample;
  replies: Sample;
  /** In the order of its contender's neighbours: their powers at its rx, negative where that cannot lock on them. */
  neighboursAtRx: Float32Array;
  /** The same neighbours' powers at its tx. */
  neighboursAtTx: Float32Array;
  /** The same for all links of a contender. */
  faint: FaintSenders;
}

export interface SinrNetwork extends WifiNetwork {
  links: readonly SinrLink[];
  sources: Sources;
  /** Senders of other clusters, each with a fixed intensity. They are numbered on from the links and the contenders. */
  outside: readonly WifiLink[];
}

/** What the levels do to one link. */
export interface Interference {
  /** Against the noise and the mean interference while it is on the air. */
  sinrDb: number;
  /** For its strongest interferers, the others and the replies: the share of frames that each costs at its best rate. */
  harm: number[];
  /** For its faint senders: the share of its free time in which each helps to hold it back. */
  delay: number[];
  /** The share of its free time in which they hold it back together. */
  heldBack: number;
}
