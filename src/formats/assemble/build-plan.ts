import { InputError } from '../../core/input/input-error';
import { isEqual } from '../../core/plan/equal';
import { originOf } from '../../core/plan/geography';
import { CURRENT_RADIO } from '../../core/plan/new-plan';
import { emptyPlan } from '../../core/plan/parse';
import { PATH_LOSS_DEFAULTS } from '../../core/radio/hearing-settings';
import { centreMhzOf, looksLikeChannel } from '../../core/radio/off-grid';
import { defaultChannelOf } from '../../core/radio/link-profiles';
import type { Plan, PlanLink } from '../../core/plan/schema';
import { listInWords, plural } from '../../core/text/format';
import { addAreas } from '../areas/add-areas';
import { NO_POSITION } from '../columns/positions';
import { checkLimit } from '../limits';
import type { ImportRole } from '../options';
import { Ambiguity, quote, type ImportLog } from '../import-log';
import type { Site, Inventory } from '../inventory';
import { NEWLY_ANCHORED } from './add-plan';
import { placeByLayout, placeFloating } from './auto-layout';
import { addCells, finishCells, tellOfTraffic } from './cells';
import { Draft, goesByLevel, wantsSinr } from './draft';
import { settleGateways } from './gateways';
import { addHubRadios } from './hub-radios';
import { joinTraffic } from './join-traffic';
import { sitesToKeep } from './keep-connected';
import { addLinks } from './links';
import { addClients, addNodes } from './nodes';
import { placeKnownCells } from './place-cells';
import { addRadios } from './radios';

const RADIO = { standard: '802.11a', rateMbps: 54 } as const;
/** Where a measured signal or a route chooses among rates: a middling 65 Mbit/s at best. */
const MESH_RADIO = { standard: '802.11n', streams: 1 } as const;

function assumePropagation(draft: Draft): Plan['hearing'] {
  const { nodes, links, located, onEarth, settings, log } = draft;
  if (!located)
    return {
      model: 'explicit',
      hears: links.flatMap(({ from, to }): [string, string][] => [
        [from, to],
        [to, from],
      ]),
    };
  const environment = onEarth ? 'outdoor' : 'indoor';
  if (goesByLevel(draft)) {
    if (links.length || draft.radios.length)
      log.assumed.add(
        `Signals are assumed to follow ${environment} path loss, at ${PATH_LOSS_DEFAULTS.txPowerDbm} dBm where no power is given, and to interfere by their level.`,
      );
    return { model: 'path-loss', environment, interference: 'sinr' };
  }
  // Only path loss makes use of each node's own power.
  if (log.options.assumeRange === undefined && nodes.some(({ txPowerDbm }) => txPowerDbm !== undefined)) {
    const rest = nodes.filter(({ txPowerDbm }) => txPowerDbm === undefined).length;
    log.assumed.add(
      `Rows have a power, so nodes are assumed to hear each other as ${environment} path loss allows${links.length ? ', and across each link' : ''}.`,
    );
    if (rest)
      log.assumed.add(
        `${plural(rest, 'node')} without a power ${rest > 1 ? 'are' : 'is'} assumed to send at ${PATH_LOSS_DEFAULTS.txPowerDbm} dBm.`,
      );
    return { model: 'path-loss', environment };
  }
  if (links.length)
    log.assumed.add(`Nodes are assumed to hear each other within ${settings.assumeRange} m, and across each link.`);
  return { model: 'range', rangeM: settings.assumeRange };
}

/** A link's radio was fitted to the usual one. The mesh's has both bands, and other rates. */
function rebaseOnMeshRadio(link: PlanLink): void {
  if (link.assumed?.includes('radio') && isEqual(link.radio, { standard: '802.11g' })) {
    delete link.radio;
    link.assumed = link.assumed.filter((key) => key !== 'radio');
  } else if (link.radio?.rateMbps !== undefined) link.radio = { standard: RADIO.standard, ...link.radio };
}

function tellOfLinks({ links, base, log }: Draft, isNew: boolean, isRouted: boolean, isMesh: boolean): void {
  const tell = (phrase: string, test: (link: PlanLink) => boolean | undefined): void => {
    const count = links.filter(test).length;
    if (count)
      log.assumed.add(
        `${count === links.length ? 'Each link is' : plural(count, 'link is', 'links are')} assumed ${phrase}.`,
      );
  };
  for (const link of links) {
    // Routes give a link its load.
    if (isRouted) link.assumed = link.assumed?.filter((key) => key !== 'offeredMbps');
    if (!link.assumed?.length) delete link.assumed;
  }
  tell(`to be on channel ${defaultChannelOf(base)}`, ({ channel }) => channel === undefined);
  tell(
    'to be on the first channel of the band given',
    ({ channel, assumed, fromRadio }) => channel !== undefined && !fromRadio && assumed?.includes('channel'),
  );
  tell('to be saturated', ({ assumed }) => assumed?.includes('offeredMbps'));
  tell('to use the usual standard of the band and width given', ({ assumed }) => assumed?.includes('radio'));
  if (isNew && links.some(({ radio }) => !radio))
    log.assumed.add(
      isMesh
        ? `Radios are assumed to be ${MESH_RADIO.standard} with one stream in 20 MHz.`
        : base.radio === CURRENT_RADIO
          ? `Radios are assumed to be ${CURRENT_RADIO.standard} with two streams in 20 MHz.`
          : `Radios are assumed to be ${RADIO.standard} at ${RADIO.rateMbps} Mbit/s.`,
    );
}

function tellOfLabels({ links, base, log }: Draft): void {
  const labels = links.flatMap(({ channel = '', radio }) => {
    const isWifi = (radio?.standard ?? base.radio?.standard) !== 'custom';
    return looksLikeChannel(channel) && centreMhzOf(channel, isWifi) === undefined ? quote(channel) : [];
  });
  if (labels.length)
    log.notes.add(
      `Not understood as a channel or a frequency, and so taken as a label that overlaps only itself: ${listInWords([...new Set(labels)], 5)}.`,
    );
}

/** Positions that are all unreadable are a fault to mend, not a reason to draw a diagram instead. */
function checkPositions({ located }: Draft, sites: Site[]): void {
  const unreadable = sites.find(({ place }) => typeof place === 'string' && !place.startsWith(NO_POSITION));
  if (!located && unreadable)
    throw new Ambiguity(
      unreadable.where,
      `${String(unreadable.place)}, and no other row has one`,
      'positions',
      '--column or --positions',
    );
}

/** A list of people or of products has names too. */
function checkIsNetwork({ located, base, log }: Draft, { sites, connections }: Inventory): void {
  const isBare =
    !located && !connections.length && sites.length > 0 && sites.every(({ id, role }) => !id && role === 'nodes');
  if (isBare && !base.nodes.length && !(log.options.as ?? log.options.positions))
    throw new Ambiguity(
      '',
      'this does not seem to be a network: it has names, but no ids, positions or links',
      'positions',
      '--positions none if they are nodes, or --column',
    );
}

/** Makes a plan of the inventory, or adds it to `onto`. `joined` counts the cells whose traffic it set. */
export function buildPlan(
  inventory: Inventory,
  name: string,
  onto: Plan | undefined,
  log: ImportLog,
): { plan: Plan; joined: number } {
  const base = onto ?? { ...emptyPlan(), name, radio: wantsSinr(log.options) ? CURRENT_RADIO : RADIO };
  const having = (...roles: ImportRole[]): Site[] => inventory.sites.filter(({ role }) => roles.includes(role));
  const [listed, cellRows, traffic] = [having('nodes', 'access-points'), having('cells'), having('traffic')];
  const { as = 'nodes' } = log.options;
  const connections =
    as === 'nodes' || as === 'areas' || (as === 'cells' && listed.length) ? inventory.connections : [];
  if (connections !== inventory.connections)
    for (const { where } of inventory.connections)
      log.skip(where, `links are not imported with ${as.replace('-', ' ')}`);
  const sites = sitesToKeep({ sites: listed, connections }, cellRows, base, log);
  checkLimit('rows', sites.length + having('access-points', 'radios').length);
  if (traffic.length && !base.cells.length)
    throw new InputError('', 'a traffic table needs a plan with cells to be joined onto; name one with --onto');

  const draft = new Draft(
    { sites: [...sites, ...cellRows, ...having('radios')], connections, areas: inventory.areas },
    base,
    log,
  );
  checkPositions(draft, [...sites, ...cellRows, ...having('radios')]);
  checkIsNetwork(draft, inventory);
  addNodes(draft, sites);
  addRadios(draft, having('radios'));
  const known = placeKnownCells(draft, cellRows);
  const moreTraffic = addCells(draft, known.rest, connections.length > 0);
  const untuned = addLinks(draft, connections, !inventory.sites.length && !base.nodes.length);
  settleGateways(draft, !onto && connections.some(({ distinctBy }) => distinctBy === 'nothing'));
  placeFloating(draft);
  if (draft.located) addHubRadios(draft, untuned, onto ? onto.hearing.model === 'path-loss' : goesByLevel(draft));
  if (!draft.located && draft.nodes.length) placeByLayout(draft);
  addClients(draft);
  const { cells, joined } = joinTraffic([...known.cells, ...draft.cells], [...traffic, ...moreTraffic], log);
  const areas = addAreas(draft, inventory.areas ?? []);
  // Traffic is routed once there is a gateway, unless the plan has links whose results that would change.
  const isRouted = !base.links.length && draft.nodes.some(({ gateway }) => gateway);
  const isMesh = !onto && (isRouted || draft.links.some(({ signalDbm }) => signalDbm !== undefined));
  if (isMesh) draft.links.forEach(rebaseOnMeshRadio);
  tellOfLinks(draft, !onto, isRouted || base.traffic === 'routed', isMesh);
  tellOfLabels(draft);
  if (draft.renamed) log.notes.add(`${plural(draft.renamed, 'id')} already in use got a suffix such as -2.`);
  if (draft.onEarth && base.nodes.length > known.placed.size && !originOf(base)) log.notes.add(NEWLY_ANCHORED);
  if (!draft.links.length && [...draft.linkDefaults.values()].some(({ channel }) => channel))
    log.notes.add(
      'A channel belongs to a link, so nodes alone keep none; import the rows as access points to keep theirs.',
    );

  const plan: Plan = {
    ...base,
    ...(draft.onEarth && { origin: draft.origin }),
    ...(!onto && {
      hearing: draft.nodes.length || !areas.length ? assumePropagation(draft) : base.hearing,
      ...(draft.links.length > 0 && { assumed: ['hearing', 'radio'] }),
    }),
    ...(isRouted && { traffic: 'routed' }),
    ...(isMesh && { radio: MESH_RADIO }),
    ...(draft.trunks.length > 0 && { trunks: [...(base.trunks ?? []), ...draft.trunks] }),
    ...(draft.floors.length > 0 && { floors: [...(base.floors ?? []), ...draft.floors] }),
    ...(draft.radios.length > 0 && { radios: [...(base.radios ?? []), ...draft.radios] }),
    nodes: [...known.nodes, ...draft.nodes],
    links: [...base.links, ...draft.links],
    cells,
    areas: [...base.areas, ...areas],
  };
  // After the join, since what that has supplied is no longer assumed.
  const fresh = cells.filter(({ id }, index) => index >= base.cells.length || known.placed.has(id));
  finishCells(plan, fresh, draft);
  if (areas.length || fresh.length || joined) tellOfTraffic(plan, areas.length > 0, log);
  return { plan, joined: joined + known.placed.size };
}
