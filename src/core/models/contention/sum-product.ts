import { logAdd } from '../../numeric/log-sum';
import type { Tables } from './tables';

/**
 * Sum-product messages on the elimination tree (Kschischang, Frey and Loeliger, 2001). For a bucket with vertex v, and
 * each independent subset S of its separator:
 *
 *   m(S) = Π_children m_c(S) + [S does not block v] ρ_v Π_children m_c(S ∪ {v})
 *
 * The sweep down turns each table into the probabilities P(S).
 */
export class SumProduct {
  /** Going up, the weight of the bucket's subtree given each subset. Going down, each subset's probability. */
  readonly value: Float64Array;
  /** Given each entry, the chance that the bucket's vertex is idle; and given each open one, that it is free. */
  readonly idle: Float64Array;
  readonly free: Float64Array;

  constructor(private readonly tables: Tables) {
    this.value = new Float64Array(tables.start[tables.start.length - 1]);
    this.idle = new Float64Array(this.value.length).fill(1);
    this.free = new Float64Array(tables.open.length);
  }

  /** Starts a bucket with every weight at `unit`: 1, or 0 in logarithms. */
  reset(bucket: number, unit: number): void {
    const { value, free } = this;
    const { start, openStart } = this.tables;
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++) value[entry] = unit;
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) free[k] = unit;
  }

  /** Starts a bucket from the chances of a finished pass, so that children left out count as unchanged. */
  resume(bucket: number, { idle: wasIdle, free: wasFree }: SumProduct): void {
    const { value, free } = this;
    const { start, openStart } = this.tables;
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++) value[entry] = wasIdle[entry];
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) free[k] = wasFree[k];
  }

  /** `resume` and `absorb` in one pass. */
  resumeWith(bucket: number, child: number, { idle: wasIdle, free: wasFree }: SumProduct): void {
    const { value, free } = this;
    const { start, openStart, maps, mapStart } = this.tables;
    let at = mapStart[child];
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++)
      value[entry] = wasIdle[entry] * value[maps[at++]];
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) free[k] = wasFree[k] * value[maps[at++]];
  }

  /** `reset` and `absorb` in one pass. */
  startWith(bucket: number, child: number): void {
    const { value, free } = this;
    const { start, openStart, maps, mapStart } = this.tables;
    let at = mapStart[child];
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++) value[entry] = value[maps[at++]];
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) free[k] = value[maps[at++]];
  }

  /** Multiplies a child's weights in. Until `sumOut`, `value` is for an idle vertex and `free` for an active one. */
  absorb(bucket: number, child: number): void {
    const { value, free } = this;
    const { start, openStart, maps, mapStart } = this.tables;
    let at = mapStart[child];
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++) value[entry] *= value[maps[at++]];
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) free[k] *= value[maps[at++]];
  }

  sumOut(bucket: number, intensity: number): void {
    const { value, idle, free } = this;
    const { openStart, open } = this.tables;
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) {
      const entry = open[k];
      const total = value[entry] + intensity * free[k];
      const scale = total > 1e-300 ? 1 / total : 0;
      idle[entry] = value[entry] * scale;
      free[k] *= scale;
      value[entry] = total;
    }
  }

  /** The empty set has the largest weight, so dividing by it keeps every table in range. */
  rescale(bucket: number): void {
    const { value } = this;
    const { start } = this.tables;
    const scale = 1 / value[start[bucket]];
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++) value[entry] *= scale;
  }

  /** `reset`, `absorb`, `sumOut` and `rescale` in logarithms, for intensities whose products would underflow. */
  sumOutInLogs(bucket: number, intensity: number): void {
    const { value, idle, free } = this;
    const { start, openStart, open, maps, mapStart, tree } = this.tables;
    this.reset(bucket, 0);
    for (const child of tree.children[bucket]) {
      let at = mapStart[child];
      for (let entry = start[bucket]; entry < start[bucket + 1]; entry++) value[entry] += value[maps[at++]];
      for (let k = openStart[bucket]; k < openStart[bucket + 1]; k++) free[k] += value[maps[at++]];
    }
    for (let k = openStart[bucket]; k < openStart[bucket + 1]; k++) {
      const total = logAdd(value[open[k]], Math.log(intensity) + free[k]);
      idle[open[k]] = Math.exp(value[open[k]] - total);
      free[k] = Math.exp(free[k] - total);
      value[open[k]] = total;
    }
    for (let entry = start[bucket + 1] - 1; entry >= start[bucket]; entry--) value[entry] -= value[start[bucket]];
  }

  /** The chance that the bucket's vertex is free, once `value` holds its table's probabilities. */
  chanceFree(bucket: number): number {
    const { value, free } = this;
    const { openStart, open } = this.tables;
    let total = 0;
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++) total += value[open[k]] * free[k];
    return total;
  }

  /** Turns a child's table into probabilities, from its parent's. */
  distribute(bucket: number, child: number, intensity: number): void {
    const { value, idle, free } = this;
    const { start, openStart, open, maps, mapStart } = this.tables;
    for (let entry = start[child], end = start[child + 1]; entry < end; entry++) value[entry] = 0;
    let at = mapStart[child];
    for (let entry = start[bucket], end = start[bucket + 1]; entry < end; entry++)
      value[maps[at++]] += value[entry] * idle[entry];
    for (let k = openStart[bucket], end = openStart[bucket + 1]; k < end; k++)
      value[maps[at++]] += value[open[k]] * (free[k] * intensity);
  }
}
