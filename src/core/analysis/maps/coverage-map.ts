/** The maps of a floor. All follow from the level of each radio at each pixel. */
import { InputError } from '../../input/input-error';
import { mapSteps, runToEnd } from '../../numeric/steps';
import type { ThreadJob } from '../../numeric/threads/job';
import { spread } from '../../numeric/threads/spread';
import { radioLabel } from '../../plan/access-points';
import { activePlan } from '../../plan/active';
import { onFloor } from '../../plan/floors';
import { userProfileOf, type UserProfile } from '../../plan/kinds/user-area';
import { byId, findRecord, recordsOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { BANDS, type Band } from '../../radio/bands';
import type { PixelGrid } from '../../radio/pixel-grid';
import { noiseDbm } from '../../radio/received-power';
import { SignalField } from '../../radio/signal-field';
import { listInWords } from '../../text/format';
import { canUse, Service, type ServingRadio } from '../users/service';
import { userMbps } from '../users/user-rate';
import { coChannelCount, sinrDb } from './interference';
import { LayerCache, Layers, mappedRadios, withoutImages, type MappedRadio, type MapSite } from './layers';
import { gridOver, mapBox } from './map-grid';
import { MAP_KINDS, type CoverageMap, type MapRequest } from './request';
import { joined, secondStrongest, strongest, type Mapping, type Picked } from './strongest';
import { pasteTile, tilesOf, type Tile } from './tiles';

/** A preamble is detected from this far above the noise. */
const MIN_SNR_DB = 4;
const LEVEL_STEPS_PER_DB = 4;
/** A stage of path loss that is asked pixel by pixel makes a map about this much slower. */
const RAY_BY_RAY = 10;

/** The bands that have a map. None without signal levels. */
export function mappedBands(plan: Plan): Band[] {
  if (plan.hearing.model !== 'path-loss') return [];
  const active = activePlan(plan);
  const bands = new Set(mappedRadios(active, new SignalField(active)).map(({ band }) => band));
  return BANDS.filter((band) => bands.has(band));
}

export function checkFloor(plan: Plan, floor: string | undefined): void {
  if (floor === undefined || findRecord(plan, 'floor', floor)) return;
  const ids = recordsOf(plan, 'floor').map(({ id }) => JSON.stringify(id));
  throw new InputError(
    'floor',
    `there is no floor ${JSON.stringify(floor)}; the plan has ${listInWords(ids, 8) || 'none'}`,
  );
}

function mainUsersOn(plan: Plan, floor: string | undefined): UserProfile {
  const areas = [...recordsOf(onFloor(plan, floor), 'userArea')];
  return userProfileOf(areas.sort((a, b) => (b.users ?? 0) - (a.users ?? 0)).at(0));
}

/** What each pixel's radio gives at its level. Few levels occur, so each is worked out once. */
function servedMbps(
  layers: Layers,
  radios: ServingRadio[],
  serving: Picked,
  users: UserProfile,
  request: MapRequest,
): Float32Array {
  const results = byId(request.radioResults ?? []);
  const known = radios.map(() => new Map<number, number>());
  const services: Service[] = [];
  const mbpsOf = (position: number, levelDbm: number): number => {
    const service = (services[position] ??= new Service(layers.plan, radios[position], users));
    if (levelDbm < noiseDbm(layers.field.pathLoss.hearing, service.down.profile.widthMhz) + MIN_SNR_DB) return 0;
    return request.kind === 'rate'
      ? service.rateMbps(levelDbm)
      : userMbps(service, levelDbm, results.get(radios[position].id));
  };
  return serving.levelsDbm.map((levelDbm, pixel) => {
    const position = serving.radioAt[pixel];
    if (position < 0) return NaN;
    const step = Math.round(levelDbm * LEVEL_STEPS_PER_DB) | 0;
    let mbps = known[position].get(step);
    if (mbps === undefined) known[position].set(step, (mbps = mbpsOf(position, step / LEVEL_STEPS_PER_DB)));
    return mbps;
  });
}

const areExplicit = (radios: MappedRadio[]): radios is ServingRadio[] => radios.every(({ radio }) => radio);

type FullRequest = MapRequest & Required<Pick<MapRequest, 'kind' | 'users'>>;
type Pixels = Pick<CoverageMap, 'values' | 'radioAt'>;

/** Those that the map is about, node by node. */
function radiosOn(layers: Layers, { kind, band, users }: FullRequest): MappedRadio[] {
  const isOfDevice = kind !== 'signal' && kind !== 'second-signal';
  return mappedRadios(layers.plan, layers.field)
    .filter(
      (radio) => (band ? radio.band === band : !isOfDevice || canUse(users, radio.band)) && layers.canReach(radio),
    )
    .sort((a, b) => a.node - b.node);
}

function* pixelsOf(layers: Layers, radios: MappedRadio[], request: FullRequest): Mapping<Pixels> {
  const { kind, users } = request;
  let picked: Picked;
  if (kind === 'second-signal') picked = yield* secondStrongest(layers, radios);
  else if (kind !== 'signal' && areExplicit(radios)) picked = yield* joined(layers, radios, users);
  else picked = yield* strongest(layers, radios);
  let values = picked.levelsDbm;
  if (kind === 'sinr') values = yield* sinrDb(layers, radios, picked);
  else if (kind === 'overlap') values = yield* coChannelCount(layers, radios, picked);
  else if (kind === 'rate' || kind === 'throughput') {
    if (!areExplicit(radios))
      throw new InputError('', `the map "${MAP_KINDS[kind].label}" needs access points: radios that serve users`);
    values = servedMbps(layers, radios, picked, users, request);
  }
  const { radioAt } = picked;
  for (let pixel = 0; pixel < values.length; pixel++) if (radioAt[pixel] < 0) values[pixel] = NaN;
  return { values, radioAt };
}

/** One tile of a map. Its radios are numbered as those of the `whole`. */
export const TILE_JOB: ThreadJob<PixelGrid, Pixels, MapSite & { whole: PixelGrid; request: FullRequest }> = {
  name: 'tile',
  *run(grid, { plan, floor, whole, request }) {
    const all = radiosOn(new Layers(plan, whole, floor), request);
    // These go through the radios twice.
    const cache = request.kind === 'sinr' || request.kind === 'overlap' ? new LayerCache() : undefined;
    const layers = new Layers(plan, grid, floor, cache);
    const near = [...all.keys()].filter((position) => layers.canReach(all[position]));
    const radios = near.map((position) => all[position]);
    const { values, radioAt } = yield* pixelsOf(layers, radios, request);
    for (let pixel = 0; pixel < radioAt.length; pixel++) if (radioAt[pixel] >= 0) radioAt[pixel] = near[radioAt[pixel]];
    return { values, radioAt };
  },
};

function* inTiles(plan: Plan, whole: PixelGrid, tiles: Tile[], request: FullRequest): Mapping<Pixels> {
  const site = { plan: withoutImages(plan), floor: request.floor, whole, request };
  const grids = tiles.map(({ grid }) => grid);
  const work = spread(TILE_JOB, grids, site, ({ columns, rows }) => columns * rows);
  const parts = yield* mapSteps(work, () => undefined);
  const [values, radioAt] = [new Float32Array(whole.columns * whole.rows), new Int32Array(whole.columns * whole.rows)];
  tiles.forEach((tile, k) => {
    pasteTile(tile, parts[k].values, values, whole.columns);
    pasteTile(tile, parts[k].radioAt, radioAt, whole.columns);
  });
  return { values, radioAt };
}

/**
 * Pauses after each radio. Pass the same `cache` again to recompute only the radios that changed.
 * Threads share a large map by tile; one that fits in the cache, by radio.
 */
export function* coverageMapInSteps(wholePlan: Plan, given: MapRequest = {}, cache?: LayerCache): Mapping<CoverageMap> {
  const plan = activePlan(wholePlan);
  const { kind = 'signal', floor, band } = given;
  checkFloor(plan, floor);
  const grid = given.grid ?? gridOver(mapBox(wholePlan, floor), given.stepM);
  const request = { ...given, kind, users: given.users ?? mainUsersOn(plan, floor) };
  const layers = new Layers(plan, grid, floor, cache);
  const radios = radiosOn(layers, request);
  const slowness = layers.field.pathLoss.stages.every(({ addOver }) => addOver) ? 1 : RAY_BY_RAY;
  const tiles = tilesOf(grid, cache ? 0 : slowness * radios.length);
  if (tiles.length === 1) yield* layers.prepare(radios);
  const pixels = yield* tiles.length > 1 ? inTiles(plan, grid, tiles, request) : pixelsOf(layers, radios, request);
  const named = radios.map(({ id, node, radio, channel }) => ({
    id,
    node: plan.nodes[node].id,
    label: radio ? radioLabel(plan, radio) : id,
    channel,
  }));
  return { kind, band, grid, ...pixels, radios: named, neededDbm: request.users.minSignalDbm };
}

export function coverageMap(plan: Plan, request?: MapRequest, cache?: LayerCache): CoverageMap {
  return runToEnd(coverageMapInSteps(plan, request, cache));
}
