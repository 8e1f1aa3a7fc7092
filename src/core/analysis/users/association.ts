/** Which radio the users at a place join. */
import { groupBy } from '../../numeric/group-by';
import { rangeOf } from '../../numeric/range';
import { charge } from '../../numeric/work-budget';
import { deviceLevelDbm } from '../../plan/device-level';
import type { UserProfile } from '../../plan/kinds/user-area';
import type { Plan } from '../../plan/schema';
import { wlanOf } from '../../plan/wlan-settings';
import type { Band } from '../../radio/bands';
import type { SignalField } from '../../radio/signal-field';
import type { Point3 } from '../../radio/storeys';
import { StripIndex } from '../../radio/strip-index';
import { canUse, servingRadios, type ServingRadio } from './service';

export interface Heard {
  radio: ServingRadio;
  /** As the device reads it. */
  signalDbm: number;
}

/** A device turns to the next of these only where no band of the one before covers it. */
const TIERS: Record<UserProfile['bandPreference'], Band[][]> = {
  balanced: [['5', '6'], ['2.4']],
  highest: [['6'], ['5'], ['2.4']],
  strongest: [['2.4', '5', '6']],
};

/** Radios of one band and node share their users while their signals are this close. */
const ALIKE_DB = 3;
const STEPS_PER_RAY = 150;

/** `heard` are radios of one tier that cover a place. Those that are joined share its users equally. */
function joined({ bandPreference }: UserProfile, heard: Heard[]): Heard[] {
  if (heard.length < 2) return heard;
  heard.sort((a, b) => b.signalDbm - a.signalDbm);
  return heard.filter(({ radio, signalDbm }) => {
    const best = (bandPreference === 'balanced' && heard.find((other) => other.radio.band === radio.band)) || heard[0];
    return best.radio.node === radio.node && best.radio.band === radio.band && best.signalDbm - signalDbm <= ALIKE_DB;
  });
}

function firstCovering(users: UserProfile, heardOn: (band: Band) => Heard[]): Heard[] {
  for (const tier of TIERS[users.bandPreference]) {
    const heard: Heard[] = [];
    for (const band of tier) if (canUse(users, band)) heard.push(...heardOn(band));
    if (heard.length) return joined(users, heard);
  }
  return [];
}

/** For levels that are known already: the positions of the radios that are joined, strongest first. */
export function chooseRadios(
  users: UserProfile,
  radios: readonly ServingRadio[],
  signalsDbm: ArrayLike<number>,
): number[] {
  const heardOn = (band: Band): Heard[] => {
    const heard: Heard[] = [];
    for (let k = 0; k < radios.length; k++)
      if (signalsDbm[k] >= users.minSignalDbm && radios[k].band === band)
        heard.push({ radio: radios[k], signalDbm: signalsDbm[k] });
    return heard;
  };
  return firstCovering(users, heardOn).map(({ radio }) => radios.indexOf(radio));
}

/** Finds the strongest of one band's radios at places of one height. Distance and slabs rule most of them out. */
class BandIndex {
  private readonly radios: ServingRadio[] = [];
  private readonly index: StripIndex;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly z: Float64Array;
  /** The square of the greatest distance at which each can give `minDbm`. */
  private readonly squaredReach: number[] = [];
  private readonly maxReachM: number;
  private readonly dbPerDecade: number;

  constructor(
    private readonly plan: Plan,
    private readonly field: SignalField,
    radios: readonly ServingRadio[],
    { z, storey }: Point3,
    private readonly minDbm: number,
  ) {
    const { pathLoss } = field;
    this.dbPerDecade = pathLoss.bound('minDbPerDecade');
    const minLossDb = pathLoss.bound('minDb') + wlanOf(plan).deviceLossDb;
    for (const radio of radios) {
      const { antenna, profile } = radio;
      const lossDb =
        pathLoss.firstMetreDb(profile.frequencyMhz) +
        pathLoss.betweenStoreysDb(antenna.storey, storey, profile.frequencyMhz) +
        minLossDb;
      const squaredReach = this.squaredGain(antenna.txPowerDbm + antenna.antennaGainDbi - lossDb - minDbm);
      if (squaredReach < (antenna.z - z) ** 2) continue;
      this.radios.push(radio);
      this.squaredReach.push(squaredReach);
    }
    [this.x, this.y, this.z] = (['x', 'y', 'z'] as const).map((axis) =>
      Float64Array.from(this.radios, ({ antenna }) => antenna[axis]),
    );
    this.maxReachM = Math.sqrt(rangeOf([0, ...this.squaredReach])[1]);
    this.index = new StripIndex([...this.radios.keys()], this.x, this.y, this.maxReachM);
  }

  /** The strongest with at least `minDbm`, and all that are nearly as strong. There may be weaker ones as well. */
  heardAt(at: Point3): Heard[] {
    const near: number[] = [];
    let least = Infinity;
    this.index.forEachRun(at.x, at.y, this.maxReachM, (positions, start, end) => {
      charge(end - start);
      for (let k = start; k < end; k++) {
        const remoteness = this.remoteness(positions[k], at);
        if (remoteness > 1) continue;
        // The likeliest goes first, so that its level rules out the others.
        near.push(remoteness < least && near.length ? near[0] : positions[k]);
        if (remoteness >= least) continue;
        least = remoteness;
        near[0] = positions[k];
      }
    });
    const heard: Heard[] = [];
    let { minDbm } = this;
    let limit = 1;
    for (const position of near) {
      if (this.remoteness(position, at) > limit) continue;
      charge(STEPS_PER_RAY);
      const radio = this.radios[position];
      const signalDbm = deviceLevelDbm(this.plan, this.field, radio, at, minDbm);
      if (signalDbm < minDbm) continue;
      heard.push({ radio, signalDbm });
      if (signalDbm - ALIKE_DB > minDbm) limit = this.squaredGain(this.minDbm - (minDbm = signalDbm - ALIKE_DB));
    }
    return heard;
  }

  /** Over 1, the radio is out of reach. */
  private remoteness(position: number, { x, y, z }: Point3): number {
    const squaredM = (this.x[position] - x) ** 2 + (this.y[position] - y) ** 2 + (this.z[position] - z) ** 2;
    return squaredM / this.squaredReach[position];
  }

  /** The square of the factor by which so many dB lengthen a reach. */
  private squaredGain(db: number): number {
    return Math.exp((2 * Math.LN10 * db) / this.dbPerDecade);
  }
}

/** What all kinds of users share of a field: its radios by band, and the indexes made so far. */
const known = new WeakMap<SignalField, { byBand: Map<Band, ServingRadio[]>; indexes: Map<string, BandIndex> }>();

export class Association {
  /** Those for the height last asked about. */
  private indexes: Partial<Record<Band, BandIndex>> = {};
  private level = { z: NaN, storey: NaN };

  constructor(
    private readonly plan: Plan,
    private readonly field: SignalField,
    private readonly users: UserProfile,
  ) {}

  /** The radios that users here join, in equal shares, strongest first. None where the place is not covered. */
  at(place: Point3): Heard[] {
    const { z, storey } = place;
    if (z !== this.level.z || storey !== this.level.storey) [this.level, this.indexes] = [{ z, storey }, {}];
    return firstCovering(this.users, (band) => (this.indexes[band] ??= this.indexOf(band, place)).heardAt(place));
  }

  private indexOf(band: Band, place: Point3): BandIndex {
    const { plan, field, users } = this;
    const shared = known.get(field) ?? {
      byBand: groupBy(servingRadios(plan, field), (radio) => radio.band),
      indexes: new Map<string, BandIndex>(),
    };
    const key = [band, place.z, place.storey, users.minSignalDbm].join();
    const index =
      shared.indexes.get(key) ?? new BandIndex(plan, field, shared.byBand.get(band) ?? [], place, users.minSignalDbm);
    known.set(field, shared);
    shared.indexes.set(key, index);
    return index;
  }
}
