/** Final answers, and between them quick first ones for moved nodes. A final answer never reads anything of a first one. */
import { sum } from '../../numeric/distribution';
import { mapSteps } from '../../numeric/steps';
import { activePlan } from '../../plan/active';
import { isEqual } from '../../plan/equal';
import type { Plan, PlanNode } from '../../plan/schema';
import type { RoutedSolution } from '../demands/routed/routed-traffic';
import { evaluateInSteps, type EvaluateOptions } from '../evaluate';
import { createLinkCache } from '../links/cache';
import type { Evaluation, LinkResult, Progress, RadioResult } from '../results';
import { mayStartFromPartial, shifted, type Changes, type RowChanges } from './changes';
import { NearbyLinks } from './nearby-links';
import { RoutedRates } from './routed-rates';
import { ServedUsers } from './served-users';

/** Placing a node also makes its position a stated one. */
const withoutPlace = ({ x, y, lat, lon, assumed, ...rest }: PlanNode): object => rest;

/** The positions of the nodes that stand elsewhere. Null if the plans differ in anything else. */
function movedNodes(before: Plan, after: Plan): number[] | null {
  const keys = Object.keys({ ...before, ...after }) as (keyof Plan)[];
  if (before.nodes.length !== after.nodes.length) return null;
  if (!keys.every((key) => key === 'nodes' || isEqual(before[key], after[key]))) return null;
  const moved = [...after.nodes.keys()].filter((node) => !isEqual(before.nodes[node], after.nodes[node]));
  const isOnlyMoved = (node: number): boolean =>
    isEqual(withoutPlace(before.nodes[node]), withoutPlace(after.nodes[node]));
  return moved.every(isOnlyMoved) ? moved : null;
}

/** A radio follows its links. */
function radioChanges({ links, radios }: Evaluation, changes: RowChanges<LinkResult>): RowChanges<RadioResult> {
  const changed = new Map(changes.map(([position, fields]) => [links[position].id, { was: links[position], fields }]));
  const rows: RowChanges<RadioResult> = [];
  radios.forEach((radio, position) => {
    const own = radio.links.map((id) => changed.get(id)).filter((link) => link !== undefined);
    if (!own.length) return;
    const gain = (key: 'airtime' | 'throughputMbps'): number =>
      sum(own.map(({ was, fields }) => (fields[key] ?? was[key]) - was[key]));
    const [{ was, fields }] = own;
    rows.push([
      position,
      {
        throughputMbps: Math.max(0, radio.throughputMbps + gain('throughputMbps')),
        airtime: Math.max(0, radio.airtime + gain('airtime')),
        utilization: Math.min(1, shifted(radio.utilization, was.utilization, fields.utilization ?? was.utilization)),
      },
    ]);
  });
  return rows;
}

export class LiveEvaluator {
  private last:
    | { plan: Plan; final: Evaluation; routed?: RoutedSolution; quick?: NearbyLinks | RoutedRates; users?: ServedUsers }
    | undefined;
  private readonly options: EvaluateOptions;

  constructor(options: EvaluateOptions = {}) {
    this.options = { draftUsers: true, ...options, cache: options.cache ?? createLinkCache() };
  }

  /** `evaluateInSteps`. First answers start from its result, or from the latest partial one that will do. */
  *evaluate(plan: Plan): Generator<Progress<Evaluation>, Evaluation> {
    let routed: RoutedSolution | undefined;
    const steps = evaluateInSteps(plan, { ...this.options, onRouted: (solution) => (routed = solution) });
    const final = yield* mapSteps(steps, (progress) => {
      if (progress.partial && mayStartFromPartial(progress.partial)) this.last = { plan, final: progress.partial };
      return progress;
    });
    this.last = { plan, final, routed };
    return final;
  }

  /** For `firstAnswerFrom`. Null unless the plan is the last one with nodes moved, and its results are those of links or of users. */
  changesFor(given: Plan): Changes | null {
    const { last } = this;
    const nodes = last && movedNodes(last.plan, given);
    if (!nodes) return null;
    const { final, routed } = last;
    // These go by where nodes stand, and would not follow.
    if (final.cells.length || (!routed && final.demands.length)) return null;
    const plan = activePlan(given);
    if (final.userAreas.length) {
      if (routed || final.links.length || !final.radios.length) return null;
      last.users ??= new ServedUsers(activePlan(last.plan), final);
      return { links: [], demands: [], trunks: [], ...last.users.changesAfter(plan, nodes) };
    }
    const quick = (last.quick ??= routed
      ? new RoutedRates(routed, final)
      : new NearbyLinks(activePlan(last.plan), final.links));
    const { links, ...rest } =
      quick instanceof RoutedRates
        ? quick.changesAfter(plan)
        : { links: quick.changesAfter(plan, nodes), demands: [], trunks: [] };
    return links && { links, radios: radioChanges(final, links), userAreas: [], ...rest };
  }
}
