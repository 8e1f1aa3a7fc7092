/** Works out which stations reach which, in time that follows the number of pairs found. */
import { OverLimitError } from '../input/input-error';
import { formatNumber } from '../text/format';
import { NeighbourLists } from './neighbour-lists';
import type { Propagation } from './propagation';
import type { Site } from './site';
import { spectrumSets, type SpectrumSet, type StationLayout } from './stations';
import { StripIndex } from './strip-index';

/** At four bytes a pair, 200 MB: what 3,500 links in one room come to. */
export const MAX_NEIGHBOUR_PAIRS = 50_000_000;
/** The search tries about twice the pairs it finds. Counting those is quick, so the worst plans are refused at once. */
const MAX_PAIRS_TRIED = 2 * MAX_NEIGHBOUR_PAIRS;

type RunVisitor = Parameters<StripIndex['forEachRun']>[3];

function tooCrowded(): OverLimitError {
  return new OverLimitError(
    'hearing',
    `too many radios are in reach of each other (the limit is ${formatNumber(MAX_NEIGHBOUR_PAIRS)} pairs); ` +
      'shorten the range, raise the interference floor, spread the links over more channels, or split the plan',
  );
}

/** Indexes transmitters of about equal reach together, so that one loud station widens only the search among its like. */
function indexByReach(members: readonly number[], propagation: Propagation): { reach: number; index: StripIndex }[] {
  const { x, y, txRangeM, rxRangeFactor } = propagation;
  const octaves = new Map<number, number[]>();
  let minFactor = Infinity;
  for (const station of members) {
    const octave = Math.ceil(Math.log2(txRangeM[station]));
    if (!octaves.get(octave)?.push(station)) octaves.set(octave, [station]);
    minFactor = Math.min(minFactor, rxRangeFactor[station]);
  }
  return [...octaves.values()].map((stations) => {
    const furthest = stations.reduce((max, station) => Math.max(max, txRangeM[station]), 0);
    return { reach: furthest, index: new StripIndex(stations, x, y, furthest * minFactor) };
  });
}

/** Neighbours that follow from positions. */
class NearbyStations {
  private readonly indexes: ReturnType<typeof indexByReach>[];

  constructor(
    sets: readonly SpectrumSet[],
    private readonly propagation: Propagation,
  ) {
    this.indexes = sets.map(({ members }) => indexByReach(members, propagation));
    let tried = 0;
    const count: RunVisitor = (_, start, end) => {
      if ((tried += Math.max(1, end - start)) > MAX_PAIRS_TRIED) throw tooCrowded();
    };
    if (propagation.x.length ** 2 <= MAX_PAIRS_TRIED) return;
    sets.forEach((set, position) => this.byPlace(position).forEach((rx) => this.forEachRun(rx, set, count)));
  }

  /** The members of a set, neighbours together: what the search reads for one is then in the processor's cache for the next. */
  byPlace(set: number): number[] {
    return this.indexes[set].flatMap(({ index }) => Array.from(index.points));
  }

  /** Visits the transmitters that may reach `rx`, on channels that overlap those of its `set`. */
  forEachRun(rx: number, set: SpectrumSet, visit: RunVisitor): void {
    const { x, y, rxRangeFactor } = this.propagation;
    for (const other of set.overlapping)
      for (const { reach, index } of this.indexes[other])
        index.forEachRun(x[rx], y[rx], reach * rxRangeFactor[rx], visit);
  }
}

/** Neighbours at any distance: those that the site states, and radios on one mast. */
class StatedNeighbours {
  /** For each spectrum set, its stations by node. Empty if nothing is stated and no node has two. */
  private readonly stationsByNode: Map<number, number[]>[];
  private tried = 0;

  constructor(
    private readonly site: Site,
    private readonly layout: StationLayout,
    sets: readonly SpectrumSet[],
  ) {
    const radios = new Int32Array(site.nodeIndex.size);
    for (const { node } of layout.stations) radios[node]++;
    this.stationsByNode = sets.map(({ members }) => {
      const byNode = new Map<number, number[]>();
      for (const station of members) {
        const { node } = layout.stations[station];
        if ((site.statedTx.size || radios[node] > 1) && !byNode.get(node)?.push(station)) byNode.set(node, [station]);
      }
      return byNode;
    });
  }

  addTo(found: NeighbourLists, set: SpectrumSet): void {
    const own = this.layout.stations[found.rx].node;
    const nodes = this.site.statedTx.get(own);
    for (const other of set.overlapping) {
      const byNode = this.stationsByNode[other];
      if (!byNode.size) continue;
      byNode.get(own)?.forEach((tx) => found.add(tx));
      if (!nodes) continue;
      if ((this.tried += Math.min(nodes.size, byNode.size)) > MAX_PAIRS_TRIED) throw tooCrowded();
      // A hub may list thousands of nodes, each on a channel of its own, so walk whichever side is smaller.
      for (const node of nodes.size < byNode.size ? nodes : byNode.keys())
        if (nodes.has(node)) for (const tx of byNode.get(node) ?? []) found.add(tx);
    }
  }
}

interface Hooks {
  /** Adds or excludes transmitters that the propagation model is not to be asked about. */
  before: (found: NeighbourLists) => void;
  after?: (rx: number, list: Int32Array) => void;
}

/** For each station, the others that reach it on an overlapping channel. `propagation` is null where pairs are listed. */
export function findNeighbours(
  site: Site,
  layout: StationLayout,
  propagation: Propagation | null,
  hooks: Hooks,
): Int32Array[] {
  const sets = spectrumSets(layout);
  const nearby = propagation && new NearbyStations(sets, propagation);
  const stated = new StatedNeighbours(site, layout, sets);
  const found = new NeighbourLists(layout.stations.length);
  const addThoseInReach: RunVisitor = (stations, start, end) => {
    for (let position = start; position < end; position++)
      if (propagation?.reaches(stations[position], found.rx)) found.add(stations[position]);
  };
  for (const [position, set] of sets.entries())
    for (const rx of nearby?.byPlace(position) ?? set.members) {
      found.begin(rx);
      stated.addTo(found, set);
      hooks.before(found);
      nearby?.forEachRun(rx, set, addThoseInReach);
      found.end();
      hooks.after?.(rx, found.lists[rx]);
      if (found.pairs > MAX_NEIGHBOUR_PAIRS) throw tooCrowded();
    }
  return found.lists;
}
