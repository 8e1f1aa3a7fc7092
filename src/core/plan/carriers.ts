import { minCount } from '../numeric/roots';
import { formatNumber, plural } from '../text/format';
import { MAX_CELL_CHANNELS, type Carriers, type PlanCell } from './cell-schema';

export const CARRIER_PRESETS = {
  gsm: { name: 'GSM', carriers: { step: 8, signalling: 1, signallingEvery: 2 } },
  tetra: { name: 'TETRA', carriers: { step: 4, signalling: 1 } },
  dmr: { name: 'DMR Tier III', carriers: { step: 2, signalling: 1 } },
} satisfies Record<string, { name: string; carriers: Carriers }>;

/** The step and signalling of a known system, with the limits as they are. */
export function withSystem({ min, max }: Carriers = {}, system: keyof typeof CARRIER_PRESETS): Carriers {
  return { ...CARRIER_PRESETS[system].carriers, ...(min && { min }), ...(max && { max }) };
}

/** A cell's own settings replace the plan's, field by field. Its own limit also overrules an opposite one of the plan. */
export function mergeCarriers(shared: Carriers | undefined, own: Carriers | undefined): Carriers | undefined {
  if (!shared || !own) return own ?? shared;
  const merged = { ...shared, ...own };
  const { min = 1, max = Infinity } = merged;
  return min <= max ? merged : { ...merged, min: own.min ?? max, max: own.max ?? min };
}

/** The numbers of traffic channels that a cell can be given. Without carriers that is any, but none for a working cell. */
export class CellSizes {
  readonly step: number;
  readonly minCarriers: number;
  readonly maxCarriers: number;
  private readonly signalling: number;
  private readonly signallingEvery: number;

  constructor({ channels, carriers = {} }: Pick<PlanCell, 'channels' | 'carriers'>) {
    const { step = 1, signalling = 0, signallingEvery = Infinity, min = Math.min(channels, 1), max } = carriers;
    this.step = step;
    this.signalling = signalling;
    // A carrier of one channel has none to spare.
    this.signallingEvery = step > 1 ? signallingEvery : Infinity;
    const [first, last] = [this.carriersFor(1), this.carriersFor(MAX_CELL_CHANNELS + 1) - 1];
    this.minCarriers = min && Math.min(last, Math.max(min, first));
    this.maxCarriers = Math.max(first, Math.min(max ?? last, last));
  }

  get min(): number {
    return this.channelsOf(this.minCarriers);
  }

  get max(): number {
    return this.channelsOf(this.maxCarriers);
  }

  channelsOf(carriers: number): number {
    return Math.max(0, carriers * this.step - this.signalling - Math.floor(carriers / this.signallingEvery));
  }

  /** The fewest carriers that have this many channels. */
  carriersFor(channels: number): number {
    if (channels <= 0) return 0;
    const carriers = Math.ceil((channels + this.signalling) / this.step);
    if (this.signallingEvery === Infinity) return carriers;
    return carriers + minCount((more) => this.channelsOf(carriers + more) >= channels);
  }

  /** What a cell with this many channels has now, where they need not be an exact size. */
  carriersIn(channels: number): number {
    const above = this.carriersFor(channels);
    const isNearerBelow = above > 1 && channels - this.channelsOf(above - 1) < this.channelsOf(above) - channels;
    return isNearerBelow ? above - 1 : above;
  }

  /** The smallest size with at least this many channels, even if that is over the maximum. */
  atLeast(channels: number): number {
    return this.channelsOf(Math.max(this.minCarriers, this.carriersFor(channels)));
  }

  /** The size next below, which may be under the minimum; −1 below none. */
  below(channels: number): number {
    return channels ? this.channelsOf(this.carriersFor(channels) - 1) : -1;
  }

  /** Every allowed size from `low` to `high`. */
  between(low: number, high: number): number[] {
    const [sizes, top]: [number[], number] = [[], Math.min(high, this.max)];
    for (let size = this.atLeast(low); size <= top; size = this.atLeast(size + 1)) sizes.push(size);
    return sizes;
  }

  /** "22 channels", or "3 carriers (22 channels)". */
  describe(channels: number): string {
    const text = plural(channels, 'channel');
    return this.step > 1 ? `${plural(this.carriersIn(channels), 'carrier')} (${text})` : text;
  }

  /** "7, 14, 22, 29, 37 … channels". */
  list(): string {
    const first = Math.max(this.minCarriers, this.carriersFor(1));
    const count = this.maxCarriers - first + 1;
    const sizes = Array.from({ length: Math.min(count, 6) }, (_, more) => formatNumber(this.channelsOf(first + more)));
    const last = this.max > MAX_CELL_CHANNELS - this.step ? '' : ` ${formatNumber(this.max)}`;
    return `${sizes.join(', ')}${count > sizes.length ? ` …${last}` : ''} channels`;
  }
}

/** A backhaul's channels, rounded up to whole lines. */
export function inWholeLines(channels: number, { channelStep = 1 }: { channelStep?: number }): number {
  return channelStep * Math.ceil(channels / channelStep);
}
