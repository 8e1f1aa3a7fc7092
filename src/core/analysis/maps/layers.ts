/** One radio's level over a map is a layer. An edit recomputes only the layers that it changes. */
import { LRUCache } from 'lru-cache';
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

export type MappedRadio = Transmitter & { band: Band };

/** Those that serve users; in a plan without any, all. */
export function mappedRadios(plan: Plan, { transmitters }: SignalField): MappedRadio[] {
  const serving = transmitters.filter(({ radio }) => radio && servesUsers(plan, radio));
  return (serving.length ? serving : transmitters).map((each) => ({
    ...each,
    band: bandOf(each.channel, each.profile),
  }));
}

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

  layer({ id, antenna, profile }: Transmitter, grid: LevelGrid, compute: () => Float32Array): Float32Array {
    const [key, source] = [`${Object.values(grid).join()} ${id}`, [antenna, profile.frequencyMhz]];
    const known = this.layers.get(key);
    if (known && isEqual(known.source, source)) return known.levelsDbm;
    const levelsDbm = compute();
    this.layers.set(key, { source, levelsDbm });
    return levelsDbm;
  }
}

/** The layers of one active plan on one floor. */
export class Layers {
  readonly field: SignalField;
  readonly grid: LevelGrid;

  constructor(
    readonly plan: Plan,
    grid: PixelGrid,
    floor: string | undefined,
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
    const compute = (): Float32Array =>
      this.field.levelsDbm(radio, this.grid, WEAKEST_DBM, wlanOf(this.plan).deviceLossDb);
    return this.cache ? this.cache.layer(radio, this.grid, compute) : compute();
  }
}
