import { median } from '../core/numeric/quantile';
import { placeNode } from '../core/plan/edits';
import { project, type GeoPoint } from '../core/plan/geography';
import { emptyPlan } from '../core/plan/parse';
import { labelOf } from '../core/plan/records';
import type { Plan, PlanLink, PlanNode } from '../core/plan/schema';
import { layOut } from './auto-layout';
import type { Site, Skipped, Survey } from './survey';

export const IMPORT_ROLES = ['nodes', 'cells', 'access-points'] as const;
export type ImportRole = (typeof IMPORT_ROLES)[number];

export interface Imported {
  plan: Plan;
  skipped: Skipped[];
  /** What the source does not say and we filled in, as sentences. */
  assumed: string[];
}

const RANGE_M = 150;
const RADIO = { standard: '802.11a', rateMbps: 54 } as const;
const CELL = { channels: 20, offeredErlangs: 10 };
const CLIENT_DISTANCE_M = 10;

interface LocatedSite extends Site {
  place: GeoPoint;
}

function isLocated(site: Site): site is LocatedSite {
  return typeof site.place !== 'string';
}

function uniqueId(wanted: string, taken: Set<string>): string {
  let id = wanted;
  for (let copy = 2; taken.has(id); copy++) id = `${wanted}-${copy}`;
  taken.add(id);
  return id;
}

function usableSites(sites: Site[], needPosition: boolean, skipped: Skipped[]): Map<string, Site> {
  const usable = new Map<string, Site>();
  for (const site of sites) {
    const first = usable.get(site.id);
    if (first) skipped.push({ where: site.where, reason: `it repeats the id of ${first.where}` });
    else if (needPosition && typeof site.place === 'string') skipped.push({ where: site.where, reason: site.place });
    else usable.set(site.id, site);
  }
  return usable;
}

/** One link for each pair of nodes, sent by the source of its first record. */
function radioLinks(survey: Survey, usable: Map<string, Site>, skipped: Skipped[]): PlanLink[] {
  const listed = new Set(survey.sites.map(({ id }) => id));
  const pairs = new Set<string>();
  const ids = new Set<string>();
  return survey.connections.flatMap(({ where, from, to }) => {
    const skip = (reason: string): [] => (skipped.push({ where, reason }), []);
    const [sender, receiver] = [usable.get(from), usable.get(to)];
    if (!listed.has(from) || !listed.has(to)) return skip('one of its ends is not in the file');
    if (!sender || !receiver) return skip('one of its ends has no position');
    if (from === to) return skip('it joins a node to itself');
    const pair = JSON.stringify([from, to].sort());
    if (pairs.has(pair)) return skip('an earlier record already joins these two nodes');
    pairs.add(pair);
    const name = `${labelOf(sender)} → ${labelOf(receiver)}`;
    return [{ id: uniqueId(`${from}-${to}`, ids), name, from, to, observed: true }];
  });
}

function onTheMap(sites: LocatedSite[]): Pick<Plan, 'origin' | 'hearing' | 'nodes'> {
  const origin = { lat: median(sites.map(({ place }) => place.lat)), lon: median(sites.map(({ place }) => place.lon)) };
  const toMillimetre = (metres: number): number => Math.round(metres * 1000) / 1000 + 0;
  const nodes = sites.map(({ id, name, place }) => {
    const { x, y } = project(origin, place);
    return { id, name, x: toMillimetre(x), y: toMillimetre(y), ...place };
  });
  return { origin, hearing: { model: 'range', rangeM: RANGE_M }, nodes };
}

function laidOut(sites: Site[], links: PlanLink[]): Pick<Plan, 'hearing' | 'nodes'> {
  const points = layOut(
    sites.map(({ id }) => id),
    links,
  );
  const hears = links.flatMap(({ from, to }): [string, string][] => [
    [from, to],
    [to, from],
  ]);
  return {
    hearing: { model: 'explicit', hears },
    nodes: sites.map(({ id, name }, index) => ({ id, name, ...points[index] })),
  };
}

function withClients(plan: Plan): Plan {
  const taken = new Set(plan.nodes.map(({ id }) => id));
  const clients = plan.nodes.map((node): PlanNode => {
    const client = { id: uniqueId(`${node.id}-client`, taken), name: `Client of ${labelOf(node)}` };
    return placeNode(plan, client, { x: node.x, y: node.y + CLIENT_DISTANCE_M });
  });
  const links = plan.nodes.map(({ id, name }, index) => ({
    id,
    name,
    from: id,
    to: clients[index].id,
    observed: true,
  }));
  return { ...plan, nodes: [...plan.nodes, ...clients], links };
}

export function planFromSurvey(survey: Survey, role: ImportRole, name: string): Imported {
  const skipped: Skipped[] = [];
  const located = survey.sites.some(isLocated);
  const usable = usableSites(survey.sites, located, skipped);
  const sites = [...usable.values()];
  if (role !== 'nodes')
    for (const { where } of survey.connections) skipped.push({ where, reason: `links are not imported with ${role}` });
  const links = role === 'nodes' ? radioLinks(survey, usable, skipped) : [];
  const layout = located ? onTheMap(sites.filter(isLocated)) : laidOut(sites, links);

  let plan: Plan = { ...emptyPlan(), name, radio: RADIO, ...layout, links };
  const assumed = located
    ? []
    : ['The source has no positions: the layout is only a diagram, and only linked nodes hear each other.'];
  if (role === 'cells') {
    plan.cells = plan.nodes.map(({ id, name }) => ({ id, name, node: id, ...CELL }));
    assumed.push(`Each cell is assumed to have ${CELL.channels} channels and ${CELL.offeredErlangs} Erl of traffic.`);
  } else {
    if (role === 'access-points') {
      plan = withClients(plan);
      assumed.push(`Each access point is assumed to send to one client, ${CLIENT_DISTANCE_M} m away.`);
    }
    assumed.push(
      `All links are assumed saturated and on one channel, with ${RADIO.standard} at ${RADIO.rateMbps} Mbit/s.`,
    );
    if (located) assumed.push(`Nodes are assumed to hear each other within ${RANGE_M} m, and across each link.`);
  }
  return {
    plan: { ...plan, description: `On import: ${assumed.join(' ')}` },
    skipped: skipped.concat(survey.skipped),
    assumed,
  };
}
