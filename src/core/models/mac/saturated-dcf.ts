import { bisectPositive } from '../../numeric/roots';

export interface BackoffRule {
  cwMin: number;
  cwMax: number;
  retryLimit?: number;
}

/** How the slots of saturated stations turn out. */
export interface SlotShares {
  attemptProbability: number;
  collisionProbability: number;
  dropProbability: number;
  idle: number;
  success: number;
  collision: number;
}

/** Attempts a slot for a station whose attempts get through with chance `clear`. */
function attemptRate({ cwMin, cwMax, retryLimit = Infinity }: BackoffRule, clear: number): number {
  let [attempts, slots, reached, stage] = [0, 0, 1, 0];
  for (let window = cwMin + 1; window <= cwMax && stage <= retryLimit; window *= 2, stage++) {
    attempts += reached;
    slots += (reached * (window + 1)) / 2;
    reached *= 1 - clear;
  }
  // The stages left all have the largest window, and form a geometric series.
  const left = retryLimit - stage + 1;
  const tail = left && reached * (clear > 0 ? -Math.expm1(left * Math.log1p(-clear)) / clear : left);
  const tailSlots = (cwMax + 2) / 2;
  return tail > 1e200 ? 1 / tailSlots : (attempts + tail) / (slots + tail * tailSlots);
}

/** Bianchi's fixed point between a station's attempt rate and its chance of colliding. */
export function slotShares(stations: number, rule: BackoffRule): SlotShares {
  const logClear = (attempt: number): number => (stations - 1) * Math.log1p(-attempt);
  const attempt = bisectPositive(
    2 / (rule.cwMax + 2),
    2 / (rule.cwMin + 2),
    (guess) => guess > attemptRate(rule, Math.exp(logClear(guess))),
  );
  const clear = Math.exp(logClear(attempt));
  const collisionProbability = Math.abs(Math.expm1(logClear(attempt)));
  const logCollision = clear < 0.5 ? Math.log1p(-clear) : Math.log(collisionProbability);
  return {
    attemptProbability: attempt,
    collisionProbability,
    dropProbability: rule.retryLimit === undefined ? 0 : Math.exp((rule.retryLimit + 1) * logCollision),
    idle: clear * (1 - attempt),
    success: stations * attempt * clear,
    collision: Math.abs(Math.expm1(logClear(attempt) + Math.log1p((stations - 1) * attempt))),
  };
}
