/**
 * Chooses a given number of sites: first for coverage, then for evenly loaded radios, then for strong signals.
 * Contention is left out, so that a move costs microseconds. The search is an iterated local search with swaps.
 */
import { seededRandom, type Random } from '../../../numeric/random';
import type { BANDS } from '../../../radio/bands';
import type { Point3 } from '../../../radio/storeys';
import { PREFERRED_BAND_BONUS, type Reach, type UserPlaces } from './reach';

export interface Site extends Reach {
  at: Point3;
  /** An access point hangs here already. */
  isInstalled: boolean;
  isFixed: boolean;
}

/** Costs: of each place that an area lacks of its coverage, of a floor's worth of weak signal, and of a new site. */
const COST = { shortfall: 1e6, weakness: 1, newSite: 0.01 };
/** Signal beyond this much above the need is worth no more. A gap counts as `GAP_WEAKNESS` places at the very edge. */
const AMPLE_DB = 15;
const GAP_WEAKNESS = 6;
/** An access point looks among this many of the nearest sites for a better one. */
const NEARBY_SITES = 60;
const KICKS = { min: 12, perAccessPoint: 4, steps: 1.5e7 };
/** One for each band. */
const SLOTS = 3 satisfies (typeof BANDS)['length'];

function addSlots(sums: Float64Array, to: number, values: Float32Array, from: number, sign: number): void {
  sums[SLOTS * to] += sign * values[SLOTS * from];
  sums[SLOTS * to + 1] += sign * values[SLOTS * from + 1];
  sums[SLOTS * to + 2] += sign * values[SLOTS * from + 2];
}

function weaknessOf(appeal: number): number {
  if (appeal < 0) return GAP_WEAKNESS;
  const marginDb = appeal < PREFERRED_BAND_BONUS ? appeal - AMPLE_DB / 2 : appeal - PREFERRED_BAND_BONUS;
  const lack = marginDb < AMPLE_DB ? 1 - marginDb / AMPLE_DB : 0;
  return lack * lack;
}

const cubed = (value: number): number => value * value * value;

export class Placement {
  readonly chosen = new Set<number>();
  /** For each area, the places that no site covers. */
  readonly unreachable: number[];
  private readonly allowedGaps: number[];
  private readonly gaps: number[];
  /** For each place: the site that serves it or -1, its appeal or -1, its weakness, and the airtime that it takes there. */
  private readonly owner: Int32Array;
  private readonly appeal: Float32Array;
  private readonly weakness: Float64Array;
  private readonly airtime: Float32Array;
  private readonly loads: Float64Array;
  /** Room for `costOfAdding`. */
  private readonly relief: Float64Array;
  private readonly closed: Int32Array;
  private readonly better: Int32Array;
  private readonly relievedBy: Float64Array;
  private trials = 0;
  private readonly nearby = new Map<number, number[]>();
  private readonly random: Random;
  private readonly weaknessCost: number;
  private steps = 0;

  constructor(
    private readonly sites: Site[],
    private readonly users: UserPlaces,
    seed: number,
  ) {
    const { areaOf, counts, profiles } = users;
    this.owner = new Int32Array(areaOf.length).fill(-1);
    this.better = new Int32Array(areaOf.length + 1);
    this.relievedBy = new Float64Array(sites.length);
    this.weakness = new Float64Array(areaOf.length).fill(GAP_WEAKNESS);
    this.airtime = new Float32Array(SLOTS * areaOf.length);
    this.appeal = new Float32Array(areaOf.length).fill(-1);
    [this.loads, this.relief] = [0, 1].map(() => new Float64Array(SLOTS * sites.length));
    this.closed = new Int32Array(counts.length);
    this.gaps = [...counts];
    this.random = seededRandom(seed);
    this.weaknessCost = COST.weakness / Math.min(areaOf.length, 3000);
    const isReached = new Uint8Array(areaOf.length);
    for (const { places } of sites) for (const place of places) isReached[place] = 1;
    this.unreachable = [...counts];
    areaOf.forEach((area, place) => (this.unreachable[area] -= isReached[place]));
    this.allowedGaps = counts.map((count, area) => {
      const allowed = Math.floor(count * (1 - profiles[area].minCoveredShare) + 1e-6);
      // An area that cannot have its coverage is planned for the part that can be reached.
      return this.unreachable[area] > allowed ? this.unreachable[area] + allowed : allowed;
    });
    sites.forEach(({ isInstalled }, site) => isInstalled && this.add(site));
  }

  /** The places that areas lack of the coverage that they can have. */
  get shortfall(): number {
    return this.gaps.reduce((total, gaps, area) => total + Math.max(0, gaps - this.allowedGaps[area]), 0);
  }

  /** The share of the air that the busiest radio's own users take. */
  get peakLoad(): number {
    return this.loads.reduce((peak, load) => Math.max(peak, load), 0);
  }

  /** Adds the most useful sites, or drops the least useful. */
  *resize(count: number): Generator<undefined, void> {
    while (this.chosen.size < count && this.addBest(this.sites.keys()) >= 0) yield;
    while (this.chosen.size > count && this.dropWorst()) yield;
  }

  /** Moves access points until no single move helps. */
  *settle(among: Iterable<number> = this.chosen): Generator<undefined, void> {
    const moving = [...among].filter((site) => !this.sites[site].isFixed);
    for (let k = 0, unmoved = 0; unmoved < moving.length; k = (k + 1) % moving.length) {
      const from = moving[k];
      this.remove(from);
      moving[k] = this.addBest(this.sitesNear(from));
      unmoved = moving[k] === from ? unmoved + 1 : 1;
      yield;
    }
  }

  /** Leaves a local optimum: one access point jumps to a gap or to a random site, and those around both ends settle. */
  *improve(effort: number): Generator<undefined, void> {
    yield* this.settle();
    const lastStep = this.steps + effort * KICKS.steps * Math.max(1, this.chosen.size / 20);
    const kicks = effort * Math.max(KICKS.min, KICKS.perAccessPoint * this.chosen.size);
    for (let kick = 0; kick < kicks && this.steps < lastStep; kick++) {
      const [before, cost] = [new Set(this.chosen), this.cost()];
      const movable = [...before].filter((site) => !this.sites[site].isFixed);
      if (!movable.length || before.size === this.sites.length) return;
      const from = this.pick(movable);
      const free = [...this.sites.keys()].filter((site) => !before.has(site));
      const to = kick % 2 ? this.pick(free) : this.addBest(free);
      if (kick % 2) this.add(to);
      this.remove(from);
      const around = [from, to].flatMap((end) => this.nearest(end, [...this.chosen], 4));
      yield* this.settle([...new Set(around)].sort((a, b) => Number(a === to) - Number(b === to)));
      if (this.cost() > cost) this.restore(before);
    }
  }

  restore(wanted: ReadonlySet<number>): void {
    for (const site of wanted) if (!this.chosen.has(site)) this.add(site);
    for (const site of [...this.chosen]) if (!wanted.has(site)) this.remove(site);
  }

  private cost(): number {
    let cost = COST.shortfall * this.shortfall;
    for (const load of this.loads) cost += cubed(load);
    for (const weakness of this.weakness) cost += this.weaknessCost * weakness;
    for (const site of this.chosen) if (!this.sites[site].isInstalled) cost += COST.newSite;
    return cost;
  }

  /** How `cost` would change with one more site. */
  private costOfAdding(site: number): number {
    const { owner, appeal, airtime, loads, relief, closed, relievedBy, better } = this;
    const { areaOf } = this.users;
    const own = this.sites[site];
    const { places, appeal: offered, airtime: needed } = own;
    // Without a branch, since which places it would win cannot be predicted.
    let count = 0;
    for (let k = 0; k < places.length; k++) {
      better[count] = k;
      count += +(offered[k] > appeal[places[k]]);
    }
    const [relieved, areas]: number[][] = [[site], []];
    const trial = ++this.trials;
    let weakness = 0;
    for (let at = 0; at < count; at++) {
      const k = better[at];
      const place = places[k];
      weakness += weaknessOf(offered[k]) - this.weakness[place];
      addSlots(relief, site, needed, k, -1);
      const from = owner[place];
      if (from < 0) {
        if (!closed[areaOf[place]]++) areas.push(areaOf[place]);
        continue;
      }
      if (relievedBy[from] !== trial) relieved.push(from);
      relievedBy[from] = trial;
      addSlots(relief, from, airtime, place, 1);
    }
    this.steps += places.length;
    let change = this.weaknessCost * weakness + (own.isInstalled ? 0 : COST.newSite);
    for (const other of relieved)
      for (let radio = SLOTS * other; radio < SLOTS * (other + 1); radio++) {
        change += cubed(loads[radio] - relief[radio]) - cubed(loads[radio]);
        relief[radio] = 0;
      }
    for (const area of areas) {
      change -= COST.shortfall * Math.min(closed[area], Math.max(0, this.gaps[area] - this.allowedGaps[area]));
      closed[area] = 0;
    }
    return change;
  }

  /** Of equals, the first. -1 if all are taken. */
  private addBest(among: Iterable<number>): number {
    let [best, least] = [-1, Infinity];
    for (const site of among) {
      const change = this.chosen.has(site) ? Infinity : this.costOfAdding(site);
      if (!(change < least - 1e-5)) continue;
      best = site;
      least = change;
    }
    if (best >= 0) this.add(best);
    return best;
  }

  private dropWorst(): boolean {
    let [worst, most] = [-1, -Infinity];
    for (const site of [...this.chosen].filter((each) => !this.sites[each].isFixed)) {
      this.remove(site);
      const change = this.costOfAdding(site);
      this.add(site);
      if (change > most) [worst, most] = [site, change];
    }
    if (worst >= 0) this.remove(worst);
    return worst >= 0;
  }

  private add(site: number): void {
    this.chosen.add(site);
    const { places, appeal } = this.sites[site];
    for (let k = 0; k < places.length; k++) if (appeal[k] > this.appeal[places[k]]) this.assign(places[k], site, k);
  }

  private remove(site: number): void {
    this.chosen.delete(site);
    const { places, at } = this.sites[site];
    for (const place of places) if (this.owner[place] === site) this.assign(place, -1, 0);
    for (const other of this.chosen) if (Math.abs(this.sites[other].at.storey - at.storey) <= 2) this.add(other);
  }

  private assign(place: number, site: number, entry: number): void {
    this.book(place, -1);
    this.owner[place] = site;
    this.appeal[place] = site < 0 ? -1 : this.sites[site].appeal[entry];
    this.weakness[place] = weaknessOf(this.appeal[place]);
    for (let slot = 0; slot < SLOTS && site >= 0; slot++)
      this.airtime[SLOTS * place + slot] = this.sites[site].airtime[SLOTS * entry + slot];
    this.book(place, 1);
  }

  private book(place: number, sign: 1 | -1): void {
    const site = this.owner[place];
    if (site < 0) this.gaps[this.users.areaOf[place]] += sign;
    else addSlots(this.loads, site, this.airtime, place, sign);
  }

  /** The site itself comes first, so that it wins a tie. */
  private sitesNear(site: number): number[] {
    const near = this.nearby.get(site) ?? [site, ...this.nearest(site, [...this.sites.keys()], NEARBY_SITES)];
    this.nearby.set(site, near);
    return near;
  }

  private nearest(site: number, among: number[], count: number): number[] {
    const { x, y, z } = this.sites[site].at;
    // A slab parts two floors far more than their height does.
    const remoteness = ({ at }: Site): number => (at.x - x) ** 2 + (at.y - y) ** 2 + (4 * (at.z - z)) ** 2;
    return among.sort((a, b) => remoteness(this.sites[a]) - remoteness(this.sites[b])).slice(0, count);
  }

  private pick(among: number[]): number {
    return among[Math.floor(this.random() * among.length)];
  }
}
