/**
 * A first answer where each link has a load of its own. The links around the move are solved by themselves, as they
 * were and as they are now, and the final figures change by the difference. What the cut does to them cancels in it.
 */
import type { Point } from '../../plan/geography';
import type { Plan } from '../../plan/schema';
import { spansOverlap } from '../../radio/bands';
import { equipmentOf, resolveNetwork, type Equipment } from '../../radio/network';
import type { Site } from '../../radio/site';
import { roughLinkResults } from '../links/analyze-links';
import { createLinkCache } from '../links/cache';
import { isSilent } from '../links/contention';
import type { LinkResult } from '../results';
import { differs, shifted, type RowChanges } from './changes';

/**
 * How many links around each place are solved, and how many of those take the change. By level a link costs more, and
 * rates flip at the least touch, so that further out the difference is mostly noise.
 */
const NEAREST = { overlap: { solved: 60, changed: 60 }, sinr: { solved: 30, changed: 5 } };
/** With more links than this in all, a first answer would be too slow to follow a drag. */
const MAX_LINKS = 300;
/** These hardly depend on links beyond the cut. */
const TAKEN_AS_SOLVED = ['rateMbps', 'bestRateMbps', 'signalDbm', 'snrDb', 'aloneMbps'] as const;

function linkChange(final: LinkResult, before: LinkResult, after: LinkResult): Partial<LinkResult> {
  const taken = TAKEN_AS_SOLVED.filter((key) => before[key] !== after[key]);
  const fields: Partial<LinkResult> = Object.fromEntries(taken.map((key) => [key, after[key]]));
  const maxMbps = Math.min(final.offeredMbps ?? Infinity, Math.max(after.aloneMbps, after.throughputMbps));
  for (const key of ['airtime', 'utilization', 'throughputMbps'] as const)
    if (differs(before[key], after[key]))
      fields[key] = Math.min(shifted(final[key], before[key], after[key]), key === 'throughputMbps' ? maxMbps : 1);
  for (const key of ['contenders', 'hiddenSenders'] as const)
    if (before[key] !== after[key]) fields[key] = Math.max(0, final[key] + after[key] - before[key]);
  return fields;
}

export class NearbyLinks {
  private readonly equipment: Equipment;
  /** Of its own, so that rough answers push no final one out. */
  private readonly cache = createLinkCache();

  constructor(
    private readonly plan: Plan,
    private readonly final: readonly LinkResult[],
  ) {
    this.equipment = equipmentOf(plan);
  }

  /** `nodes` are the positions of those that stand elsewhere in `moved`. Null if that takes too many links. */
  changesAfter(moved: Plan, nodes: readonly number[]): RowChanges<LinkResult> | null {
    const { site } = this.equipment;
    const { solved, changed } = NEAREST[site.pathLoss?.hearing.interference === 'sinr' ? 'sinr' : 'overlap'];
    const positions = this.around(moved, nodes, solved);
    if (!positions?.length) return positions && [];
    const links = positions.map((position) => this.plan.links[position]);
    const solve = (whole: Plan, on: Site): readonly LinkResult[] => {
      const part = { ...whole, links };
      return roughLinkResults(part, resolveNetwork(part, on), this.cache);
    };
    const [before, after] = [solve(this.plan, site), solve(moved, site.afterMove(moved))];
    const changes: RowChanges<LinkResult> = positions.map((position, k) => [
      position,
      linkChange(this.final[position], before[k], after[k]),
    ]);
    const inner = new Set(changed < solved ? this.around(moved, nodes, changed) : positions);
    return changes.filter(([position, fields]) => inner.has(position) && Object.keys(fields).length);
  }

  /** The moved links, and those in their spectrum that are nearest to where their ends were and are. Ascending. */
  private around(moved: Plan, nodes: readonly number[], count: number): number[] | null {
    const { plan } = this;
    const { ends, stations, spans, positions } = this.equipment.layout;
    const isMoved = new Set(nodes);
    const found = new Set<number>();
    const [tuned, farEnds] = [new Map<unknown, number>(), new Set<Point>()];
    ends.forEach(({ sender, receiver }, link) => {
      if (!isMoved.has(stations[sender].node) && !isMoved.has(stations[receiver].node)) return;
      found.add(link);
      tuned.set(spans[sender] ?? stations[sender].channel, sender);
      for (const end of [sender, receiver])
        if (!isMoved.has(stations[end].node)) farEnds.add(plan.nodes[stations[end].node]);
    });
    const overlap = (a: number, b: number): boolean => {
      const [own, other] = [spans[a], spans[b]];
      return own && other ? spansOverlap(own, other) : stations[a].channel === stations[b].channel;
    };
    const own = [...tuned.values()];
    const candidates = [...ends.keys()].filter(
      (link) => !isSilent(plan.links[link]) && own.some((station) => overlap(station, ends[link].sender)),
    );
    const squaredM = (station: number, { x, y }: Point): number =>
      (positions.x[station] - x) ** 2 + (positions.y[station] - y) ** 2;
    const addNearest = (place: Point, wanted: number): void => {
      if (found.size > MAX_LINKS) return;
      const distances = candidates.map((link) =>
        Math.min(squaredM(ends[link].sender, place), squaredM(ends[link].receiver, place)),
      );
      const furthest = new Float64Array(distances).sort()[wanted - 1] ?? Infinity;
      candidates.forEach((link, k) => distances[k] <= furthest && found.add(link));
    };
    for (const node of nodes) for (const place of [plan.nodes[node], moved.nodes[node]]) addNearest(place, count);
    for (const place of farEnds) addNearest(place, Math.ceil(count / 2 / farEnds.size));
    return found.size > MAX_LINKS ? null : [...found].sort((a, b) => a - b);
  }
}
