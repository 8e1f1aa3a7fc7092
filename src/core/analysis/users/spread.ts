/** Spreads the users of each area over its places, and lets them join radios. No contention is solved here. */
import { runToEnd } from '../../numeric/steps';
import { pauseDue, type Work } from '../../numeric/work-budget';
import type { Point } from '../../plan/geography';
import { userProfileOf, type PlanUserArea, type UserProfile } from '../../plan/kinds/user-area';
import { recordsOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { SignalField } from '../../radio/signal-field';
import { Association } from './association';
import { placeCounts, samplePlaces } from './places';
import { Service, servingRadios, type ServingRadio } from './service';

/** The users that one place stands for, on one radio. */
export interface Member extends Point {
  /** Position among the plan's user areas. */
  area: number;
  users: number;
  signalDbm: number;
}

/** The users of one radio that have the same device and traffic, from whichever areas. */
export interface Population {
  service: Service;
  members: Member[];
}

/** A radio and its users. Mbit/s are goodput. */
export interface WifiCell {
  radio: ServingRadio;
  populations: Population[];
  users: number;
  downMbps: number;
  upMbps: number;
  offeredMbps: number;
  /** The share of the air that they ask for, before losses and aggregation. */
  airtime: number;
  /** The part of that which no aggregation can save. */
  payloadAirtime: number;
}

export interface AreaSpread {
  area: PlanUserArea;
  profile: UserProfile;
  places: number;
  coveredShare: number;
  /** The places that are not covered. */
  gaps: Point[];
}

export interface Spread {
  field: SignalField;
  areas: AreaSpread[];
  /** One for each radio that serves users, in the plan's order. */
  cells: WifiCell[];
}

export interface SpreadOptions {
  /** A factor on the number of places. */
  density?: number;
}

const STEPS_PER_PLACE = 200;

function cellOf(radio: ServingRadio, populations: Population[]): WifiCell {
  const totals = { users: 0, downMbps: 0, upMbps: 0, airtime: 0, payloadAirtime: 0 };
  for (const { service, members } of populations)
    for (const { users, signalDbm } of members) {
      totals.users += users;
      totals.downMbps += users * service.users.downMbps;
      totals.upMbps += users * service.users.upMbps;
      totals.airtime += users * service.airtime(signalDbm);
      totals.payloadAirtime += users * service.payloadAirtime(signalDbm);
    }
  return { radio, populations, ...totals, offeredMbps: totals.downMbps + totals.upMbps };
}

/** The plan has path loss, and nothing switched off. */
export function* spreadInSteps(plan: Plan, { density }: SpreadOptions = {}): Work<Spread> {
  const field = new SignalField(plan);
  const radios = servingRadios(plan, field);
  const populations = new Map(radios.map(({ id }) => [id, new Map<string, Population>()]));
  const counts = placeCounts(recordsOf(plan, 'userArea'), density);
  const areas: AreaSpread[] = [];
  for (const [position, area] of recordsOf(plan, 'userArea').entries()) {
    const [profile, places] = [userProfileOf(area), counts[position]];
    const likeness = JSON.stringify({ ...profile, users: 0, minCoveredShare: 0 });
    const association = new Association(plan, field, profile);
    const gaps: Point[] = [];
    const { z, storey } = field.locate({ x: 0, y: 0, floor: area.floor });
    for (const { x, y } of samplePlaces(area, places)) {
      const heard = association.at({ x, y, z, storey });
      if (!heard.length) gaps.push({ x, y });
      for (const { radio, signalDbm } of profile.users ? heard : []) {
        const known = populations.get(radio.id);
        const member = { x, y, area: position, users: profile.users / places / heard.length, signalDbm };
        if (!known?.get(likeness)?.members.push(member))
          known?.set(likeness, { service: new Service(plan, radio, profile), members: [member] });
      }
      if (pauseDue(STEPS_PER_PLACE)) yield;
    }
    areas.push({ area, profile, places, coveredShare: 1 - gaps.length / places, gaps });
  }
  return {
    field,
    areas,
    cells: radios.map((radio) => cellOf(radio, [...(populations.get(radio.id)?.values() ?? [])])),
  };
}

export function spreadUsers(plan: Plan, options?: SpreadOptions): Spread {
  return runToEnd(spreadInSteps(plan, options));
}
