/** What one radio offers one kind of user: the settings they agree on, and the rate and airtime at a signal level. */
import { successUs } from '../../models/wifi/exchange';
import { bandOf, servesUsers } from '../../plan/access-points';
import type { PlanRadio } from '../../plan/kinds/radio';
import type { UserDevice, UserProfile, UserTraffic } from '../../plan/kinds/user-area';
import type { Plan } from '../../plan/schema';
import type { Band } from '../../radio/bands';
import type { PathLossHearing } from '../../radio/hearing-settings';
import { mergeRadio } from '../../radio/inherit';
import { isDefined, MCS_PHYS, widthsOf } from '../../radio/phy/mcs-tables';
import { DEFAULT_AGGREGATE_FRAMES } from '../../radio/phy/mcs-timing';
import { modeAt, radioProfile, type RadioProfile } from '../../radio/profile';
import { bestRateAt, ratesOf, type LinkRate } from '../../radio/rates';
import { noiseDbm } from '../../radio/received-power';
import { STANDARDS, type RadioSettings } from '../../radio/settings';
import type { SignalField, Transmitter } from '../../radio/signal-field';
import { hasMcs } from '../../radio/standards';
import type { FrameTiming } from '../../radio/timing';
import { asBursts, DIRECTIONS, packetsOf, type Direction, type Frames } from './traffic';

export type ServingRadio = Transmitter & { radio: PlanRadio; band: Band };

export function servingRadios(plan: Plan, { transmitters }: SignalField): ServingRadio[] {
  return transmitters.flatMap(({ radio, ...rest }) =>
    radio && servesUsers(plan, radio) ? { ...rest, radio, band: bandOf(rest.channel, rest.profile) } : [],
  );
}

export function canUse({ bands, standard }: UserDevice, band: Band): boolean {
  return bands.includes(band) && (band !== '6' || standard === '802.11ax');
}

/** The older standard, the narrower width and the fewer streams. 802.11ac devices speak 802.11n at 2.4 GHz. */
function agreedSettings({ profile, band }: ServingRadio, device: UserDevice): RadioSettings {
  const { scheme } = profile.modes[0];
  if (!scheme || !hasMcs(profile.standard)) return {};
  const own = device.standard === '802.11ac' && band === '2.4' ? '802.11n' : device.standard;
  const standard = STANDARDS.indexOf(own) < STANDARDS.indexOf(profile.standard) ? own : profile.standard;
  const phy = MCS_PHYS[standard];
  const agreed = {
    widthMhz: Math.max(...widthsOf(phy).filter((width) => width <= Math.min(scheme.widthMhz, device.maxWidthMhz))),
    streams: Math.min(scheme.streams, device.streams),
    guardIntervalNs: phy.guardIntervalsNs.includes(scheme.guardIntervalNs) ? scheme.guardIntervalNs : 800,
  };
  if (profile.modes.length > 1) return { standard, ...agreed };
  const mcs = Math.min(scheme.mcs, phy.highestMcs);
  return { standard, ...agreed, mcs: isDefined(phy, { ...agreed, mcs }) ? mcs : mcs - 1 };
}

/** One direction of one user's traffic. */
export interface Flow {
  settings: RadioSettings;
  profile: RadioProfile;
  /** At the level with which it arrives. */
  timingAt: (signalDbm: number) => FrameTiming;
  burstFrames: number;
  ackShare: number;
  /** With headers and acknowledgements. */
  mbps: number;
}

/** Levels are rounded to this, so that each rate is worked out once. */
const STEP_DB = 0.25;
const timings = new WeakMap<readonly LinkRate[], Map<number, FrameTiming>>();

function timingsOf(profile: RadioProfile, hearing: PathLossHearing): Flow['timingAt'] {
  const floorDbm = noiseDbm(hearing, profile.widthMhz);
  if (hearing.interference !== 'sinr') return (signalDbm) => modeAt(profile, signalDbm - floorDbm).timing;
  const rates = ratesOf(profile, hearing.receiver);
  const known = timings.get(rates) ?? new Map<number, FrameTiming>();
  timings.set(rates, known);
  return (signalDbm) => {
    const step = Math.round((signalDbm - floorDbm) / STEP_DB);
    let timing = known.get(step);
    if (!timing) known.set(step, (timing = rates[bestRateAt(rates, step * STEP_DB)].timing));
    return timing;
  };
}

/** Only its proportion of data to acknowledgements is used. */
const BULK: UserTraffic = { downMbps: 1, upMbps: 0, transport: 'tcp', packetBytes: 1500, burstPackets: 1 };

/** Each level is that of the radio, as the device reads it. The plan has path loss. */
export class Service {
  readonly down: Flow;
  readonly up: Flow;
  private bulk: Record<Direction, Flow> | undefined;
  private readonly hearing: PathLossHearing;
  private readonly inherited: RadioSettings;
  private readonly agreed: RadioSettings;
  private readonly aggregatePackets: number;

  constructor(
    plan: Plan,
    readonly radio: ServingRadio,
    readonly users: UserProfile,
  ) {
    this.hearing = plan.hearing as PathLossHearing;
    this.inherited = mergeRadio(plan.radio, radio.radio.radio);
    const { standard } = (this.agreed = agreedSettings(radio, users));
    this.aggregatePackets =
      standard && hasMcs(standard)
        ? Math.min(this.inherited.aggregateFrames ?? DEFAULT_AGGREGATE_FRAMES, MCS_PHYS[standard].maxAggregateFrames)
        : 1;
    this.down = this.flowOf(asBursts(packetsOf(users, 'down', this.aggregatePackets)));
    this.up = this.flowOf(asBursts(packetsOf(users, 'up', this.aggregatePackets)));
  }

  /** Traffic packet by packet, where `down` and `up` have it burst by burst. */
  packets(traffic = this.users as UserTraffic): Record<Direction, Flow> {
    const [down, up] = DIRECTIONS.map((direction) => this.flowOf(packetsOf(traffic, direction, this.aggregatePackets)));
    return { down, up };
  }

  /** The data rate towards the device. `interferenceDb` is how far interference lifts the noise. */
  rateMbps(signalDbm: number, interferenceDb = 0): number {
    return this.timing(this.down, 'down', signalDbm - interferenceDb).rateMbps;
  }

  /** A TCP download with the air to itself: each full aggregate is answered by one of acknowledgements. */
  goodputMbps(signalDbm: number): number {
    const { down, up } = (this.bulk ??= this.packets(BULK));
    const [data, acks] = [this.timing(down, 'down', signalDbm), this.timing(up, 'up', signalDbm)];
    const ackFrames = (data.payloadBits / down.mbps) * (up.mbps / (acks.payloadBits / acks.frames));
    const ackUs =
      Math.min(1, ackFrames) * successUs(acks, acks.dataUs - (acks.frames - Math.max(1, ackFrames)) * acks.frameUs);
    // The two ends count down at the same time.
    return data.payloadBits / down.mbps / (successUs(data) + ackUs + (data.slotUs * data.cwMin) / 2);
  }

  /** The share of the air that one user's traffic takes while each burst goes by itself, and none is lost. */
  airtime(signalDbm: number, direction?: Direction): number {
    if (!direction) return this.airtime(signalDbm, 'down') + this.airtime(signalDbm, 'up');
    const flow = direction === 'up' ? this.up : this.down;
    const timing = this.timing(flow, direction, signalDbm);
    const { payloadBits, frames, frameUs, dataUs } = timing;
    return ((flow.mbps * frames) / payloadBits) * successUs(timing, dataUs - (frames - 1) * frameUs);
  }

  /** The part of that in which its packets themselves are on the air. Aggregation can save the rest. */
  payloadAirtime(signalDbm: number, direction?: Direction): number {
    if (!direction) return this.payloadAirtime(signalDbm, 'down') + this.payloadAirtime(signalDbm, 'up');
    const flow = direction === 'up' ? this.up : this.down;
    return flow.mbps / this.timing(flow, direction, signalDbm).rateMbps;
  }

  private timing({ timingAt }: Flow, direction: Direction, signalDbm: number): FrameTiming {
    const louderDb = direction === 'up' ? this.users.txPowerDbm - this.radio.antenna.txPowerDbm : 0;
    return timingAt(signalDbm + louderDb);
  }

  private flowOf({ payloadBytes, aggregateFrames, burstFrames, ackShare, mbps }: Frames): Flow {
    const settings = { ...this.agreed, payloadBytes, aggregateFrames };
    const profile = radioProfile(mergeRadio(this.inherited, settings), this.radio.channel);
    return { burstFrames, ackShare, mbps, settings, profile, timingAt: timingsOf(profile, this.hearing) };
  }
}
