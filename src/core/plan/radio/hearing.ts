/** Works out who hears whom, in time that follows the number of pairs found. */
import Flatbush from 'flatbush';
import { InputError } from '../../input/input-error';
import { formatNumber } from '../../text/format';
import type { Plan } from '../schema';
import type { Propagation } from './propagation';
import { spectrumSets, type SpectrumSet, type StationLayout } from './stations';

/** At four bytes a pair, 200 MB: what 3,500 links in one room come to. */
export const MOST_HEARING_PAIRS = 50_000_000;
/** Narrow beams leave most stations in reach unheard, so the pairs tried need a limit too. */
const MOST_PAIRS_TRIED = 2 * MOST_HEARING_PAIRS;
/** Speakers this few are quicker to try one by one than to index. */
const FEWEST_INDEXED = 9;

/** Speakers of about equal reach. One loud station then widens only the search among its like. */
interface Speakers {
  stations: number[];
  reach: number;
  index: Flatbush | null;
}

function indexSpeakers(members: readonly number[], { x, y, reach }: Propagation): Speakers[] {
  const byOctave = new Map<number, Speakers>();
  for (const station of members) {
    const octave = Math.ceil(Math.log2(reach(station)));
    let speakers = byOctave.get(octave);
    if (!speakers) byOctave.set(octave, (speakers = { stations: [], reach: 0, index: null }));
    speakers.stations.push(station);
    speakers.reach = Math.max(speakers.reach, reach(station));
  }
  for (const speakers of byOctave.values()) {
    if (speakers.stations.length < FEWEST_INDEXED) continue;
    const index = (speakers.index = new Flatbush(speakers.stations.length));
    for (const station of speakers.stations) index.add(x[station], y[station]);
    index.finish();
  }
  return [...byOctave.values()];
}

function tooCrowded(): InputError {
  return new InputError(
    'hearing',
    `more than ${formatNumber(MOST_HEARING_PAIRS)} pairs of radios are in reach of each other; ` +
      'shorten the range, spread the links over more channels, or split the plan',
  );
}

/** Gathers the speakers of one listener after another into ascending lists without repeats. */
class HeardLists {
  readonly lists: Int32Array[];
  private readonly found: Int32Array;
  /** For each station, the last listener that heard it. */
  private readonly heardBy: Int32Array;
  private listener = -1;
  private count = 0;
  private pairs = 0;

  constructor(stations: number) {
    this.lists = new Array<Int32Array>(stations);
    this.found = new Int32Array(stations);
    this.heardBy = new Int32Array(stations).fill(-1);
  }

  begin(listener: number): void {
    this.listener = listener;
    this.count = 0;
  }

  add(speaker: number): void {
    if (speaker === this.listener || this.heardBy[speaker] === this.listener) return;
    this.heardBy[speaker] = this.listener;
    this.found[this.count++] = speaker;
  }

  end(): void {
    const { found, heardBy, listener, count } = this;
    if ((this.pairs += count) > MOST_HEARING_PAIRS) throw tooCrowded();
    // In a crowd, one pass over all stations is cheaper than a sort.
    const crowded = count > found.length / 32;
    if (crowded)
      for (let station = 0, next = 0; next < count; station++)
        if (heardBy[station] === listener) found[next++] = station;
    const list = found.slice(0, count);
    this.lists[listener] = crowded || count < 2 ? list : list.sort();
  }
}

/** For each node, the nodes it hears whatever the distance: those listed, and the ends of links seen working. */
function statedHearing(plan: Plan, nodeIndex: ReadonlyMap<string, number>): Map<number, Set<number>> {
  const heard = new Map<number, Set<number>>();
  const add = (listenerId: string, speakerId: string): void => {
    const listener = nodeIndex.get(listenerId) ?? -1;
    heard.set(listener, (heard.get(listener) ?? new Set<number>()).add(nodeIndex.get(speakerId) ?? -1));
  };
  if (plan.hearing.model === 'explicit') for (const [listener, speaker] of plan.hearing.hears) add(listener, speaker);
  for (const { from, to, observed } of plan.links) {
    if (!observed) continue;
    add(from, to);
    add(to, from);
  }
  return heard;
}

function stationsByNode({ members }: SpectrumSet, { stations }: StationLayout): Map<number, number[]> {
  const byNode = new Map<number, number[]>();
  for (const station of members)
    if (!byNode.get(stations[station].node)?.push(station)) byNode.set(stations[station].node, [station]);
  return byNode;
}

/** Adds the stations that stand on one of `nodes`, walking whichever of the two is smaller. */
function addStated(heard: HeardLists, nodes: ReadonlySet<number>, byNode: Map<number, number[]>): void {
  for (const node of nodes.size < byNode.size ? nodes : byNode.keys())
    if (nodes.has(node)) for (const speaker of byNode.get(node) ?? []) heard.add(speaker);
}

/** Adds the speakers that the hearing model lets through, and returns how many it tried. */
function addInReach(heard: HeardLists, listener: number, speakers: Speakers, propagation: Propagation): number {
  const { stations, index } = speakers;
  const x = propagation.x[listener];
  const y = propagation.y[listener];
  const reachM = speakers.reach * propagation.acuity(listener);
  const near = index?.search(x - reachM, y - reachM, x + reachM, y + reachM);
  const tried = (near ?? stations).length;
  for (let position = 0; position < tried; position++) {
    const speaker = stations[near ? near[position] : position];
    if (propagation.hears(listener, speaker)) heard.add(speaker);
  }
  return tried;
}

/** For each station, the others it hears on an overlapping channel. `propagation` is null under explicit hearing. */
export function findHearing(plan: Plan, layout: StationLayout, propagation: Propagation | null): Int32Array[] {
  const sets = spectrumSets(layout);
  const stated = statedHearing(plan, layout.nodeIndex);
  const sources = new Map(
    sets.map((set) => [
      set,
      { byNode: stationsByNode(set, layout), speakers: propagation ? indexSpeakers(set.members, propagation) : [] },
    ]),
  );
  const heard = new HeardLists(layout.stations.length);
  let tried = 0;
  for (const set of sets) {
    const overlapping = set.overlapping.flatMap((other) => sources.get(other) ?? []);
    for (const listener of set.members) {
      const { node } = layout.stations[listener];
      const statedNodes = stated.get(node);
      heard.begin(listener);
      for (const { byNode, speakers } of overlapping) {
        // Radios on one mast hear each other under any model.
        for (const neighbour of byNode.get(node) ?? []) heard.add(neighbour);
        if (statedNodes) addStated(heard, statedNodes, byNode);
        if (propagation) for (const alike of speakers) tried += addInReach(heard, listener, alike, propagation);
      }
      heard.end();
      if (tried > MOST_PAIRS_TRIED) throw tooCrowded();
    }
  }
  return heard.lists;
}
