import { Anderson } from '../../numeric/anderson';
import { pauseDue, stepsSpent, type Work } from '../../numeric/work-budget';
import type { WifiModel } from './model';

/** No unknown may move by more than this in a round: chances absolutely, rates and times relatively. */
const TOLERANCE = 1e-5;
/** Extrapolated queries are good to about a percent, so a tighter tolerance would gain nothing. */
const ROUGH_TOLERANCE = 1e-3;
const PREVIEW_ROUNDS = 3;
const MAX_ROUNDS = 200;
const ACCELERATION_DEPTH = 8;
const DAMPING = 0.8;
/** Acceleration starts afresh, with shorter steps, after this many rounds without a new best. */
const PATIENCE = 12;
/** Extrapolated queries are calibrated after every few rounds, until that changes little or costs too much. */
const CALIBRATION = { rounds: 3, tolerance: 0.01, max: 3, maxSteps: 5e7 };
/** A first answer is the difference of two solutions, in which most of their error cancels. */
const FIRST_ANSWER = { calibrations: 2, rounds: 6 };
/** Under sampling the unknowns never come to rest. Later rounds are averaged, and their mean drift must be small. */
const NOISY = { approach: 14, averaged: 12, tolerance: 0.02 };
/** The same at reduced effort, or when one round takes more than `fromSteps`. */
const FEW_ROUNDS = { approach: 5, averaged: 6, tolerance: 0.04, fromSteps: 2.5e7 };

/** Solves x = f(x) by Anderson acceleration (Walker and Ni, 2011), or under sampling by averaging (Robbins and Monro, 1951). */
export class Iteration {
  /** Each contender's chance of being free in the last round. */
  free: Float64Array | null = null;
  /** Whether sampled rounds were averaged over fewer than usual. */
  fewRounds = false;
  private readonly guess: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly model: WifiModel,
    /** Past this count of steps, no further round is tried. */
    private readonly lastStep: number,
  ) {
    this.guess = new Float64Array(model.unknowns);
    this.image = new Float64Array(model.unknowns);
    model.save(this.guess);
  }

  /** Says whether the unknowns settled. */
  *converge(): Work<boolean> {
    const { contention, unknowns } = this.model;
    // Links with fixed intensities have no unknowns, so their one round must not extrapolate.
    if (!unknowns) contention.calibrate();
    else if (contention.extrapolating) yield* this.calibrate();
    const tolerance = contention.extrapolating ? ROUGH_TOLERANCE : TOLERANCE;
    const before = stepsSpent();
    if (yield* this.approach(tolerance, contention.rough ? FIRST_ANSWER.rounds : MAX_ROUNDS)) return true;
    if (!contention.noisy) return false;
    this.fewRounds = contention.reduced || stepsSpent() - before > FEW_ROUNDS.fromSteps;
    return yield* this.average(this.fewRounds ? FEW_ROUNDS : NOISY);
  }

  /** A few rounds, for a rough idea. */
  *preview(): Work<void> {
    for (let round = 0; round < PREVIEW_ROUNDS; round++) {
      yield* this.step();
      this.relax(1);
    }
  }

  /** Accelerated rounds. Says whether the change came within `tolerance`. */
  private *approach(tolerance: number, maxRounds: number): Work<boolean> {
    const acceleration = new Anderson(ACCELERATION_DEPTH);
    let damping = DAMPING;
    for (let round = 1, best = Infinity, stalled = 0; ; round++) {
      const change = yield* this.step();
      if (change <= tolerance) return true;
      if (round >= maxRounds || stepsSpent() > this.lastStep || this.model.contention.noisy) return false;
      stalled = change < best ? 0 : stalled + 1;
      best = Math.min(best, change);
      if (stalled >= PATIENCE) {
        acceleration.forget();
        [best, stalled, damping] = [change, 0, Math.max(0.1, damping * 0.7)];
      }
      acceleration.advance(this.guess, this.image, damping);
    }
  }

  /** One round from `guess` to `image`. Returns the largest change. */
  private *step(): Work<number> {
    const { model, guess, image } = this;
    model.restore(guess);
    model.save(guess);
    this.free = yield* model.round();
    model.save(image);
    if (pauseDue(2 * ACCELERATION_DEPTH * guess.length)) yield;
    let change = 0;
    for (let i = 0; i < guess.length; i++) change = Math.max(change, Math.abs(image[i] - guess[i]));
    return change;
  }

  private relax(damping: number): void {
    const { guess, image } = this;
    for (let i = 0; i < guess.length; i++) guess[i] += damping * (image[i] - guess[i]);
  }

  private *calibrate(): Work<void> {
    const { contention } = this.model;
    const max = contention.rough ? FIRST_ANSWER.calibrations : CALIBRATION.max;
    for (let count = 0, steps = 0; count < max && steps < CALIBRATION.maxSteps; count++) {
      yield* this.approach(CALIBRATION.tolerance, CALIBRATION.rounds);
      this.relax(DAMPING);
      contention.calibrate();
      const before = stepsSpent();
      const change = yield* this.step();
      steps += stepsSpent() - before;
      this.relax(DAMPING);
      if (change <= 2 * CALIBRATION.tolerance) return;
    }
  }

  private *average({ approach, averaged, tolerance }: typeof NOISY): Work<boolean> {
    const { guess, image } = this;
    const drift = new Float64Array(guess.length);
    for (let round = -approach; round < averaged; round++) {
      yield* this.step();
      if (round >= 0) for (let i = 0; i < guess.length; i++) drift[i] += (image[i] - guess[i]) / averaged;
      this.relax(1 / (2 + Math.max(0, round / 2)));
    }
    return drift.reduce((total, value) => total + Math.abs(value), 0) <= tolerance * drift.length;
  }
}
