/** One radio's level over a map is a layer. An edit recomputes only the layers that it changes. */
import { LRUCache } from 'lru-cache';
import { groupBy } from '../../numeric/group-by';
import { mapSteps } from '../../numeric/steps';
import type { ThreadJob } from '../../numeric/threads/job';
import { threadPool } from '../../numeric/threads/pool';
import { spread } from '../../numeric/threads/spread';
import { bandOf, servesUsers } from '../../plan/access-points';
import { isEqual } from '../../plan/equal';
import type { Plan } from '../../plan/schema';
import { wlanOf } from '../../plan/wlan-settings';
import type { Band } from '../../radio/bands';
import type { LevelGrid, PixelGrid } from '../../radio/pixel-grid';
import { SignalField, type Transmitter } from '../../radio/signal-field';

/** A map shows no level under this. */
export const WEAKEST_DBM = -100;
const MAX_CACHED_BYTES = 256 * 2 ** 20;

export const withoutImages = (plan: Plan): Plan => ({ ...plan, images: [] });

export type MappedRadio = Transmitter & { band: Band };

/** Those that serve users; in a plan without any, all. */
export function mappedRadios(plan: Plan, { transmitters }: SignalField): MappedRadio[] {
  const serving = transmitters.filter(({ radio }) => radio && servesUsers(plan, radio));
  return (serving.length ? serving : transmitters).map((each) => ({
    ...each,
    band: bandOf(each.channel, each.profile),
  }));
}

/** What a thread needs of a map. */
export interface MapSite {
  plan: Plan;
  floor: string | undefined;
}

const layersOfSites = new WeakMap<MapSite, Layers>();

/** The layers of some radios, by their positions among the transmitters. */
export const LAYERS_JOB: ThreadJob<number[], Float32Array[], MapSite & { grid: PixelGrid }> = {
  name: 'layers',
  *run(positions, site) {
    const layers = layersOfSites.get(site) ?? new Layers(site.plan, site.grid, site.floor);
    layersOfSites.set(site, layers);
    const found: Float32Array[] = [];
    for (const position of positions) {
      found.push(layers.levelsDbm(layers.field.transmitters[position]));
      yield;
    }
    return found;
  },
};

const keyOf = ({ id }: Transmitter, grid: LevelGrid): string => `${Object.values(grid).join()} ${id}`;
const sourceOf = ({ antenna, profile }: Transmitter): unknown => [antenna, profile.frequencyMhz];

/** Keeps layers from one map to the next, for as long as the site stays the same. */
export class LayerCache {
  private site: unknown;
  private readonly layers = new LRUCache<string, { source: unknown; levelsDbm: Float32Array }>({
    maxSize: MAX_CACHED_BYTES,
    sizeCalculation: ({ levelsDbm }) => levelsDbm.byteLength,
  });

  useFor(plan: Plan): void {
    const { hearing, calibration, floors, walls, attenuationAreas } = plan;
    const site = [hearing, calibration, floors, walls, attenuationAreas, wlanOf(plan).deviceLossDb];
    if (!isEqual(site, this.site)) this.layers.clear();
    this.site = site;
  }

  find(radio: Transmitter, grid: LevelGrid): Float32Array | undefined {
    const known = this.layers.get(keyOf(radio, grid));
    return known && isEqual(known.source, sourceOf(radio)) ? known.levelsDbm : undefined;
  }

  keep(radio: Transmitter, grid: LevelGrid, levelsDbm: Float32Array): void {
    this.layers.set(keyOf(radio, grid), { source: sourceOf(radio), levelsDbm });
  }
}

/** The layers of one active plan on one floor. */
export class Layers {
  readonly field: SignalField;
  readonly grid: LevelGrid;

  constructor(
    readonly plan: Plan,
    grid: PixelGrid,
    private readonly floor: string | undefined,
    private readonly cache?: LayerCache,
  ) {
    this.field = new SignalField(plan);
    const { z, storey } = this.field.locate({ x: 0, y: 0, floor });
    this.grid = { ...grid, z, storey };
    cache?.useFor(plan);
  }

  /** False where distance and floors alone put the radio under `WEAKEST_DBM` at every pixel. */
  canReach({ antenna, profile: { frequencyMhz } }: Transmitter): boolean {
    const { west, north, stepM, columns, rows, z, storey } = this.grid;
    const { pathLoss } = this.field;
    const x = Math.min(west + columns * stepM, Math.max(west, antenna.x));
    const y = Math.max(north - rows * stepM, Math.min(north, antenna.y));
    const distanceM = Math.max(1, Math.hypot(x - antenna.x, y - antenna.y, z - antenna.z));
    const minLossDb =
      pathLoss.firstMetreDb(frequencyMhz) +
      pathLoss.bound('minDb') +
      pathLoss.bound('minDbPerDecade') * Math.log10(distanceM) +
      pathLoss.betweenStoreysDb(antenna.storey, storey, frequencyMhz) +
      wlanOf(this.plan).deviceLossDb;
    return antenna.txPowerDbm + antenna.antennaGainDbi - minLossDb >= WEAKEST_DBM;
  }

  /** As a device reads it: `deviceLevelDbm` at each pixel. Do not change it, since it may be kept. */
  levelsDbm(radio: Transmitter): Float32Array {
    const { cache, grid } = this;
    const known = cache?.find(radio, grid);
    if (known) return known;
    const levelsDbm = this.field.levelsDbm(radio, grid, WEAKEST_DBM, wlanOf(this.plan).deviceLossDb);
    cache?.keep(radio, grid, levelsDbm);
    return levelsDbm;
  }

  /** Has helper threads share the layers that the cache lacks, as far as it has room for them. */
  *prepare(radios: readonly Transmitter[]): Generator<undefined, void> {
    const { cache, grid, field, plan, floor } = this;
    if (!cache || !threadPool()) return;
    const room = Math.floor(MAX_CACHED_BYTES / 2 / (Float32Array.BYTES_PER_ELEMENT * grid.columns * grid.rows));
    const missing = new Set(radios.slice(0, room).flatMap((radio) => (cache.find(radio, grid) ? [] : radio.id)));
    const positions = [...field.transmitters.keys()].filter((at) => missing.has(field.transmitters[at].id));
    // The radios of a node share the geometry of its walls.
    const byNode = [...groupBy(positions, (at) => field.transmitters[at].node).values()];
    if (byNode.length < 2) return;
    const site = { plan: withoutImages(plan), floor, grid };
    const found = yield* mapSteps(
      spread(LAYERS_JOB, byNode, site, ({ length }) => length),
      () => undefined,
    );
    byNode.forEach((own, node) => own.forEach((at, k) => cache.keep(field.transmitters[at], grid, found[node][k])));
  }
}
