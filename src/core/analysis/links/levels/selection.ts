/** Keeps the work for a link bounded, however many senders reach it. */
import { includes, type ConflictGraph } from '../../../models/contention/graph';
import { addMember, MAX_MEMBERS, MAX_SETS } from '../../../models/sinr/active-sets';

/** How many sets a group may have, and how many sources a sample. */
export interface Detail {
  sets: number;
  sample: number;
}

/** In a larger plan than this, a link gets a third of the work. That adds up to about 1 point to the model's error. */
const MAX_DETAILED_LINKS = 2000;

export function detailFor(links: number): Detail {
  return links > MAX_DETAILED_LINKS ? { sets: 20, sample: 5 } : { sets: MAX_SETS, sample: 12 };
}

/** A less important sender seldom adds to another, and so needs no place in a group. */
const MIN_IMPORTANCE = 0.01;
/** Among this many candidates, a group's members are looked for. */
const MAX_TRIED = 2 * MAX_MEMBERS;

/** Roughly the share of a link's frames, or of its time, that it could cost. */
export interface Ranked {
  importance: number;
}

/** Tells which of a stream of sources may yet be among the most important. Only those are worth describing. */
export class Shortlist {
  /** The sum of the importance of those turned away. */
  refused = 0;
  /** The highest so far, in descending order. */
  private readonly highest: Float64Array;

  private constructor(size: number) {
    this.highest = new Float64Array(size);
  }

  static forSample({ sample }: Detail): Shortlist {
    return new Shortlist(sample);
  }

  /** With room for a sample of those that the group leaves. */
  static forGroup({ sample }: Detail): Shortlist {
    return new Shortlist(Math.max(MAX_TRIED, MAX_MEMBERS + sample));
  }

  clear(): void {
    this.refused = 0;
    this.highest.fill(-1);
  }

  admits(importance: number): boolean {
    const { highest } = this;
    let at = highest.length - 1;
    if (importance <= highest[at]) {
      this.refused += importance;
      return false;
    }
    for (; at > 0 && highest[at - 1] < importance; at--) highest[at] = highest[at - 1];
    highest[at] = importance;
    return true;
  }
}

/** The `count` most important, in order, and the rest in any. It is quicker than a full sort. */
function splitOffTop<Member extends Ranked>(candidates: Member[], count: number): [top: Member[], rest: Member[]] {
  const [top, rest]: Member[][] = [[], []];
  for (const candidate of candidates) {
    let at = top.length;
    if (at === count) {
      const displaces = candidate.importance > top[--at].importance;
      rest.push(displaces ? top[at] : candidate);
      if (!displaces) continue;
    }
    for (; at > 0 && top[at - 1].importance < candidate.importance; at--) top[at] = top[at - 1];
    top[at] = candidate;
  }
  return [top, rest];
}

/** With the first `count` of the members. */
function conflictsWith(
  { blocks, blockedBy }: ConflictGraph,
  own: number,
  members: readonly { who: number }[],
  count: number,
): number {
  let conflicts = 0;
  for (let bit = 0; bit < count; bit++) {
    const { who } = members[bit];
    if (includes(blocks[own], who) && (blocks === blockedBy || includes(blockedBy[own], who))) conflicts |= 1 << bit;
  }
  return conflicts;
}

export function conflictsAmong(graph: ConflictGraph, members: readonly { who: number }[]): number[] {
  return members.map(({ who }, k) => conflictsWith(graph, who, members, k));
}

function setsWithout(masks: readonly number[], conflicts: number): number {
  let count = 0;
  for (const mask of masks) if (!(mask & conflicts)) count++;
  return count;
}

/** The most important candidates whose sets are few enough to list, and the rest. */
export function splitOffGroup<Member extends Ranked & { who: number }>(
  graph: ConflictGraph,
  candidates: Member[],
  { sets }: Detail,
): [members: Member[], rest: Member[]] {
  const [tried, untried] = splitOffTop(candidates, MAX_TRIED);
  const [members, rest]: Member[][] = [[], []];
  const masks = [0];
  for (const candidate of tried) {
    const count = members.length;
    const before = masks.length;
    if (candidate.importance >= MIN_IMPORTANCE && count < MAX_MEMBERS && before < sets) {
      const conflicts = conflictsWith(graph, candidate.who, members, count);
      if (setsWithout(masks, conflicts) <= sets - before) addMember(masks, count, conflicts);
    }
    (masks.length > before ? members : rest).push(candidate);
  }
  return [members, rest.concat(untried)];
}

/** `unlisted` is the importance of further sources, which the sample stands for as well. */
export function sampleOf<Member extends Ranked>(
  candidates: Member[],
  { sample }: Detail,
  unlisted = 0,
): { members: Member[]; weight: number } {
  if (candidates.length <= sample && !unlisted) return { members: candidates, weight: 1 };
  const [members] = splitOffTop(candidates, sample);
  const total = (list: Member[]): number => list.reduce((sum, { importance }) => sum + importance, 0);
  return { members, weight: (total(candidates) + unlisted) / total(members) || 1 };
}
