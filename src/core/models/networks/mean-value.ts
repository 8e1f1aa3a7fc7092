import { canQueue, delayTime, type ClosedMeans, type ClosedSystem } from './closed-system';

/** Mean value analysis is the quickest way, but with several servers it has to subtract, and can turn negative. */
export function suitsMeanValues({ populations, stations }: ClosedSystem): boolean {
  return populations.length === 1 && stations.every((each) => each.servers === 1 || !canQueue(each, populations));
}

export function solveByMeanValues(system: ClosedSystem): ClosedMeans {
  const { populations, stations } = system;
  const demands = Float64Array.from(stations, (each) => (canQueue(each, populations) ? each.demands[0] : 0));
  const delay = delayTime(system, 0);
  const residences = new Float64Array(stations.length);
  let throughput = 0;
  for (let population = 1; population <= populations[0]; population++) {
    let cycle = delay;
    for (let k = 0; k < demands.length; k++) cycle += residences[k] = demands[k] * (1 + throughput * residences[k]);
    throughput = population / cycle;
  }
  return {
    throughputs: [throughput],
    customers: stations.map((each, k) => [throughput * (residences[k] || each.demands[0])]),
  };
}
