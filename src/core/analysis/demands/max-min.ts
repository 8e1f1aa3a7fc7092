/** A resource of size 1, with the part of it that each flow takes for one unit of rate. */
export type Resource = Map<number, number>;

export interface Share {
  rate: number;
  /** The resource that stopped the flow from growing; null if it got all it wanted. */
  limitedBy: number | null;
}

/** Max-min fair rates: all flows grow together, and each stops at its wish or when a resource it uses is full. */
export function maxMinShares(wishes: number[], resources: Resource[]): Share[] {
  const shares: (Share | undefined)[] = wishes.map(() => undefined);
  const usedBy = wishes.map((): number[] => []);
  resources.forEach((resource, index) => resource.forEach((_, flow) => usedBy[flow].push(index)));
  const fillLevel = (resource: Resource): number => {
    let [room, growing] = [1, 0];
    for (const [flow, part] of resource) {
      const share = shares[flow];
      if (share) room -= share.rate * part;
      else growing += part;
    }
    return growing ? Math.max(0, room) / growing : Infinity;
  };
  const levels = resources.map(fillLevel);
  let open = [...wishes.keys()];
  while (open.length) {
    const tightest = levels.reduce((best, level, index) => (level < levels[best] ? index : best), 0);
    const level = levels.at(tightest) ?? Infinity;
    const content = open.filter((flow) => wishes[flow] <= level);
    const stopping = content.length ? content : open.filter((flow) => resources[tightest].has(flow));
    for (const flow of stopping)
      shares[flow] = content.length ? { rate: wishes[flow], limitedBy: null } : { rate: level, limitedBy: tightest };
    for (const index of new Set(stopping.flatMap((flow) => usedBy[flow]))) levels[index] = fillLevel(resources[index]);
    open = open.filter((flow) => !shares[flow]);
  }
  return shares as Share[];
}
