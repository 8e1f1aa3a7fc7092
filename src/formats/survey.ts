import type { GeoPoint } from '../core/plan/geography';

export interface Skipped {
  where: string;
  reason: string;
}

export interface Site {
  where: string;
  id: string;
  name?: string;
  /** The position, or why there is none. */
  place: GeoPoint | string;
}

export interface Connection {
  where: string;
  from: string;
  to: string;
}

/** What a foreign file says about a network. Each reader produces one; `planFromSurvey` does the rest. */
export interface Survey {
  sites: Site[];
  connections: Connection[];
  skipped: Skipped[];
}
