import type { Evaluation } from '../../core/analysis/results';
import { loadOf } from '../../core/analysis/verdict/judge';
import { groupBy } from '../../core/numeric/group-by';
import { activePlan } from '../../core/plan/active';
import { groundFloorOf } from '../../core/plan/floors';
import { centroidOf } from '../../core/plan/geography';
import { byId, getRecord, labelFor, labelOf, type ItemRef } from '../../core/plan/records';
import type { Plan, PlanNode } from '../../core/plan/schema';
import { formatQuantity } from '../../core/text/format';
import { groupCaption, linkCaption, radioCaption } from '../charts/captions';
import { LOAD_LEGEND, serviceRank, type LinkColouring } from '../charts/link-colours';
import { GROUP_COLOUR, LOAD_COLOURS, NO_RESULT_COLOUR, utilizationColour } from '../charts/scales';
import { eachInSteps, groupInSteps, mapInSteps, type InSteps } from './in-steps';
import { captioned, keptMarkOf, markOf } from './marks';
import type { LineMark, PointMark, Scene } from './scene';
import { serviceColour, serviceLegend, shownMbps } from '../charts/service-colours';

export const BOW_STEP = 24;
const MAX_RADIO_CAPTIONS = 3;
const GROUP_LEGEND = { title: 'Groups', entries: [{ colour: GROUP_COLOUR, label: 'Members that share channels' }] };

/** Bows go by which nodes are joined, so a drag keeps them. */
const knownBows = new WeakMap<Plan['links'], { trunks: Plan['trunks']; bows: number[] }>();

function* spreadParallel(lines: LineMark[]): InSteps {
  const ends = ({ from, to }: LineMark): PointMark[] => (from.key < to.key ? [from, to] : [to, from]);
  const fans = [...(yield* groupInSteps(lines, (line) => ends(line)[0])).values()].filter(({ length }) => length > 1);
  yield* eachInSteps(fans, (fan) => {
    for (const bundle of groupBy(fan, (line) => ends(line)[1]).values())
      bundle.forEach(
        (line, index) =>
          (line.bow = (line.from.key < line.to.key ? 1 : -1) * BOW_STEP * (index - (bundle.length - 1) / 2)),
      );
  });
}

function farEnd(plan: Plan, id: string): PointMark {
  const node = getRecord(plan, 'node', id);
  const label = (): string =>
    captioned(labelOf(node), `on ${labelFor(plan, 'floor', node.floor ?? groundFloorOf(plan) ?? '')}`);
  return { key: `elsewhere:${id}`, item: null, shape: 'elsewhere', at: node, label };
}

/** Nodes, and the links, demands and groups that join them. A line to another floor ends in a mark that says where. */
export function* networkLayer(
  plan: Plan,
  evaluation: Evaluation | undefined,
  colouring: LinkColouring,
  whole: Plan,
): InSteps<Partial<Scene>> {
  const [linkResults, groupResults] = [byId(evaluation?.links ?? []), byId(evaluation?.groups ?? [])];
  const active = activePlan(whole);
  const cellSites = new Set<string>();
  yield* eachInSteps(plan.cells, ({ node }) => cellSites.add(node));
  const radiosAt = yield* groupInSteps(evaluation?.radios ?? [], ({ node }) => node);
  const served = (evaluation?.demands ?? []).filter(
    ({ source, allBusyMbps }) => source === 'node' && allBusyMbps !== undefined,
  );
  const service = byId(served);
  const captionOf = ({ id, gateway }: PlanNode): string | undefined => {
    const demand = service.get(id);
    if (demand) return demand.path.length ? formatQuantity(shownMbps(demand), 'Mbit/s') : 'No path';
    if (gateway && served.length) return 'Gateway';
    return radiosAt.get(id)?.slice(0, MAX_RADIO_CAPTIONS).map(radioCaption).join('\n');
  };
  const nameOf = (node: PlanNode): string => captioned(labelOf(node), captionOf(node));
  const loadColourOf = (item: ItemRef): string | undefined => {
    const load = evaluation && loadOf(evaluation.verdict, item);
    return load && LOAD_COLOURS[load.status];
  };
  const sites = new Map<string, PointMark>();
  yield* eachInSteps(plan.nodes, (node) => {
    const { key, item } = keptMarkOf('node', node);
    sites.set(node.id, {
      key,
      item,
      shape: node.gateway ? 'gateway' : 'site',
      at: node,
      colour: undefined,
      off: node.enabled === false,
      label: cellSites.has(node.id) ? undefined : () => nameOf(node),
      prominent: served.length ? node.gateway : radiosAt.get(node.id)?.some(({ users }) => users > 1),
    });
  });
  const farEnds = new Map<string, PointMark>();
  const site = (id: string): PointMark => {
    const known = sites.get(id) ?? farEnds.get(id);
    return known ?? (farEnds.set(id, farEnd(whole, id)).get(id) as PointMark);
  };
  const isHere = ({ from, to }: { from: string; to: string }): boolean => sites.has(from) || sites.has(to);
  const links = plan === whole ? plan.links : whole.links.filter(isHere);

  const outOfRange = new Set(
    evaluation?.findings.flatMap(({ kind, subjects }) => (kind === 'out-of-range' ? subjects : [])),
  );
  const worstRank = new Map<PointMark, number>();
  const lines = yield* mapInSteps(links, (link): LineMark => {
    const { id, from, to } = link;
    const result = linkResults.get(id);
    const colour = result ? colouring.colourOf(result) : NO_RESULT_COLOUR;
    // Zoomed out, a short link vanishes under its nodes, so a sender also takes the colour of its worst link.
    const [sender, rank] = [site(from), result && !served.length ? serviceRank(result) : Infinity];
    if (rank < (worstRank.get(sender) ?? Infinity)) {
      worstRank.set(sender, rank);
      sender.colour = colour;
    }
    const off = active.links !== whole.links && !byId(active.links).has(id);
    const label = off ? () => 'Off' : result && (() => linkCaption(result));
    const shape = outOfRange.has(id) ? 'broken' : 'link';
    const { key, item } = keptMarkOf('link', link);
    return { key, item, shape, from: sender, to: site(to), bow: 0, colour, off, label };
  });
  for (const { id, from, to } of whole.trunks?.filter(isHere) ?? []) {
    const [result, off] = [byId(evaluation?.trunks ?? []).get(id), !byId(active.trunks ?? []).has(id)];
    const colour = result?.offeredMbps ? utilizationColour(result.utilization) : NO_RESULT_COLOUR;
    const label = off ? () => 'Off' : result && (() => formatQuantity(result.throughputMbps, 'Mbit/s'));
    lines.push({ ...markOf('trunk', id), shape: 'trunk', from: site(from), to: site(to), bow: 0, colour, off, label });
  }
  const known = knownBows.get(links);
  if (known && known.trunks === whole.trunks) lines.forEach((line, index) => (line.bow = known.bows[index]));
  else {
    yield* spreadParallel(lines);
    knownBows.set(links, { trunks: whole.trunks, bows: lines.map(({ bow }) => bow) });
  }
  for (const demand of served) if (sites.has(demand.id)) site(demand.id).colour = serviceColour(demand);

  for (const { id, from, to, enabled } of whole.demands.filter(isHere)) {
    const label = (): string =>
      formatQuantity(
        evaluation?.demands.find((demand) => demand.source === 'demand' && demand.id === id)?.throughputMbps,
        'Mbit/s end to end',
      );
    const ends = { from: site(from), to: site(to), bow: -3 * BOW_STEP };
    const colour = loadColourOf({ kind: 'demand', id });
    lines.push({ ...markOf('demand', id), shape: 'demand', ...ends, colour, off: enabled === false, label });
  }
  const hubs = plan.groups.map(({ id, name, nodes }) => {
    const [result, off, colour] = [groupResults.get(id), !byId(active.groups).has(id), GROUP_COLOUR];
    const label = (): string => captioned(labelOf({ id, name }), off ? 'Off' : result && groupCaption(result));
    const at = centroidOf(nodes.map((member) => site(member).at));
    const hub: PointMark = {
      ...markOf('group', id),
      shape: 'hub',
      at,
      colour: loadColourOf({ kind: 'group', id }) ?? colour,
      off,
      label,
    };
    for (const member of nodes) {
      const key = `spoke:${JSON.stringify([id, member])}`;
      lines.push({ key, item: null, shape: 'spoke', from: hub, to: site(member), bow: 0, colour, off });
    }
    return hub;
  });
  const isJudged = evaluation?.verdict.items.some(({ kind }) => kind === 'demand' || kind === 'group');
  const legends = [
    ...(served.length ? [serviceLegend(served)] : []),
    ...(links.length ? colouring.legends : []),
    ...(isJudged && !colouring.legends.includes(LOAD_LEGEND) ? [LOAD_LEGEND] : []),
    ...(hubs.length ? [GROUP_LEGEND] : []),
  ];
  return { points: hubs.concat([...farEnds.values()], [...sites.values()]), lines, legends };
}
