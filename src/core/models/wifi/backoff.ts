import type { Timing } from './inputs';

/** Keeps the mean number of attempts finite where they have no limit. */
const MIN_SUCCESS = 1e-6;

const windowsByTiming = new WeakMap<Timing, number[]>();

function windowsOf(timing: Timing): number[] {
  const known = windowsByTiming.get(timing);
  if (known) return known;
  const windows = Array.from({ length: timing.attempts }, (_, stage) =>
    Math.min(2 ** stage * (timing.cwMin + 1), timing.cwMax + 1),
  );
  windowsByTiming.set(timing, windows);
  return windows;
}

/**
 * Binary exponential backoff with a retry limit: the chain of Bianchi (IEEE JSAC 18(3), 2000), with a failure chance
 * for each stage. Stage k is a frame's attempt after k failures.
 *
 *   W_k = min(2^k (CWmin + 1), CWmax + 1)     window
 *   g_k = s s_k (1 − C (1 − 1/W_k))           chance that the attempt is received
 *   r_k = Π_{m<k} (1 − g_m a)                 chance of reaching stage k
 *   n = Σ r_k,  π_k = r_k / n                 attempts for a frame, and their share at stage k
 *   z = Σ π_k / W_k,  b = Σ π_k (W_k − 1) / 2   chance of drawing 0, and mean backoff in slots
 *
 * C is the chance of a same-slot collision, s and s_k of surviving hidden nodes, and a that the ACK gets back.
 */
export class Backoff {
  /** How many counter values each stage draws from. */
  readonly windows: readonly number[];
  /** The share of attempts made at each stage. */
  readonly stageShare: number[];
  attemptsPerFrame = 1;
  /** The chances that an attempt goes unacknowledged, and that it reaches the receiver. A lost ACK makes it both. */
  failure = 0;
  received = 1;
  /** The chance that a frame arrives before it is given up. */
  delivered = 1;
  /** The chance of drawing 0. Such an attempt follows the last at once, before anyone else can count a slot. */
  zeroDraw = 0;
  meanSlots = 0;
  /** What the last `update` took. */
  private readonly given = { collision: NaN, survival: NaN, acked: NaN };

  /** An unanswered RTS does not use up a frame's attempts, so with `unlimitedRetries` the last stage repeats. */
  constructor(
    timing: Timing,
    readonly unlimitedRetries: boolean,
  ) {
    this.windows = windowsOf(timing);
    this.stageShare = this.windows.map(() => 1 / timing.attempts);
  }

  /** 1 − C (1 − 1/W_k). An attempt that draws 0 cannot collide. */
  avoidsCollision(stage: number, collision: number): number {
    return 1 - collision * (1 - 1 / this.windows[stage]);
  }

  /** Takes C, s, s_k and a. */
  update(collision: number, survival: number, peerSurvival: readonly number[] | null, acked: number): void {
    const { windows, stageShare, given } = this;
    // A round asks twice, and most links of a mesh never lose a frame.
    if (!peerSurvival && collision === given.collision && survival === given.survival && acked === given.acked) return;
    given.collision = peerSurvival ? NaN : collision;
    given.survival = survival;
    given.acked = acked;
    const last = windows.length - 1;
    let reached = 1;
    let attempts = 0;
    let receptions = 0;
    let delivered = 0;
    for (let stage = 0; stage <= last; stage++) {
      const received = survival * (peerSurvival ? peerSurvival[stage] : 1) * this.avoidsCollision(stage, collision);
      const repeats = this.unlimitedRetries && stage === last;
      attempts += stageShare[stage] = repeats ? reached / Math.max(received * acked, MIN_SUCCESS) : reached;
      receptions += stageShare[stage] * received;
      delivered += (1 - delivered) * (repeats ? Math.min(1, received / MIN_SUCCESS) : received);
      reached *= 1 - received * acked;
    }
    this.attemptsPerFrame = attempts;
    this.delivered = delivered;
    this.received = receptions / attempts;
    this.failure = 1 - this.received * acked;
    let zeroDraw = 0;
    let meanSlots = 0;
    for (let stage = 0; stage <= last; stage++) {
      stageShare[stage] /= attempts;
      zeroDraw += stageShare[stage] / windows[stage];
      meanSlots += (stageShare[stage] * (windows[stage] - 1)) / 2;
    }
    this.zeroDraw = zeroDraw;
    this.meanSlots = meanSlots;
  }

  /**
   * The chance that a countdown, met at a random moment, has more than t = `slots` left. It is the residual life of a
   * uniform wait: Σ π_k (S_k − t)₊² / S_k / (2 b), with S_k = W_k − 1.
   */
  outlasts(slots: number): number {
    const { windows, stageShare } = this;
    let longer = 0;
    for (let stage = 0; stage < windows.length; stage++) {
      const span = windows[stage] - 1;
      if (span > slots) longer += (stageShare[stage] * ((span - slots) * (span - slots))) / span;
    }
    return longer / (2 * this.meanSlots);
  }
}
