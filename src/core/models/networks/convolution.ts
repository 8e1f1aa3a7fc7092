import { sum } from '../../numeric/distribution';
import { WideArray } from '../../numeric/wide-array';
import { canQueue, delayTime, type ClosedMeans, type ClosedStation, type ClosedSystem } from './closed-system';

/** How many ways there are to have at most the given customers of each class. */
export function latticeSize(populations: number[]): number {
  return populations.reduce((size, population) => size * (population + 1), 1);
}

/** Rough additions for one pass over all stations. Solving takes three. */
export function convolutionSteps({ populations, stations }: ClosedSystem): number {
  const passes = sum(stations.map((each) => (canQueue(each, populations) ? each.servers + 1 : 0)));
  return (passes + 1) * latticeSize(populations) * populations.filter(Boolean).length;
}

/**
 * Normalizing constants for every population up to the full one, as polynomials with a variable for each class. A
 * station multiplies them by a series in s, the sum of its demands times the variables. Nothing is ever subtracted.
 */
class Constants {
  readonly size: number;
  /** By class, how far back in a polynomial the population with one customer fewer lies. */
  readonly strides: number[];
  /** For each population, a bit for each class in `present` of which it has a customer. */
  private readonly occupied: Int32Array;
  private readonly present: number[];

  constructor(private readonly populations: number[]) {
    this.size = latticeSize(populations);
    this.strides = populations.map((_, k) => latticeSize(populations.slice(0, k)));
    this.present = [...populations.keys()].filter((k) => populations[k] > 0);
    this.occupied = new Int32Array(this.size).map((_, at) =>
      this.present.reduce((bits, k, bit) => bits | (Number(this.countAt(at, k) > 0) << bit), 0),
    );
  }

  /** The constants of the delays alone. */
  ofDelays(system: ClosedSystem): WideArray {
    const delays = this.populations.map((_, k) => delayTime(system, k));
    const constants = WideArray.unit(this.size);
    for (let at = 1; at < this.size; at++) {
      const k = this.present[31 - Math.clz32(this.occupied[at])];
      constants.addScaled(at, delays[k] / this.countAt(at, k), constants, at - this.strides[k]);
    }
    return constants;
  }

  /** Multiplies by the station's series, or by its derivative, which weighs each state by the customers there. */
  withStation(constants: WideArray, { demands, servers }: ClosedStation, derivative = false): WideArray {
    const geometric = (polynomial: WideArray): WideArray => this.timesGeometric(polynomial, demands, servers);
    // Horner's rule, from the geometric tail where all servers are busy down to the empty station.
    let product = geometric(constants);
    if (derivative) product = this.addShifted(product, demands, servers ** 2, geometric(product));
    for (let busy = servers - 1; busy > 0; busy--)
      product = this.addShifted(constants.copy(), demands, busy, product, this.size - busy + 1);
    return product;
  }

  private countAt(at: number, k: number): number {
    return Math.floor(at / this.strides[k]) % (this.populations[k] + 1);
  }

  /** The polynomial times 1 + s / divisor + (s / divisor)² + … */
  private timesGeometric(polynomial: WideArray, demands: number[], divisor: number): WideArray {
    const { occupied, present, strides } = this;
    const total = polynomial.copy();
    for (let at = 1; at < this.size; at++)
      for (let bit = 0; bit < present.length; bit++)
        if (occupied[at] & (1 << bit))
          total.addScaled(at, demands[present[bit]] / divisor, total, at - strides[present[bit]]);
    return total;
  }

  /** target += s / divisor × source, for the populations before `end`. */
  private addShifted(
    target: WideArray,
    demands: number[],
    divisor: number,
    source: WideArray,
    end = this.size,
  ): WideArray {
    for (const k of this.present) {
      const stride = this.strides[k];
      const block = stride * (this.populations[k] + 1);
      for (let start = 0; start < end; start += block)
        target.addScaled(start + stride, demands[k] / divisor, source, start, Math.min(block, end - start) - stride);
    }
    return target;
  }
}

export function solveByConvolution(system: ClosedSystem): ClosedMeans {
  const { populations, stations } = system;
  const constants = new Constants(populations);
  const full = constants.size - 1;
  const queues = stations.filter((each) => canQueue(each, populations));
  const before = [constants.ofDelays(system)];
  queues.forEach((queue, position) => before.push(constants.withStation(before[position], queue)));
  const whole = before[queues.length];
  const throughputs = populations.map((count, k) => count && whole.ratio(full - constants.strides[k], whole, full));

  const queued = new Map<ClosedStation, number[]>();
  let after = WideArray.unit(constants.size);
  for (let position = queues.length - 1; position >= 0; position--) {
    const queue = queues[position];
    const weighed = constants.withStation(before[position], queue, true);
    const customers = populations.map((count, k) => {
      if (count === 0 || queue.demands[k] === 0) return 0;
      const stride = constants.strides[k];
      const total = new WideArray(1);
      for (let at = 0; at <= full - stride; at++)
        if (Math.floor(at / stride) % (count + 1) < count) total.addProduct(0, weighed, at, after, full - stride - at);
      return queue.demands[k] * total.ratio(0, whole, full);
    });
    queued.set(queue, customers);
    if (position > 0) after = constants.withStation(after, queue);
  }
  return {
    throughputs,
    customers: stations.map((each) => queued.get(each) ?? each.demands.map((demand, k) => demand * throughputs[k])),
  };
}

/** The cycles a second of all classes together, for any population up to the system's. */
export function throughputByPopulation(system: ClosedSystem): (populations: number[]) => number {
  const constants = new Constants(system.populations);
  const { strides } = constants;
  const whole = system.stations
    .filter((each) => canQueue(each, system.populations))
    .reduce((partial, queue) => constants.withStation(partial, queue), constants.ofDelays(system));
  return (populations) => {
    const at = sum(populations.map((count, k) => count * strides[k]));
    return sum(populations.map((count, k) => count && whole.ratio(at - strides[k], whole, at)));
  };
}
