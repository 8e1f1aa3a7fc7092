import { logSum } from '../../numeric/log-sum';
import { integratePanel } from '../../numeric/quadrature';
import { erlangB } from './erlang-formula';

export interface ImpatientCallers {
  load: number;
  channels: number;
  holdingTimeS: number;
  patienceS: number;
  targetWaitS: number;
}

export interface ImpatientQueue {
  waitProbability: number;
  abandonProbability: number;
  meanWaitS: number;
  meanQueueLength: number;
  serviceLevel: number;
  carried: number;
  utilization: number;
}

/** e^x - 1 - x, with the digits of a small x. */
function expRemainder(x: number): number {
  if (Math.abs(x) > 0.1) return Math.expm1(x) - x;
  let series = 1;
  for (let k = 12; k > 2; k--) series = 1 + (series * x) / k;
  return (series * x * x) / 2;
}

/**
 * The wait s of a caller who is answered after waiting, in units of the mean patience. Its density is proportional to
 * exp(arrivals × (1 - e^-s) - departures × s). The queue's sums are integrals of it, which cost the same at any load.
 */
class AnsweredWait {
  private readonly mode: number;
  private readonly curvature: number;
  readonly logPeak: number;

  /** `surplus` is arrivals minus departures, passed on its own because both can be huge. */
  constructor(
    arrivals: number,
    departures: number,
    private readonly surplus: number,
  ) {
    this.mode = surplus > 0 ? Math.log1p(surplus / departures) : 0;
    this.curvature = Math.min(arrivals, departures);
    this.logPeak = departures * expRemainder(this.mode);
  }

  /** The integral of `value` times the density over its peak, for waits up to `limit`. */
  integrate(limit: number, value: (wait: number) => number = () => 1): number {
    const { mode, curvature } = this;
    const slopeAtMode = Math.min(0, this.surplus);
    const density = (offset: number): number => Math.exp(slopeAtMode * offset - curvature * expRemainder(-offset));
    const start = Math.min(0, limit - mode);
    let total = 0;
    for (const end of [-mode, limit - mode]) {
      const direction = Math.sign(end - start);
      for (let at = start; at !== end && density(at) > 1e-20 * density(start);) {
        const slope = Math.abs(slopeAtMode + curvature * Math.expm1(-at));
        const width = 1 / Math.max(1, slope / 2, Math.sqrt(curvature * Math.exp(-at)));
        const next = width < Math.abs(end - at) ? at + direction * width : end;
        total += direction * integratePanel(at, next, (offset) => density(offset) * value(mode + offset));
        at = next;
      }
    }
    return total;
  }
}

/** The M/M/c queue whose waiting callers give up after an exponential time. */
export function solveImpatientQueue(callers: ImpatientCallers): ImpatientQueue {
  const { load, channels, holdingTimeS, patienceS, targetWaitS } = callers;
  const patience = patienceS / holdingTimeS;
  const arrivals = load * patience;
  const wait = new AnsweredWait(arrivals, channels * patience + 1, (load - channels) * patience - 1);
  const area = wait.integrate(Infinity);
  const { blocked, accepted } = erlangB(load, channels);

  // Three weights: a free channel, all busy and nobody waiting, and a queue. The last is divided by `arrivals`.
  const logQueueing = Math.log(blocked) + Math.log(area) + wait.logPeak;
  const shift = Math.max(0, logQueueing);
  const logTotal = logSum([-shift, logQueueing - shift + Math.log(arrivals)]);
  const noQueue = Math.exp(-shift - logTotal);
  const queueingPerArrival = Math.exp(logQueueing - shift - logTotal);

  const queueLength = 1 + (arrivals * wait.integrate(Infinity, (s) => -Math.expm1(-s))) / area;
  const abandonProbability = Math.min(1, queueingPerArrival * queueLength);
  const answeredAtOnce = noQueue * accepted;
  const answeredLater = channels * patience * queueingPerArrival;
  const carried = Math.min(channels, load * Math.min(1, answeredAtOnce + answeredLater));
  return {
    waitProbability: Math.min(1, noQueue * blocked + arrivals * queueingPerArrival),
    abandonProbability,
    meanWaitS: abandonProbability * patienceS,
    meanQueueLength: abandonProbability * arrivals,
    serviceLevel: Math.min(1, answeredAtOnce + (answeredLater * wait.integrate(targetWaitS / patienceS)) / area),
    carried,
    utilization: carried / channels,
  };
}
