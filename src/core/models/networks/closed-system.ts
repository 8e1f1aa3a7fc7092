/** A closed product-form network as numbers. Lists within it are by class. */
export interface ClosedSystem {
  populations: number[];
  thinkTimes: number[];
  stations: ClosedStation[];
}

export interface ClosedStation {
  /** Visits times service time. */
  demands: number[];
  /** Infinity for a pure delay. */
  servers: number;
}

export interface ClosedMeans {
  /** Cycles a second, by class. */
  throughputs: number[];
  /** By station, then class. */
  customers: number[][];
}

/** Whether anyone can ever have to wait at the station. */
export function canQueue({ demands, servers }: ClosedStation, populations: number[]): boolean {
  return servers < populations.reduce((visitors, count, k) => visitors + (demands[k] > 0 ? count : 0), 0);
}

/** The time of a cycle that a class spends thinking, or at stations where nobody waits. */
export function delayTime({ populations, thinkTimes, stations }: ClosedSystem, k: number): number {
  return stations.reduce(
    (time, station) => time + (canQueue(station, populations) ? 0 : station.demands[k]),
    thinkTimes[k],
  );
}
