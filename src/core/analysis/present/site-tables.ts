/** The site in tables and words: floors, walls, attenuation areas and radios. */
import { groupBy } from '../../numeric/group-by';
import { activePlan } from '../../plan/active';
import { floorsOf, groundFloorOf, onFloor } from '../../plan/floors';
import { distanceBetween } from '../../plan/geography';
import { labelFor, labelOf, recordsOf } from '../../plan/records';
import type { PlanRadio } from '../../plan/kinds/radio';
import type { Plan } from '../../plan/schema';
import { antennasOn, horizontalBeamwidthDeg } from '../../radio/beams';
import type { Antenna } from '../../radio/antenna';
import { planRadioProfile } from '../../radio/link-profiles';
import { channelOf } from '../../radio/link-radios';
import { DEFAULT_MATERIAL, defaultSlabLossDb, MATERIALS, wallLossDb } from '../../radio/materials';
import { HAND_HEIGHT_M } from '../../radio/storeys';
import { formatNumber, plural } from '../../text/format';
import { numericColumn, type Column, type Table, type Value } from '../../text/table';

const BANDS_MHZ = { '2.4 GHz': 2400, '5.2 GHz': 5200, '6.5 GHz': 6500 };
type Loss = Parameters<typeof wallLossDb>[0];

const tenths = (value: number): number => Math.round(10 * value) / 10;

function tableOf(title: string, columns: Column[], rows: Value[][]): Table<null> {
  return { title, columns, rows: rows.map((values) => ({ subject: null, values })) };
}

/** Why the plan's walls, areas and slabs do not count as they should, if they do not. */
export function obstacleWarning({ hearing }: Plan): string | undefined {
  if (hearing.model !== 'path-loss')
    return `Walls, floors and attenuation areas change nothing while the propagation model is ${hearing.model === 'range' ? 'a fixed range' : 'a list of pairs'}.`;
  if (hearing.environment === 'indoor' && hearing.exponent === undefined)
    return 'The environment “Indoor office” already allows for walls, so drawn walls count twice.';
  if (hearing.environment === undefined && hearing.exponent === undefined)
    return 'No environment is chosen, so signals fade with distance as they do outdoors.';
  return undefined;
}

export function hasObstacles({ walls, attenuationAreas, floors = [] }: Plan): boolean {
  return Boolean(walls ?? attenuationAreas) || floors.length > 1;
}

export function lossByBand(wall: Loss): string {
  const losses = Object.values(BANDS_MHZ).map((mhz) => formatNumber(tenths(wallLossDb(wall, mhz))));
  return wall.lossDb === undefined
    ? `${losses.join(' / ')} dB at 2.4 / 5.2 / 6.5 GHz`
    : `${losses[0]} dB in every band`;
}

export function lengthOf(points: readonly [number, number][]): number {
  const corners = points.map(([x, y]) => ({ x, y }));
  return corners.reduce((sum, corner, index) => sum + distanceBetween(corner, corners[index && index - 1]), 0);
}

function floorTable(plan: Plan): Table<null> {
  const floors = floorsOf(plan);
  const rows = floors.map(({ id, name, elevationM, lossDb }): Value[] => {
    const { nodes, radios = [], walls = [] } = onFloor(plan, id);
    const slab =
      lossDb === undefined
        ? `${defaultSlabLossDb(BANDS_MHZ['2.4 GHz'])} to ${defaultSlabLossDb(BANDS_MHZ['5.2 GHz'])}, assumed`
        : lossDb;
    return [
      labelOf({ id, name }),
      elevationM,
      elevationM > floors[0].elevationM ? slab : null,
      nodes.length,
      radios.length,
      walls.length,
    ];
  });
  const columns = [
    { ...numericColumn('Elevation', 'm'), digits: 5 },
    numericColumn('Slab under it', 'dB'),
    ...['Nodes', 'Radios', 'Walls'].map((label) => numericColumn(label)),
  ];
  return tableOf('Floors', [{ label: 'Floor' }, ...columns], rows.reverse());
}

function wallTable(plan: Plan): Table<null> {
  const types = new Map<string, { name: string; wall: Loss; count: number; lengthM: number }>();
  for (const wall of recordsOf(plan, 'wall')) {
    const { label } = MATERIALS[wall.material ?? DEFAULT_MATERIAL];
    const name = wall.lossDb === undefined ? label : wall.material ? `${label}, stated loss` : 'Stated loss';
    const key = `${name} ${wall.lossDb}`;
    const type = types.get(key) ?? { name, wall, count: 0, lengthM: 0 };
    types.set(key, { ...type, count: type.count + 1, lengthM: type.lengthM + lengthOf(wall.points) });
  }
  const rows = [...types.values()]
    .sort((a, b) => b.lengthM - a.lengthM)
    .map(({ name, wall, count, lengthM }) => [
      name,
      count,
      tenths(lengthM),
      ...Object.values(BANDS_MHZ).map((mhz) => tenths(wallLossDb(wall, mhz))),
    ]);
  const losses = Object.keys(BANDS_MHZ).map((band) => numericColumn(`Loss at ${band}`, 'dB'));
  return tableOf(
    'Walls by material',
    [{ label: 'Material' }, numericColumn('Walls'), { ...numericColumn('Length', 'm'), digits: 5 }, ...losses],
    rows,
  );
}

function attenuationTable(plan: Plan): Table<null> {
  const rows = recordsOf(plan, 'attenuationArea').map(
    ({ id, name, floor = groundFloorOf(plan), lossDbPerM, heightM }) => [
      labelOf({ id, name }),
      ...(floor === undefined ? [] : [labelFor(plan, 'floor', floor)]),
      lossDbPerM,
      heightM ?? 'To the ceiling',
    ],
  );
  const floors = plan.floors ? [{ label: 'Floor' }] : [];
  return tableOf(
    'Attenuation areas',
    [{ label: 'Area' }, ...floors, numericColumn('Loss', 'dB/m'), numericColumn('Height', 'm'), numericColumn('Count')],
    [...groupBy(rows, (row) => JSON.stringify(row)).values()].map((alike) => [...alike[0], alike.length]),
  );
}

/** Such as "12 dBi, 65° wide, to 120°, 5° down". */
export function describeAntenna(plan: Plan, antenna: Antenna): string {
  const { antennaGainDbi, azimuthDeg, tiltDeg, pattern } = antenna;
  const widthDeg = Math.round(horizontalBeamwidthDeg(antenna));
  const named = recordsOf(plan, 'antennaPattern').find((each) => each === pattern);
  return [
    named && labelOf(named),
    `${formatNumber(antennaGainDbi)} dBi`,
    widthDeg === 360 ? 'all round' : `${widthDeg}° wide, to ${Math.round(azimuthDeg) % 360}°`,
    tiltDeg && `${formatNumber(Math.abs(tiltDeg))}° ${tiltDeg > 0 ? 'down' : 'up'}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function radioTable(plan: Plan, radios: readonly PlanRadio[]): Table<null> {
  const [ground, hasLevels] = [groundFloorOf(plan), plan.hearing.model === 'path-loss'];
  const owners = new Set(recordsOf(plan, 'radio').map(({ node }) => node));
  const nodes = new Map(plan.nodes.filter(({ id }) => owners.has(id)).map((node) => [node.id, node]));
  const antennas = new Map(antennasOn(plan, [...nodes.values()]).map(({ radio, antenna }) => [radio, antenna]));
  const rows = radios.map((radio): Value[] => {
    const { floor = ground, heightM = HAND_HEIGHT_M } = nodes.get(radio.node) ?? {};
    const [antenna, { standard, modes }] = [antennas.get(radio), planRadioProfile(plan, radio)];
    const { scheme } = modes[0];
    return [
      labelOf(radio),
      labelFor(plan, 'node', radio.node),
      ...(floor === undefined ? [] : [labelFor(plan, 'floor', floor)]),
      channelOf(plan, radio),
      scheme ? `${standard}, ${scheme.widthMhz} MHz, ${plural(scheme.streams, 'stream')}` : standard,
      ...(antenna ? [heightM, antenna.txPowerDbm, describeAntenna(plan, antenna)] : []),
    ];
  });
  const names = ['Radio', 'Node', ...(ground === undefined ? [] : ['Floor']), 'Channel', 'Standard'];
  const levels = hasLevels ? [numericColumn('Height', 'm'), numericColumn('Power', 'dBm'), { label: 'Antenna' }] : [];
  return tableOf('Radios and antennas', [...names.map((label) => ({ label })), ...levels], rows);
}

/** Those that have rows. What is switched off is left out. */
export function siteTables(plan: Plan, radios = recordsOf(activePlan(plan), 'radio')): Table<null>[] {
  return [floorTable, wallTable, attenuationTable, radioTable]
    .map((table) => table(activePlan(plan), radios))
    .filter(({ rows }) => rows.length);
}
